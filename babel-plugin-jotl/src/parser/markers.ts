// `**bold**`, `_italic_` and `code`.
import { at, container, element, string } from '../nodes'
import { note } from '../notes'
import { isNamePart, isSpace } from './characters'
import { Content } from './content'
import type { Scanner } from './scanner'
import { inAddress, readText, runOf, type Run } from './text'

const isSolid = (source: string, index: number): boolean => index < source.length && !isSpace(source.charCodeAt(index))

export function readEmphasis(scanner: Scanner, run: Run): boolean {
  const { source, position: start } = scanner
  const { content } = run
  if (scanner.sees('__')) {
    content.take(afterRepeats(source, start))
    return true
  }
  const marker = scanner.sees('**') ? '**' : scanner.character
  const from = start + marker.length
  if (marker === '*' || run.emphasised || inAddress(scanner, run) || !isSolid(source, from)) return false
  if ((marker === '_' && !startsWord(source, start)) || start < (content.unmatched?.[marker] ?? 0)) return false

  const inner = new Content(scanner, content.verbatim)
  const innerRun = runOf(inner, from, run.limit, true)
  innerRun.marker = marker
  innerRun.inline = run.inline
  scanner.position = from
  readText(scanner, innerRun)
  if (scanner.position < (run.limit ?? Infinity) && closesEmphasis(scanner, innerRun)) {
    scanner.position += marker.length
    const node = element(marker === '_' ? 'em' : 'strong', [], inner.finish())
    content.addInline(note(at(scanner.since(start), node), { form: 'marker' }))
    return true
  }
  // No later marker in this run can find a partner either, which keeps the rereading linear.
  content.unmatched = { ...content.unmatched, [marker]: scanner.position }
  scanner.position = start
  return false
}

/** Not inside a word, a path or a file name. */
function startsWord(source: string, index: number): boolean {
  const before = source[index - 1]
  if (before === '.') return !isNamePart(source, index - 2)
  return !isNamePart(source, index - 1) && before !== '/' && before !== '\\' && before !== '='
}

export function closesEmphasis(scanner: Scanner, run: Run): boolean {
  const { source, position } = scanner
  if (!scanner.sees(run.marker!) || position === run.start || !isSolid(source, position - 1)) return false
  if (run.marker === '**') return position > run.start + 1 || source[run.start] !== '*'
  const goesOn = inAddress(scanner, run) && isNamePart(source, position + 2) && isSolid(source, position + 1)
  return !isNamePart(source, position + 1) && !goesOn
}

/** Reads code between two equal runs of backticks on one line. Inside an emphasis the backticks stay as typed. */
export function readCode(scanner: Scanner, { content, emphasised, limit = Infinity }: Run): boolean {
  const { source, position: start } = scanner
  const from = afterRepeats(source, start)
  const ticks = source.slice(start, from)
  const known = start < (content.unmatched?.[ticks] ?? 0)
  const lineEnd = Math.min(scanner.lineEnd(), limit)
  const end = known || !isSolid(source, from) ? undefined : findTicks(scanner, from, ticks.length, lineEnd)
  if (end === undefined) {
    if (!known && isSolid(source, from)) (content.unmatched ??= {})[ticks] = lineEnd
    content.take(from)
  } else if (emphasised) content.take(end + ticks.length)
  else {
    scanner.position = end + ticks.length
    const text = container(at({ start: from, end }, string(source.slice(from, end))))
    content.addInline(note(at(scanner.since(start), element('code', [], [text])), { form: 'marker' }))
  }
  return true
}

function findTicks(scanner: Scanner, from: number, count: number, limit: number): number | undefined {
  const { source } = scanner
  for (let index = scanner.next('`', from); index < limit; index = scanner.next('`', from)) {
    from = afterRepeats(source, index)
    if (from - index === count && isSolid(source, index - 1)) return index
  }
  return undefined
}

function afterRepeats(source: string, start: number): number {
  let end = start + 1
  while (source[end] === source[start]) end++
  return end
}
