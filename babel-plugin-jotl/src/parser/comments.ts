import type { Scanner } from './scanner'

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
  for (scanner.skipSpace(); scanner.character === '%'; scanner.skipSpace()) skipComment(scanner)
}
