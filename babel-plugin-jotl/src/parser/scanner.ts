import type * as t from '@babel/types'
import type { Range } from '../diagnostics/diagnostic'
import { replaceWith, type Reporter } from '../diagnostics/reporter'
import type { FileNotes, Span } from '../notes'
import { isBlank, isGap, isLineEnd, isSpace, pastedCharacter } from './characters'
import { HOLE, type Dialect } from './dialect'

export const MOST_NESTING = 256

/** Something that has been opened and waits for its closer. */
export interface Open extends Span {
  kind: 'document' | 'block' | 'flow' | 'inline'
  name: string
  /** Whether `- ` starts an item anywhere in it, and not only on a new line. */
  holdsItems: boolean
  /** Whether white space in it is kept as typed. */
  verbatim: boolean
}

/** Thrown to stop scanning, once the reason is reported. */
export class Abandoned extends Error {}

/** A place in the source, and what is open there. The functions that read each construct move it along. */
export class Scanner {
  position = 0
  readonly source: string
  /** Where the text starts, after any byte-order mark. */
  readonly first: number
  readonly open: Open[] = []
  readonly mentions: FileNotes['mentions'] = []
  readonly comments: Span[] = []
  /** Code has run unclosed to the end of the file, so later code is only searched to the end of its line. */
  sawUnclosedCode = false
  /** A script, or the rest of the file, could not be read. */
  incomplete = false
  /** The first block whose closer is indented less than its opener: the likely cause of an unclosed one. */
  suspect?: Open
  /** The offsets of the backticks that can close code, by how many stand together. */
  closingTicks?: Map<number, number[]>
  private readonly searches = new Map<string, Span>()

  constructor(
    readonly reporter: Reporter,
    readonly dialect: Dialect,
  ) {
    this.source = reporter.source
    this.position = this.first = this.source[0] === '\ufeff' ? 1 : 0
  }

  get done(): boolean {
    return this.position >= this.source.length
  }

  get character(): string {
    return this.source.charAt(this.position)
  }

  get innermost(): Open | undefined {
    return this.open[this.open.length - 1]
  }

  sees(text: string): boolean {
    return this.source.startsWith(text, this.position)
  }

  eat(text: string): boolean {
    if (!this.sees(text)) return false
    this.position += text.length
    return true
  }

  /** Reads up to `end`. */
  take(end: number): string {
    return this.source.slice(this.position, (this.position = end))
  }

  /** The range from `start` to here. */
  since(start: number): Span {
    return { start, end: this.position }
  }

  // These loops check the length, since one read past the end makes V8 take a slower way for every later read.
  afterBlanks(index = this.position): number {
    const { source } = this
    while (index < source.length && isBlank(source.charCodeAt(index))) index++
    return index
  }

  /** As `afterBlanks`, but also past pasted spaces. Who then reads that stretch calls `reportPastedSpace`. */
  afterGap(index: number): number {
    const { source } = this
    while (index < source.length && isGap(source.charCodeAt(index))) index++
    return index
  }

  afterSpace(index = this.position): number {
    const { source } = this
    while (index < source.length && isSpace(source.charCodeAt(index))) index++
    return index
  }

  skipBlanks(): void {
    this.position = this.afterBlanks()
  }

  skipSpace(): void {
    this.position = this.afterSpace()
  }

  endsLine(index: number): boolean {
    return index >= this.source.length || isLineEnd(this.source.charCodeAt(index))
  }

  /** The indentation before `index` when nothing else precedes it on its line, or else -1. */
  indentAt(index: number): number {
    let start = index
    while (isBlank(this.source.charCodeAt(start - 1))) start--
    return start === this.first || isLineEnd(this.source.charCodeAt(start - 1)) ? index - start : -1
  }

  /** Where `text` next occurs, or the end of the source. The last answer is kept, so no stretch is searched twice. */
  next(text: string, from = this.position): number {
    const last = this.searches.get(text)
    if (last && last.start <= from && from <= last.end) return last.end
    const found = this.source.indexOf(text, from)
    const end = found < 0 ? this.source.length : found
    if (last) {
      last.start = from
      last.end = end
    } else this.searches.set(text, { start: from, end })
    return end
  }

  lineEnd(from = this.position): number {
    return Math.min(this.next('\n', from), this.next('\r', from))
  }

  /** Reads an interpolated value of a tagged template, if one is here. */
  hole(): t.Expression | undefined {
    const value = this.character === HOLE ? this.dialect.hole?.(this.position) : undefined
    if (value) this.position++
    return value
  }

  enter(open: Open): void {
    this.checkDepth(this.open.push(open) - 1, open)
  }

  checkDepth(depth: number, at: Range): void {
    if (depth <= MOST_NESTING) return
    this.reporter.report('too-deep', at, MOST_NESTING)
    throw new Abandoned()
  }

  /** Reports a character at `index` that was pasted in place of syntax, if there is one. */
  reportPasted(index = this.position): boolean {
    const pasted = pastedCharacter(this.source[index])
    if (!pasted) return false
    const range = { start: index, end: index + 1 }
    replaceWith(this.reporter.report('pasted-character', range, this.source[index], ...pasted), range, pasted[1])
    return true
  }

  /** Reports the first pasted space in the gap that starts at `index`, and gives the gap's end. */
  reportPastedSpace(index: number): number {
    const first = this.afterBlanks(index)
    const end = this.afterGap(first)
    if (end > first) this.reportPasted(first)
    return end
  }

  /** Reports that something else should stand here. */
  expected(what: string): void {
    if (this.reportPasted()) return
    const found = this.endsLine(this.position) ? '' : String.fromCodePoint(this.source.codePointAt(this.position)!)
    this.reporter.report('unexpected', { start: this.position, end: this.position + found.length }, what, found)
  }

  /** After an error, gives up on the line but for the closers that end it, so that the lines below still fit. */
  abandonLine(): void {
    let end = this.lineEnd()
    while (end > this.position && (this.source[end - 1] === '<' || isBlank(this.source.charCodeAt(end - 1)))) end--
    this.position = end
  }
}
