// The values of attributes, which are also the arms of `&cond ? a : b`.
import type * as t from '@babel/types'
import { at, conditional } from '../nodes'
import { isNameStart, isSpace, nameEnd, pastedCharacter } from './characters'
import { placeholder, readBracketed, readBracketedExpression } from './embedded'
import { readReference, seesReference } from './references'
import type { Scanner } from './scanner'

export function readValue(scanner: Scanner, depth = 0): t.Expression {
  const { character, position: start } = scanner
  if (character === '"' || character === "'") return readQuoted(scanner)
  if (character === '{') return readBracketedExpression(scanner)
  if (character === '`') {
    const closed = readBracketed(scanner)
    return closed ? scanner.dialect.expression(scanner, scanner.since(start)) : placeholder(scanner.since(start))
  }
  if (!seesReference(scanner) && !seesHole(scanner)) return readWord(scanner)
  const value = readPath(scanner)
  return seesArms(scanner) ? readArms(scanner, value, depth) : value
}

/** Whether a template's value stands here, and is not just the start of a word, as in `${width}px`. */
function seesHole({ source, position, dialect }: Scanner): boolean {
  return !!dialect.hole?.(position) && (endsValue(source, position + 1) || '(),}'.includes(source[position + 1]))
}

function seesArms(scanner: Scanner): boolean {
  return scanner.source[scanner.afterSpace()] === '?'
}

/** Reads `? a : b` after its condition. */
export function readArms(scanner: Scanner, test: t.Expression, depth = 0): t.Expression {
  scanner.checkDepth(depth, test)
  const readArm = (): t.Expression => {
    scanner.position = scanner.afterSpace(scanner.afterSpace() + 1)
    return readValue(scanner, depth + 1)
  }
  const consequent = readArm()
  if (scanner.source[scanner.afterSpace()] !== ':') {
    scanner.expected('` : ` and the value for when the condition does not hold')
    return consequent
  }
  const alternate = readArm()
  return at(scanner.since(test.start!), conditional(test, consequent, alternate))
}

/** A reference, which here may also take arguments and indexes: `@remove($row.id)`, `&rows[0].name`. */
function readPath(scanner: Scanner): t.Expression {
  const start = scanner.position
  const path = scanner.hole() ?? readReference(scanner, false)
  const plainEnd = scanner.position
  while (scanner.character === '(' || scanner.character === '[') {
    if (!readBracketed(scanner)) return placeholder(scanner.since(start))
    while (scanner.eat('?.') || scanner.eat('.')) scanner.position = nameEnd(scanner.source, scanner.position, '$')
  }
  return scanner.position === plainEnd ? path : scanner.dialect.expression(scanner, scanner.since(start))
}

/** A quoted string is literal. A backslash escapes only the quote and itself. */
export function readQuoted(scanner: Scanner): t.StringLiteral {
  const { source, position: start, character: quote } = scanner
  let value = ''
  let from = start + 1
  let index = from
  for (; index < source.length && source[index] !== quote; index++) {
    if (source[index] !== '\\' || (source[index + 1] !== quote && source[index + 1] !== '\\')) continue
    value += source.slice(from, index)
    from = ++index
  }
  const lineEnd = scanner.lineEnd()
  // A string may span lines, but one that runs into the next attribute's quote has lost its own.
  const runsOn = index > lineEnd && (source[index - 1] === '=' || !endsValue(source, index + 1))
  if (index < source.length && !runsOn) {
    scanner.position = index + 1
    value += source.slice(from, index)
    if (index > lineEnd) value = value.replace(/\r\n?/g, '\n')
  } else {
    const curly = source.slice(start, lineEnd).search(/[\u2019\u201d]/)
    if (curly >= 0) scanner.reportPasted(start + curly)
    else scanner.reporter.report('unclosed-string', { start, end: start + 1 }, quote)
    scanner.position = Math.min(scanner.next(']'), lineEnd)
  }
  return { type: 'StringLiteral', value, start, end: scanner.position }
}

export function endsValue(source: string, index: number): boolean {
  return index >= source.length || source[index] === ']' || isSpace(source.charCodeAt(index))
}

/** An unquoted value, kept as typed. It may hold balanced brackets, as in `w-[10px]`. */
function readWord(scanner: Scanner): t.StringLiteral {
  const { source, position: start } = scanner
  let end = start
  for (let depth = 0; end < source.length && !isSpace(source.charCodeAt(end)); end++) {
    if (source[end] === '[') depth++
    else if (source[end] === ']' && depth-- === 0) break
    else if (source.charCodeAt(end) > 127 && isPastedSyntax(source[end], end === start)) scanner.reportPasted(end)
  }
  if (end === start) scanner.expected('a value, or `""` for an empty one')
  else if (source[start] === '!' && '&$'.includes(source[start + 1]) && isNameStart(source, start + 2)) {
    scanner.reporter.report('value-needs-braces', { start, end }, source.slice(start, end))
  }
  return { type: 'StringLiteral', value: scanner.take(end), start, end, extra: { bare: true } }
}

/** A curly apostrophe inside a word is just a letter, but an odd space there hides the next attribute. */
function isPastedSyntax(character: string, first: boolean): boolean {
  const pasted = pastedCharacter(character)
  return pasted !== undefined && (first || pasted[1] === ' ')
}
