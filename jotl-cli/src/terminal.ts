import fs from 'node:fs'
import { styleText } from 'node:util'
import { decodeSource, formatDiagnostic, Lines, type Diagnostic } from 'babel-plugin-jotl/internal'
import { Failure } from './command'
import { shown } from './files'

const MOST_SHOWN = 50
const PROGRESS_DELAY = 300
const PROGRESS_INTERVAL = 80

export const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`

export const size = (bytes: number): string =>
  bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`

export const duration = (ms: number): string => (ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`)

export function say(text: string): void {
  process.stdout.write(`${text}\n`)
}

/** A command that keeps running shows an error and goes on. */
export function warn(error: unknown): void {
  process.stderr.write(`jotl: ${error instanceof Failure ? error.message : ((error as Error).stack ?? error)}\n`)
}

/** One diagnostic in words, or the count of those that are left out. */
interface Block {
  text: string
  diagnostic?: Diagnostic
}

/** Diagnostics with their code frames, warnings first so that the errors stay in sight. */
export function describe(diagnostics: Diagnostic[]): Block[] {
  const lines = new Map<string, Lines | undefined>()
  const frame = (diagnostic: Diagnostic): Block => {
    if (!lines.has(diagnostic.id)) lines.set(diagnostic.id, readLines(diagnostic.id))
    return { text: formatDiagnostic({ ...diagnostic, id: shown(diagnostic.id) }, lines.get(diagnostic.id)), diagnostic }
  }
  return (['warning', 'error'] as const).flatMap((severity) => {
    const all = diagnostics.filter((diagnostic) => diagnostic.severity === severity)
    // Past the limit, each file still shows its first, so that no broken page goes unnamed.
    const listed = all.filter(
      ({ id }, index) => index < MOST_SHOWN || (severity === 'error' && id !== all[index - 1].id),
    )
    const rest = all.length - listed.length
    return [...listed.map(frame), ...(rest > 0 ? [{ text: `…and ${count(rest, `more ${severity}`)}.` }] : [])]
  })
}

export function report(diagnostics: Diagnostic[]): void {
  if (diagnostics.length === 0) return
  const hasColors = process.stderr.isTTY && process.stderr.hasColors()
  const blocks = describe(diagnostics).map(({ text, diagnostic }) =>
    hasColors && diagnostic ? paintHeading(text, diagnostic) : text,
  )
  process.stderr.write(`${blocks.join('\n\n')}\n\n`)
}

function paintHeading(text: string, { severity, code }: Diagnostic): string {
  const label = `${severity} ${code}`
  return text.replace(label, styleText(['bold', severity === 'error' ? 'red' : 'yellow'], label))
}

export function readLines(id: string): Lines | undefined {
  try {
    return new Lines(decodeSource(fs.readFileSync(id), id))
  } catch {
    return undefined
  }
}

/** Runs a build. If it is long and there is a terminal, one line shows how far it is. */
export async function withProgress<T>(build: (onProgress: (text: string) => void) => Promise<T>): Promise<T> {
  const show = (text: string) => process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`)
  let next = Date.now() + PROGRESS_DELAY
  let isShown = false
  try {
    return await build((text) => {
      if (Date.now() < next) return
      next = Date.now() + PROGRESS_INTERVAL
      isShown = true
      show(text)
    })
  } finally {
    if (isShown) show('')
  }
}
