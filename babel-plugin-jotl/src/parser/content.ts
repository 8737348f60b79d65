import type { Child } from '../nodes'
import type { Span } from '../notes'
import type { Scanner } from './scanner'

/** Gathers the children of one element, and decides which white space between them stays. */
export class Content {
  /** For `**` and `_`: the offset before which the marker is known to find no partner. */
  unmatched?: Record<string, number>
  /** A comment that has followed running text on a line of its own. */
  comment?: Span
  /** What came last. Running content is text, a value or an inline element. */
  last: 'nothing' | 'running' | 'block' = 'nothing'
  private readonly children: Child[] = []
  private pending = ''
  private text = ''
  private textStart = 0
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

  addText(text: string, start: number, end: number): void {
    this.beforeRunning(start)
    if (!this.text) this.textStart = start
    this.text += text
    this.textEnd = end
  }

  addInline(child: Child): void {
    this.beforeRunning(child.start!)
    this.flush()
    this.children.push(child)
  }

  /** `spaced` keeps the white space before it even after another block. */
  addBlock(child: Child, spaced = false): void {
    if (this.last === 'running' || this.verbatim || spaced) this.keepSpace(child.start!)
    this.flush()
    this.children.push(child)
    this.pending = ''
    this.comment = undefined
    this.last = 'block'
  }

  get lastChild(): Child | undefined {
    return this.text ? undefined : this.children.at(-1)
  }

  finish(): Child[] {
    this.flush()
    return this.children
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
    if (!this.text) this.textStart = before - Math.min(space.length, 1)
    this.text += space
    this.textEnd = before
  }

  private flush(): void {
    if (!this.text) return
    const { text: value, textStart: start, textEnd: end } = this
    const expression = { type: 'StringLiteral', value, start, end } as const
    this.children.push({ type: 'JSXExpressionContainer', expression, start, end })
    this.text = ''
  }
}
