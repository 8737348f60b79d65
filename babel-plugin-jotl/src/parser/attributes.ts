import type * as t from '@babel/types'
import { container, jsxName, nameOf, type Attribute } from '../nodes'
import { note, notesOf } from '../notes'
import { isNamePart, isNameStart } from './characters'
import { skipTrivia } from './comments'
import { seesReference } from './references'
import type { Scanner } from './scanner'
import { endsValue, readValue } from './values'

/** Reads `[ … ]` into `attributes`, if it is next on the line. */
export function readAttributes(scanner: Scanner, attributes: Attribute[] = []): Attribute[] {
  const start = scanner.afterGap(scanner.position)
  if (scanner.source[start] !== '[') return attributes
  scanner.reportPastedSpace(scanner.position)
  scanner.position = start + 1
  // What a short override, `^(500px)=2`, applies to.
  let lastPlain: string | undefined
  let lastOverridden: string | undefined
  for (skipTrivia(scanner); !scanner.eat(']'); skipTrivia(scanner)) {
    if (scanner.done || '<>:'.includes(scanner.character)) {
      scanner.reporter.report('unclosed-attributes', { start, end: start + 1 })
      break
    }
    const attribute = scanner.sees('...') ? readSpread(scanner) : readAttribute(scanner, lastPlain ?? lastOverridden)
    if (attribute) attributes.push(attribute)
    if (attribute?.type === 'JSXAttribute') {
      if (notesOf(attribute).breakpoint) lastOverridden = nameOf(attribute.name)
      else lastPlain = nameOf(attribute.name)
    }
    if (!endsValue(scanner.source, scanner.position) && !scanner.sees('%{')) skipJunk(scanner, attribute)
  }
  return attributes
}

function readSpread(scanner: Scanner): t.JSXSpreadAttribute | undefined {
  const start = scanner.position
  scanner.position += 3
  const argument = seesReference(scanner) || scanner.character === '{' ? readValue(scanner) : scanner.hole()
  if (argument) return { type: 'JSXSpreadAttribute', argument, start, end: scanner.position }
  scanner.expected('a reference or `{ … }` to spread, as in `...&rest`')
  return undefined
}

function readAttribute(scanner: Scanner, previous: string | undefined): t.JSXAttribute | undefined {
  const start = scanner.position
  const written = scanner.take(keyEnd(scanner))
  const name = jsxName(written || (previous ?? ''))
  name.start = start
  name.end = scanner.position
  const attribute: t.JSXAttribute = { type: 'JSXAttribute', name, value: null, start, end: name.end }
  if (scanner.character === '^' ? !readBreakpoint(scanner, attribute) : !written) return undefined
  if (scanner.eat('=')) attribute.value = container(readValue(scanner))
  attribute.end = scanner.position
  if (written || previous) return attribute
  scanner.reporter.report('override-without-attribute', attribute)
  return undefined
}

function keyEnd({ source, position }: Scanner): number {
  if (!isNameStart(source, position)) return position
  // A class may hold nearly anything: `class:w-1/2`.
  const extras = source.startsWith('class:', position) ? '-:./!@%' : '-:.'
  let end = position
  while (isNamePart(source, end) || (end < source.length && extras.includes(source[end]))) end++
  return source[end - 1] === ':' ? end - 1 : end
}

function readBreakpoint(scanner: Scanner, attribute: t.JSXAttribute): boolean {
  const start = scanner.position + 2
  const end = scanner.next(')')
  if (scanner.sees('^(') && end < scanner.lineEnd() && scanner.source[end + 1] === '=') {
    note(attribute, { breakpoint: { text: scanner.source.slice(start, end).trim(), start, end } })
    scanner.position = end + 1
    return true
  }
  scanner.reporter.report('malformed-override', { start: attribute.start, end: start })
  skipWord(scanner)
  return false
}

function skipJunk(scanner: Scanner, after: Attribute | undefined): void {
  if (after && scanner.character === ':') return
  if (after?.type === 'JSXAttribute' && after.value) {
    scanner.expected(
      'a space or `]` after the value (an expression needs braces, `{&n + 1}`, and text around a reference a template)',
    )
  } else scanner.expected('an attribute, written `name` or `name=value` with no space around the `=`')
  skipWord(scanner)
}

function skipWord(scanner: Scanner): void {
  while (!endsValue(scanner.source, scanner.position)) scanner.position++
}

/** An item's bracket holds attributes only if it has a `=` or a spread, so `- [x] Done` is text. */
export function seesItemAttributes(scanner: Scanner): boolean {
  if (scanner.character !== '[') return false
  const wraps = scanner.endsLine(scanner.afterBlanks(scanner.position + 1))
  const end = Math.min(scanner.next(']'), wraps ? Infinity : scanner.lineEnd())
  return ['=', '...&', '...$', '...{', '...\ufffc'].some((sign) => scanner.next(sign) < end)
}
