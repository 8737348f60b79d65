// The default of a name in an `as` pattern: a JavaScript expression, or a value as an attribute would have it.
import type * as t from '@babel/types'
import { array, at, object } from '../nodes'
import { CodeLexer } from './code-lexer'
import { seesReference } from './references'
import type { Scanner } from './scanner'
import { readValue } from './values'

const ONE_STRING = /^(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")$/s

/** Braces hold an expression, unless they open as only an object can: with a spread, a key, or a list of names. */
const OBJECT_START = /^\{\s*(?:\.\.\.|(?:[\p{ID_Continue}$]+|'[^']*'|"[^"]*"|\[.*?\])\s*:|[\p{ID_Continue}$]+\s*,)/su

/** `&wide ? lg : sm`, whose arms are words or braces as in an attribute. */
const ATTRIBUTE_CHOICE =
  /^[&$@][\w$.?]+\s+\?(?:.*\s:)?\s+(?:\{(?!\s*(?:\}|\w+\s*:))|(?!(?:true|false|null|undefined)\b)[a-z][\w-]*(?:\s+:|$))/is

export function readDefault(scanner: Scanner): t.Expression {
  const { source, position: start, dialect } = scanner
  const range = { start, end: endOfDefault(scanner) }
  const text = source.slice(start, range.end)
  if (isAttributeValue(text, scanner)) return readValueUpTo(scanner, range.end)
  scanner.position = range.end
  // A template has no JavaScript parser, and these two need none.
  if (/^\[\s*\]$/.test(text)) return at(range, array([]))
  if (/^\{\s*\}$/.test(text)) return at(range, object([]))
  return dialect.expression(scanner, range)
}

/** An unquoted last arm runs on to the next space, and must give back the pattern's comma or bracket. */
function readValueUpTo(scanner: Scanner, end: number): t.Expression {
  const value = readValue(scanner)
  let last = value
  while (last.type === 'ConditionalExpression') last = last.alternate
  if (last.type !== 'StringLiteral' || !last.extra?.bare || last.start! >= end || last.end! <= end) return value
  last.value = scanner.source.slice(last.start!, end)
  scanner.position = last.end = value.end = end
  return value
}

function isAttributeValue(text: string, scanner: Scanner): boolean {
  if (text[0] === '{') return !OBJECT_START.test(text) && !/^\{\s*\}/.test(text)
  const isTemplateValue = scanner.dialect.hole && (seesReference(scanner) || scanner.dialect.hole(scanner.position))
  return !!isTemplateValue || ONE_STRING.test(text) || ATTRIBUTE_CHOICE.test(text)
}

/** The end of the last token before the comma or the bracket that ends the default. */
function endOfDefault({ source, position }: Scanner): number {
  const lexer = new CodeLexer(source, position, source.length)
  let end = position
  for (let depth = 0; lexer.next() !== 'end'; depth = lexer.depth) {
    if (depth === 0 && ',)]}'.includes(source[lexer.start])) break
    end = lexer.end
  }
  return end
}
