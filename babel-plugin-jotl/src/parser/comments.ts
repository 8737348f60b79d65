import type { Scanner } from './scanner'
import { sigilAt } from './sigils'

/** Reads `%{ … %}`, or `%` and the rest of its line. */
export function skipComment(scanner: Scanner): void {
  const start = scanner.position
  if (!scanner.sees('%{')) scanner.position = scanner.lineEnd()
  else {
    scanner.position = scanner.next('%}', start + 2)
    if (!scanner.eat('%}')) scanner.reporter.report('unclosed-comment', { start, end: start + 2 })
  }
  // Text is read twice where a marker proves unmatched.
  if (start >= (scanner.comments.at(-1)?.end ?? 0)) scanner.comments.push(scanner.since(start))
}

/** Skips what may stand between directives and between attributes. */
export function skipTrivia(scanner: Scanner): void {
  for (scanner.skipSpace(); ; scanner.skipSpace()) {
    if (scanner.character === '%') skipComment(scanner)
    else if (!skipPastedGap(scanner, true)) return
  }
}

/**
 * Markup copied from a web page is often indented with no-break spaces, which would turn it into text. Reports and skips
 * those before a sigil and, `betweenBlocks`, those before a closer or the end of the line.
 */
export function skipPastedGap(scanner: Scanner, betweenBlocks: boolean): boolean {
  const end = scanner.afterGap(scanner.position)
  if (end === scanner.position) return false
  const isEmpty = betweenBlocks && (scanner.endsLine(end) || scanner.source[end] === '<')
  if (!isEmpty && !sigilAt(scanner, end, scanner.innermost)) return false
  scanner.position = scanner.reportPastedSpace(scanner.position)
  return true
}
