import { container, type Child } from '../nodes'
import type { Span } from '../notes'
import { SPACE } from './characters'
import type { Scanner } from './scanner'

/** Gathers the children of one element, and decides which white space between them stays. */
export class Content {
  /** For `**` and `_`: the offset before which the marker is known to find no partner. */
  unmatched?: Record<string, number>
  /** A comment that has followed running text on a line of its own. */
  comment?: Span
  /** What came last. Running content is text, a value or an inline element. */
  last: 'nothing' | 'running' | 'block' = 'nothing'
  private children?: Child[]
  private pending = ''
  /** The text so far is this, and then the source from `asTyped` to `textEnd`. Most text is one piece of the source. */
  private text = ''
  private asTyped = 0
  private textStart = -1
  private textEnd = 0

  constructor(
    private readonly scanner: Scanner,
    readonly verbatim: boolean,
  ) {}

  /** Notes white space, which stays only if something that needs it follows. */
  space(start: number, end: number): void {
    if (this.verbatim) this.pending += this.scanner.source.slice(start, end).replace(/\r\n?/g, '\n')
    else this.pending = ' '
  }

  /** Reads the source up to `end` as text. */
  take(end: number): void {
    const start = this.scanner.position
    this.scanner.position = end
    this.beforeRunning(start)
    this.append(start, end)
  }

  /** Adds the text that an escape or a character reference stands for. */
  addText(text: string, start: number, end: number): void {
    this.beforeRunning(start)
    this.append(start, end, text)
  }

  addInline(child: Child): void {
    this.beforeRunning(child.start!)
    this.flush()
    this.push(child)
  }

  /** `spaced` keeps the white space before it even after another block. */
  addBlock(child: Child, spaced = false): void {
    if (this.last === 'running' || this.verbatim || spaced) this.keepSpace(child.start!)
    this.flush()
    this.push(child)
    this.pending = ''
    this.comment = undefined
    this.last = 'block'
  }

  get lastChild(): Child | undefined {
    return this.textStart < 0 ? this.children?.at(-1) : undefined
  }

  finish(): Child[] {
    this.flush()
    return this.children ?? []
  }

  private beforeRunning(start: number): void {
    if (this.comment) this.scanner.reporter.report('comment-in-text', this.comment)
    this.comment = undefined
    this.keepSpace(start)
    this.last = 'running'
  }

  private keepSpace(before: number): void {
    let space = this.pending
    if (!space) return
    this.pending = ''
    // At the start only the first line's indentation stays, behind a line end that `dedent` takes away.
    if (this.last === 'nothing') space = space.includes('\n') ? space.slice(space.lastIndexOf('\n')) : ''
    const isAsTyped = space === ' ' && this.scanner.source.charCodeAt(before - 1) === SPACE
    if (space) this.append(before - 1, before, isAsTyped ? undefined : space)
  }

  private append(start: number, end: number, instead?: string): void {
    if (this.textStart < 0) this.textStart = this.asTyped = this.textEnd = start
    if (start !== this.textEnd || instead !== undefined) {
      this.text += this.scanner.source.slice(this.asTyped, this.textEnd) + (instead ?? '')
      this.asTyped = instead === undefined ? start : end
    }
    this.textEnd = end
  }

  private flush(): void {
    const { textStart: start, textEnd: end } = this
    if (start < 0) return
    const value = this.text + this.scanner.source.slice(this.asTyped, end)
    this.push(container({ type: 'StringLiteral', value, start, end }))
    this.text = ''
    this.textStart = -1
  }

  /** Most elements have one child, and an array that grows from empty takes room for seventeen. */
  private push(child: Child): void {
    if (this.children) this.children.push(child)
    else this.children = [child]
  }
}
