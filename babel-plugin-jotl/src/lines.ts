export interface Position {
  /** From 1. */
  line: number
  /** From 0, in UTF-16 code units. */
  column: number
  index: number
}

/** Turns offsets into lines and columns. The table is built on first use: a clean static page never needs it. */
export class Lines {
  private table?: number[]

  constructor(readonly source: string) {}

  private get starts(): number[] {
    if (this.table) return this.table
    // A byte-order mark takes no column.
    const starts = [this.source[0] === '\ufeff' ? 1 : 0]
    for (const end of this.source.matchAll(/\r\n?|\n/g)) starts.push(end.index + end[0].length)
    return (this.table = starts)
  }

  position(offset: number): Position {
    const { starts } = this
    const index = Math.max(0, Math.min(offset, this.source.length))
    let low = 0
    let high = starts.length - 1
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if (starts[middle] <= index) low = middle
      else high = middle - 1
    }
    return { line: low + 1, column: Math.max(0, index - starts[low]), index }
  }

  /** The text of a line without its ending, or undefined when the file has no such line. */
  text(line: number): string | undefined {
    const { starts } = this
    if (line < 1 || line > starts.length) return undefined
    return this.source.slice(starts[line - 1], starts[line]).replace(/[\r\n]+$/, '')
  }
}
