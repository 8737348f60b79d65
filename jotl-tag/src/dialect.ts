// The expressions of a template: a value or a `$` name, with steps and calls.
import type * as t from '@babel/types'
import { at, boolean, call, member, number } from 'babel-plugin-jotl/nodes'
import { note, type Span } from 'babel-plugin-jotl/notes'
import { isNameStart, nameEnd } from 'babel-plugin-jotl/parser/characters'
import type { Dialect } from 'babel-plugin-jotl/parser/dialect'
import { placeholder } from 'babel-plugin-jotl/parser/embedded'
import { readReference, seesReference } from 'babel-plugin-jotl/parser/references'
import type { Scanner } from 'babel-plugin-jotl/parser/scanner'
import { readQuoted } from 'babel-plugin-jotl/parser/values'
import { holeIndex, type Source } from './source'

export const dialectOf = (source: Source): Dialect => ({ expression, character, hole: (at) => source.hole(at) })

function expression(scanner: Scanner, range: Span): t.Expression {
  const { position, reporter } = scanner
  if (scanner.source[range.start - 1] === '{') {
    reporter.report('not-in-template', { start: range.start - 1, end: range.end + 1 }, 'braces')
    return placeholder(range)
  }
  scanner.position = range.start
  const node = readOperand(scanner)
  const isWhole = scanner.afterSpace() >= range.end
  scanner.position = position
  if (node && isWhole) return node
  reporter.report('not-in-template', range, 'expression')
  return placeholder(range)
}

function readOperand(scanner: Scanner): t.Expression | undefined {
  scanner.skipSpace()
  const start = scanner.position
  let node = scanner.hole() ?? (seesReference(scanner) ? readReference(scanner, false) : undefined)
  if (!node) return readLiteral(scanner)
  for (;;) {
    if (scanner.eat('(')) {
      const args = readArguments(scanner)
      if (!args) return undefined
      // What is called is a function, so in a handler the call waits for the event as `@remove($row)` does.
      node = call(holeIndex(node) === undefined ? node : note(node, { sigil: '@' }), args)
    } else if (scanner.character === '.' && isNameStart(scanner.source, scanner.position + 1)) {
      node = member(node, scanner.take(nameEnd(scanner.source, ++scanner.position, '$')))
    } else return node
    at(scanner.since(start), node)
  }
}

function readArguments(scanner: Scanner): t.Expression[] | undefined {
  const args: t.Expression[] = []
  for (scanner.skipSpace(); !scanner.eat(')'); scanner.skipSpace()) {
    const argument = args.length === 0 || scanner.eat(',') ? readOperand(scanner) : undefined
    if (!argument) return undefined
    args.push(argument)
  }
  return args
}

const LITERAL = /-?\d+(?:\.\d+)?|true|false/y

function readLiteral(scanner: Scanner): t.Expression | undefined {
  if (scanner.character === '"' || scanner.character === "'") return readQuoted(scanner)
  LITERAL.lastIndex = scanner.position
  if (!LITERAL.test(scanner.source)) return undefined
  const text = scanner.take(LITERAL.lastIndex)
  return text === 'true' || text === 'false' ? boolean(text === 'true') : number(Number(text))
}

/** The browser has the table of character references already. */
function character(reference: string): string | undefined {
  const holder = document.createElement('template')
  holder.innerHTML = reference
  const text = holder.content.textContent!
  // It also decodes a mere prefix, as `&not` in `&notes;`, and then leaves the semicolon.
  return text.length > 1 && text.endsWith(';') ? undefined : text
}
