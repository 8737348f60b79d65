// Finds where embedded code and CSS end, as those languages see it.
import type * as t from '@babel/types'
import { at, string } from '../nodes'
import type { Span } from '../notes'
import { isLineEnd } from './characters'
import { CodeLexer } from './code-lexer'
import type { Scanner } from './scanner'

const CLOSERS: Record<string, string> = { '{': '}', '(': ')', '[': ']' }

/** Stands in for code that could not be read, so that the passes can go on and find other faults. */
export const placeholder = (range: Span): t.Expression => at(range, string(''))

/** Reads from an opening bracket or backtick past its partner, and gives the range between them. */
export function readBracketed(scanner: Scanner): Span | undefined {
  const { source, position: start, character: opener } = scanner
  const limit = scanner.sawUnclosedCode ? scanner.lineEnd() : source.length
  const lexer = new CodeLexer(source, start, limit)
  let token
  do {
    token = lexer.next()
    scanner.checkDepth(lexer.depth, lexer)
  } while (token !== 'end' && lexer.depth > 0)
  const closer = CLOSERS[opener] ?? opener
  if (token !== 'end' && lexer.end <= limit && source[lexer.end - 1] === closer) {
    scanner.position = lexer.end
    return { start: start + 1, end: lexer.end - 1 }
  }
  scanner.reporter.report('unclosed-code', { start, end: start + 1 }, opener, closer)
  scanner.sawUnclosedCode = true
  scanner.position++
  scanner.abandonLine()
  return undefined
}

/** Reads `{ expression }` or `( expression )`. */
export function readBracketedExpression(scanner: Scanner): t.Expression {
  const start = scanner.position
  const range = readBracketed(scanner)
  return range ? scanner.dialect.expression(scanner, range) : placeholder(scanner.since(start))
}

/** Reads `{ css }`, and gives the range between the braces. */
export function readCss(scanner: Scanner): Span | undefined {
  const { source, position: start } = scanner
  let depth = 0
  for (let index = start; index < source.length; index++) {
    const character = source[index]
    if (character === '\\') index++
    else if (character === '"' || character === "'") index = closerOnLine(source, index, character)
    else if (character === '/' && source[index + 1] === '*') index = scanner.next('*/', index + 2) + 1
    else if (character === '(' && opensBareUrl(scanner, index)) index = closerOnLine(source, index, ')')
    // After a letter of another script it may be part of a font's name.
    else if (character > '~' && source[index - 1] <= '~') scanner.reportPasted(index)
    else if (character === '{') scanner.checkDepth(++depth, { start: index, end: index + 1 })
    else if (character === '}' && --depth === 0) {
      scanner.position = index + 1
      return { start: start + 1, end: index }
    }
  }
  scanner.reporter.report('unclosed-code', { start, end: start + 1 }, '{', '}')
  return undefined
}

function opensBareUrl(scanner: Scanner, index: number): boolean {
  const { source } = scanner
  return source.slice(index - 3, index).toLowerCase() === 'url' && !`"'`.includes(source[scanner.afterSpace(index + 1)])
}

function closerOnLine(source: string, index: number, closer: string): number {
  for (index++; index < source.length && source[index] !== closer && !isLineEnd(source.charCodeAt(index)); index++) {
    if (source[index] === '\\') index += source.startsWith('\r\n', index + 1) ? 2 : 1
  }
  return index
}
