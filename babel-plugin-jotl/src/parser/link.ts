import { at, element } from '../nodes'
import { note } from '../notes'
import { readAttributes } from './attributes'
import { Content } from './content'
import type { Scanner } from './scanner'
import { readText, runOf, type Run } from './text'

/** Reads `#'text'[attributes]`, if that is what the `#` here starts. */
export function readLink(scanner: Scanner, run: Run): boolean {
  const { source, position: start } = scanner
  const quote = source[start + 1]
  if (quote === '\u2018' || quote === '\u201c') reportCurlyLink(scanner, quote === '\u2018' ? '\u2019' : '\u201d')
  if (quote !== "'" && quote !== '"') return false
  const from = start + 2
  const limit = scanner.next(`${quote}[`, from)
  const another = scanner.next(`#${quote}`, from)
  if (limit >= Math.min(scanner.lineEnd(), run.limit ?? Infinity) || another + 1 < limit) return false

  const content = new Content(scanner, run.content.verbatim)
  scanner.position = from
  while (scanner.position < limit) {
    readText(scanner, runOf(content, from, limit, run.emphasised))
    // Nothing but the quote ends a link's text.
    if (scanner.position < limit) content.take(scanner.position + 1)
  }
  scanner.position = Math.max(scanner.position, limit + 1)
  const node = element('link', readAttributes(scanner), content.finish())
  run.content.addInline(note(at(scanner.since(start), node), { form: 'link', content: { start: from, end: limit } }))
  return true
}

function reportCurlyLink(scanner: Scanner, closer: string): void {
  if (scanner.next(`${closer}[`) < scanner.lineEnd()) scanner.reportPasted(scanner.position + 1)
}
