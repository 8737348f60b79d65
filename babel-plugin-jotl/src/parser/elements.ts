// The four forms of element: block, inline, void and item.
import type * as t from '@babel/types'
import { arrow, at, container, element, findAttribute, fragment, stringOf, type Child } from '../nodes'
import { note, type Span } from '../notes'
import { VOCABULARY } from '../vocabulary'
import { readAttributes, seesItemAttributes } from './attributes'
import { readBody } from './body'
import { isPastedSpace } from './characters'
import { skipComment } from './comments'
import { Content } from './content'
import { dedent, VERBATIM_TAGS } from './dedent'
import { finishElement, readOpener, type Opener } from './opener'
import type { Open, Scanner } from './scanner'
import { closerAt, namesBlock, sigilAt } from './sigils'
import { readText, runOf, type Run } from './text'

export function readBlock(scanner: Scanner): t.JSXElement {
  const opener = readOpener(scanner, 1)
  const { tag, node } = opener
  const keepsSpace = VERBATIM_TAGS.has(tag)
  const verbatim = keepsSpace || (scanner.innermost?.verbatim ?? false)
  const open: Open = {
    kind: 'block',
    name: tag,
    start: node.start!,
    end: node.name.end!,
    holdsItems: holdsItems(opener),
    verbatim,
  }
  scanner.enter(open)
  readColon(scanner, opener, (next) => scanner.source[next] === '<' && closerAt(scanner, next) !== undefined)
  const start = scanner.position
  const children = readBody(scanner)
  const content = scanner.since(start)
  if (keepsSpace) dedent(children, scanner.source, { start, end: content.end })
  readCloser(scanner, open)
  scanner.open.pop()
  return finishElement(scanner, opener, handOver(opener, children, content), { form: 'block', content })
}

function holdsItems({ tag, node }: Opener): boolean {
  if (tag === 'field') return stringOf(findAttribute(node.attributes, 'type')) === 'select'
  return VOCABULARY.get(tag)?.item !== undefined
}

/** An opener needs its colon, unless it is closed at once. */
function readColon(scanner: Scanner, { tag }: Opener, closesAt: (index: number) => boolean): void {
  const next = scanner.reportPastedSpace(scanner.position)
  if (scanner.source[next] === ':') scanner.position = next + 1
  else if (scanner.reportPasted(next)) scanner.position = next + 1
  else if (!closesAt(scanner.afterSpace(next))) {
    const here = scanner.since(scanner.position)
    scanner.reporter.report('missing-colon', here, tag).fix = { ...here, text: ':' }
  }
}

/** With `as $a`, the content is a function. */
function handOver({ parameters }: Opener, children: Child[], content: Span): Child[] {
  if (!parameters) return children
  const range = { start: parameters[0]?.start ?? content.start, end: content.end }
  return [container(note(at(range, arrow(parameters, at(content, fragment(children)))), { renders: true }))]
}

function readCloser(scanner: Scanner, open: Open): void {
  const { position: start, reporter } = scanner
  const closer = scanner.character === '<' && !scanner.sees('<<') ? closerAt(scanner, start) : undefined
  if (!closer) return reportUnclosed(scanner, open)
  if (isPastedSpace(scanner.source.charCodeAt(start - 1))) scanner.reportPasted(start - 1)
  scanner.reportPastedSpace(start + 1)
  if (closer.name && !namesBlock(closer.name, open)) {
    const { line, column } = reporter.lines.position(open.start)
    reporter.report('wrong-closer', { start, end: closer.end }, closer.name, open.name, `${line}:${column + 1}`)
    // It may be right for a block further out.
    if (scanner.open.some((outer) => outer.kind === 'block' && namesBlock(closer.name, outer))) return
  }
  const indent = scanner.suspect ? -1 : scanner.indentAt(start)
  if (indent >= 0 && indent < scanner.indentAt(open.start)) scanner.suspect = open
  scanner.position = closer.end
}

function reportUnclosed(scanner: Scanner, open: Open): void {
  const { suspect, reporter } = scanner
  const inside = suspect && suspect.start > open.start
  const hint = inside ? { name: suspect.name, line: reporter.lines.position(suspect.start).line } : undefined
  reporter.report('unclosed-block', open, open.name, hint)
}

export function readInline(scanner: Scanner, outer: Run): t.JSXElement {
  const opener = readOpener(scanner, 2)
  const { tag, node } = opener
  const open: Open = {
    kind: 'inline',
    name: tag,
    start: node.start!,
    end: node.name.end!,
    holdsItems: false,
    verbatim: false,
  }
  scanner.enter(open)
  readColon(scanner, opener, (next) => scanner.source.startsWith('</', next))
  const start = scanner.position
  const content = new Content(scanner, outer.content.verbatim)
  scanner.skipBlanks()
  const run = runOf(content, scanner.position, outer.limit, outer.emphasised)
  run.inline = true
  readText(scanner, run)
  const range = scanner.since(start)
  if (!scanner.eat('</')) scanner.reporter.report('unclosed-inline', open, tag)
  scanner.open.pop()
  return finishElement(scanner, opener, handOver(opener, content.finish(), range), { form: 'inline', content: range })
}

export function readVoid(scanner: Scanner): t.JSXElement {
  const opener = readOpener(scanner, 2)
  if (opener.parameters || scanner.character === ':') {
    scanner.reporter.report('void-with-content', opener.node, opener.tag)
    scanner.position = scanner.lineEnd()
  }
  return finishElement(scanner, opener, [], { form: 'void' })
}

/** Reads an item as `<jotl:item>`. It goes on over comments and over lines that start with no sigil. */
export function readItem(scanner: Scanner): t.JSXElement {
  const start = scanner.position++
  if (isPastedSpace(scanner.source.charCodeAt(start + 1))) scanner.reportPasted(scanner.position++)
  scanner.skipBlanks()
  const attributes = seesItemAttributes(scanner) ? readAttributes(scanner) : []
  const from = scanner.position
  const content = new Content(scanner, false)
  scanner.skipBlanks()
  readText(scanner, runOf(content, scanner.position))
  let end = scanner.position
  while (scanner.source[scanner.afterSpace()] === '%') {
    scanner.skipSpace()
    const comment = scanner.position
    skipComment(scanner)
    if (scanner.source[comment + 1] !== '{') content.comment = scanner.since(comment)
    const next = scanner.afterSpace()
    if (sigilAt(scanner, next, scanner.innermost) || scanner.source[next] === '<') continue
    readText(scanner, runOf(content, next))
    end = scanner.position
  }
  const node = at({ start, end }, element('jotl:item', attributes, content.finish()))
  at({ start, end: from }, node.openingElement)
  return note(node, { form: 'item', content: { start: from, end } })
}
