import { isDigit, isLineEnd, isNamePart, isNameStart, isSpace, nameEnd } from './characters'

const BEFORE_OPERAND = new Set(
  'await case delete do else extends in instanceof new of return throw typeof void yield'.split(' '),
)
const BEFORE_CONDITION = new Set(['if', 'while', 'for', 'with'])

export type Token = 'name' | 'sigil' | 'literal' | 'open' | 'close' | 'operator' | 'end'

/**
 * Walks JavaScript or TypeScript just closely enough to find where it ends, and the sigils and shorthand functions
 * in it. Babel does the parsing.
 */
export class CodeLexer {
  /** The current token's range. */
  start: number
  end: number
  /** Whether an operand may come next: there `/` starts a regular expression, and `&` a reference. */
  wantsOperand = true
  /** Whether a line ended before the current token. */
  onNewLine = false
  private readonly brackets: ('plain' | 'condition' | 'template')[] = []
  private previous = ''
  /** A `/` has found no partner before this offset, the end of its line. */
  private noRegexBefore = 0

  constructor(
    private readonly source: string,
    from: number,
    private readonly limit = source.length,
  ) {
    this.start = this.end = from
  }

  get depth(): number {
    return this.brackets.length
  }

  get text(): string {
    return this.source.slice(this.start, this.end)
  }

  /** Moves to the next token. It is `end` at the limit, and at a closing bracket that nothing opened. */
  next(): Token {
    this.skipTrivia()
    if (this.start >= this.limit) return 'end'
    const token = this.read(this.source[this.start])
    this.previous = token === 'name' && this.previous === '.' ? '' : token === 'literal' ? '' : this.text
    return token
  }

  private read(character: string): Token {
    const { source, start } = this
    this.end = start + 1
    if (character === '$' || isNamePart(source, start)) {
      this.end = nameEnd(source, start + 1, '$')
      this.wantsOperand = this.previous !== '.' && BEFORE_OPERAND.has(this.text)
      return isDigit(source.charCodeAt(start)) ? 'literal' : 'name'
    }
    if (character === '"' || character === "'") return this.literal(this.stringEnd(character))
    if (character === '`') return this.template()
    if ('([{'.includes(character)) {
      this.brackets.push(character === '(' && BEFORE_CONDITION.has(this.previous) ? 'condition' : 'plain')
      this.wantsOperand = true
      return 'open'
    }
    if (')]}'.includes(character)) {
      const bracket = this.brackets.pop()
      if (bracket === 'template') return this.template()
      this.wantsOperand = bracket === 'condition'
      return bracket ? 'close' : 'end'
    }
    return this.operator(character)
  }

  private operator(character: string): Token {
    const { source, start } = this
    const following = source[start + 1]
    if (this.wantsOperand) {
      const beforeName = following === '$' || isNameStart(source, start + 1)
      if ((character === '&' || character === '@') && beforeName) return 'sigil'
      const end = character === '/' ? this.regexEnd() : 0
      if (end) return this.literal(end)
    }
    const steps = (character === '+' || character === '-') && following === character
    if (source.startsWith('...', start)) this.end += 2
    else if (steps || (character === '&' && following === '&') || (character === '=' && following === '>')) this.end++
    // `++`, `--` and TypeScript's `!` can follow an operand as well as precede one.
    const keepsSide = steps || (character === '!' && following !== '=')
    this.wantsOperand ||= !keepsSide || this.onNewLine
    return 'operator'
  }

  private literal(end: number): Token {
    this.end = end
    this.wantsOperand = false
    return 'literal'
  }

  private stringEnd(quote: string): number {
    const { source, limit } = this
    let index = this.start + 1
    while (index < limit && source[index] !== quote) {
      if (isLineEnd(source.charCodeAt(index))) return index
      index += source[index] !== '\\' ? 1 : source.startsWith('\r\n', index + 1) ? 3 : 2
    }
    return index + 1
  }

  /** Reads a template up to its end or its next `${`. */
  private template(): Token {
    const { source, limit } = this
    let index = this.start + 1
    while (index < limit && source[index] !== '`') {
      if (source[index] === '$' && source[index + 1] === '{') {
        this.brackets.push('template')
        this.end = index + 2
        this.wantsOperand = true
        return 'open'
      }
      index += source[index] === '\\' ? 2 : 1
    }
    return this.literal(index + 1)
  }

  /** Where the regular expression here ends, or 0 if it does not close on its line. */
  private regexEnd(): number {
    const { source, limit } = this
    if (this.start < this.noRegexBefore) return 0
    let inClass = false
    let index = this.start + 1
    for (; index < limit && !isLineEnd(source.charCodeAt(index)); index++) {
      const character = source[index]
      if (character === '\\') index++
      else if (character === '[' || character === ']') inClass = character === '['
      else if (character === '/' && !inClass) return nameEnd(source, index + 1)
    }
    this.noRegexBefore = index
    return 0
  }

  private skipTrivia(): void {
    const { source, limit } = this
    let index = this.end
    this.onNewLine = false
    while (index < limit) {
      const code = source.charCodeAt(index)
      if (isSpace(code) || (code > 127 && /\s/.test(source[index]))) {
        this.onNewLine ||= isLineEnd(code)
        index++
      } else if (source.startsWith('//', index)) {
        while (index < limit && !isLineEnd(source.charCodeAt(index))) index++
      } else if (source.startsWith('/*', index)) {
        for (index += 2; index < limit && !source.startsWith('*/', index); index++) {
          this.onNewLine ||= isLineEnd(source.charCodeAt(index))
        }
        index += 2
      } else break
    }
    this.start = this.end = Math.min(index, limit)
  }
}
