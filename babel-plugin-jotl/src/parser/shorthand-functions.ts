import type { Span } from '../notes'
import { CodeLexer, type Token } from './code-lexer'

export interface Shorthand extends Span {
  /** Where `async` or the name starts. It differs from `start` after `export`. */
  methodStart: number
}

/** Words that come before `(…) {` or before a name without making a shorthand function. */
const KEYWORDS = new Set(
  'if for while switch catch with function class return import await new typeof void delete throw do else'.split(' '),
)

/** The most pieces between a function's name and its body. With no limit, faulty code would take quadratic time. */
const LONGEST_HEAD = 256

interface Piece extends Span {
  token: Token
  text: string
  startsStatement: boolean
  /** Whether an operand could stand here. A `{` in such a place is a type, not a body. */
  asOperand: boolean
}

/** Finds each `name (args) { … }` at the top level of a script. */
export function findShorthands(source: string, range: Span): Shorthand[] {
  const pieces = topLevelPieces(source, range)
  const found: Shorthand[] = []
  for (let index = 0; index < pieces.length; index++) {
    if (!pieces[index].startsStatement) continue
    const method = pieces[index].text === 'export' ? index + 1 : index
    const body = bodyIndex(pieces, method)
    if (body === undefined) continue
    found.push({ start: pieces[index].start, methodStart: pieces[method].start, end: pieces[body].end })
    index = body
  }
  return found
}

/** The tokens outside all brackets. A bracketed group is one piece, whose text is its opening bracket. */
function topLevelPieces(source: string, { start, end }: Span): Piece[] {
  const lexer = new CodeLexer(source, start, end)
  const pieces: Piece[] = []
  for (;;) {
    const { wantsOperand: asOperand } = lexer
    const token = lexer.next()
    if (token === 'end') return pieces
    const previous = pieces.at(-1)
    const afterOperand = !asOperand || previous?.text === '>' || previous?.text === 'void'
    const startsStatement =
      !previous ||
      previous.text === ';' ||
      previous.text === '{' ||
      (lexer.onNewLine && afterOperand && !KEYWORDS.has(previous.text))
    const piece = { token, text: lexer.text, start: lexer.start, end: 0, startsStatement, asOperand: !afterOperand }
    while (lexer.depth > 0 && lexer.next() !== 'end');
    piece.end = lexer.end
    pieces.push(piece)
  }
}

/** If a function's head starts at `index`, where its body is. */
function bodyIndex(pieces: Piece[], index: number): number | undefined {
  const limit = Math.min(pieces.length, index + LONGEST_HEAD)
  const text = (): string | undefined => pieces[index]?.text
  if (text() === 'async' && pieces[index + 1]?.text !== '(') index++
  if (text() === '*') index++
  if (pieces[index]?.token !== 'name' || KEYWORDS.has(pieces[index++].text)) return undefined
  for (let depth = 0; text() === '<' || depth > 0; index++) {
    if (index >= limit || (pieces[index].startsStatement && pieces[index - 1].text !== '{')) return undefined
    depth += text() === '<' ? 1 : text() === '>' ? -1 : 0
  }
  if (text() !== '(') return undefined
  if (pieces[++index]?.text !== ':') return text() === '{' ? index : undefined
  for (index++; index < limit && text() !== ';'; index++) {
    if (text() === '{' && !pieces[index].asOperand) return index
  }
  return undefined
}
