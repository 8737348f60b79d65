import type { Lines } from '../lines'
import type { Diagnostic } from './diagnostic'

const LINES_ABOVE = 2
const WIDTH = 120

/** The lines around a diagnostic with carets under it. Long lines are cut to a window around the column. */
export function codeFrame({ loc: { start, end } }: Diagnostic, lines: Lines): string {
  const from = start.column < WIDTH ? 0 : start.column - WIDTH / 2
  const gutter = String(start.line + 1).length
  const rows: string[] = []
  for (let line = Math.max(1, start.line - LINES_ABOVE); line <= start.line + 1; line++) {
    const text = lines.text(line)?.slice(from, from + WIDTH)
    if (text === undefined || (line > start.line && !text)) continue
    rows.push(`${line === start.line ? '>' : ' '} ${String(line).padStart(gutter)} | ${printable(text)}`.trimEnd())
    if (line !== start.line) continue
    const column = start.column - from
    const last = end.line === line ? Math.min(end.column - from, text.length) : text.length
    const indent = text.slice(0, column).replace(/[^\t]/g, ' ')
    rows.push(`  ${' '.repeat(gutter)} | ${indent}${'^'.repeat(Math.max(1, last - column))}`)
  }
  return rows.join('\n')
}

/** A control character in a file must not drive the terminal that shows its error. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, '\ufffd')
}

/** `file:line:column`, the severity, code and message, and the code frame when the source is at hand. */
export function formatDiagnostic(diagnostic: Diagnostic, lines?: Lines): string {
  const { id, loc, severity, code, message } = diagnostic
  const heading = `${id}:${loc.start.line}:${loc.start.column + 1} ${severity} ${code}: ${message}`
  return lines ? `${printable(heading)}\n\n${codeFrame(diagnostic, lines)}` : printable(heading)
}
