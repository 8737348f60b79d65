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
  const count = from - start
  const end = isSolid(source, from) ? closingTicks(scanner, from, count) : Infinity
  if (end >= Math.min(scanner.lineEnd(), limit)) content.take(from)
  else if (emphasised) content.take(end + count)
  else {
    scanner.position = end + count
    const text = container(at({ start: from, end }, string(source.slice(from, end))))
    content.addInline(note(at(scanner.since(start), element('code', [], [text])), { form: 'marker' }))
  }
  return true
}

/** Where the next run of `count` backticks that can close code is. An index keeps unmatched ones from rescanning. */
function closingTicks(scanner: Scanner, from: number, count: number): number {
  const offsets = (scanner.closingTicks ??= indexTicks(scanner.source)).get(count) ?? []
  let low = 0
  for (let high = offsets.length; low < high;) {
    const middle = (low + high) >> 1
    if (offsets[middle] < from) low = middle + 1
    else high = middle
  }
  return offsets[low] ?? Infinity
}

function indexTicks(source: string): Map<number, number[]> {
  const runs = new Map<number, number[]>()
  for (let start = source.indexOf('`'), end; start >= 0; start = source.indexOf('`', end)) {
    end = afterRepeats(source, start)
    if (!isSolid(source, start - 1)) continue
    if (!runs.get(end - start)?.push(start)) runs.set(end - start, [start])
  }
  return runs
}

function afterRepeats(source: string, start: number): number {
  let end = start + 1
  while (source[end] === source[start]) end++
  return end
}
