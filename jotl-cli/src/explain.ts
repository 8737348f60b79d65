// `jotl compile --explain`: why a page has a script, and what is in it.
import type { Finding, PageSummary } from 'jotl-build'
import { shown } from './files'
import { readLines, size } from './terminal'

const LONGEST_EXCERPT = 60

const LABELS: Record<Finding['kind'], string> = { island: 'island', statement: 'code', value: 'value', whole: 'page' }

/** `name` is the page's file in the output. */
export function explainPage(name: string, { findings = [], scripts, dataBytes }: PageSummary): string {
  if (scripts.length === 0) return `${name}: no script, since nothing on it can change.`
  // Loaded here, since the command's start would pay for it.
  const { gzipSync } = require('node:zlib') as typeof import('node:zlib')
  const bytes = scripts.reduce((sum, code) => sum + Buffer.byteLength(code), 0)
  const zipped = scripts.reduce((sum, code) => sum + gzipSync(code).length, 0)
  const data = dataBytes > 0 ? `, and ${size(dataBytes)} of data` : ''
  const heading = `${name}: ${size(bytes)} of script with Solid (${size(zipped)} gzipped)${data}`
  const ordered = findings.toSorted((a, b) => a.id.localeCompare(b.id) || (a.start ?? 0) - (b.start ?? 0))
  return [heading, ...ordered.map(describe)].join('\n')
}

function describe({ kind, id, start, reason, bytes }: Finding): string {
  const lines = readLines(id)
  const position = start === undefined ? undefined : lines?.position(start)
  const place = position ? `${shown(id)}:${position.line}:${position.column + 1}` : shown(id)
  const text = (position && lines!.text(position.line)?.slice(position.column)) ?? ''
  const excerpt = text.length > LONGEST_EXCERPT ? `${text.slice(0, LONGEST_EXCERPT - 1)}…` : text
  const why = kind === 'whole' ? `all of its code is sent, because ${reason}` : reason
  const line = `  ${LABELS[kind].padEnd(6)} ${place}  ${why}${bytes === undefined ? '' : ` (${bytes} B)`}`
  return excerpt ? `${line}\n         ${excerpt}` : line
}
