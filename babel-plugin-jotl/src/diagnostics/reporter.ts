import { Lines } from '../lines'
import { catalogue, type ArgsOf, type Code } from './catalogue'
import { CompileError } from './compile-error'
import type { Diagnostic, Range } from './diagnostic'
import type { Message } from './message'

/** Of each severity. A large file could have millions, which no one reads and no heap holds. */
const MOST_KEPT = 100_000

/** Collects the diagnostics of one file. */
export class Reporter {
  readonly lines: Lines
  private readonly found = new Map<string, Diagnostic>()
  private readonly counts = { error: 0, warning: 0 }
  failed = false

  constructor(
    readonly source: string,
    readonly id: string,
  ) {
    this.lines = new Lines(source)
  }

  /** Records a diagnostic, once per code and place, and returns it so that the caller can add a `fix`. */
  report<C extends Code>(code: C, at: Range, ...args: ArgsOf<C>): Diagnostic {
    const { severity, text } = catalogue[code] as Message<unknown[]>
    const start = this.lines.position(at.start ?? 0)
    const end = this.lines.position(Math.max(at.end ?? 0, start.index))
    return this.add({ code, severity, message: text(...args), id: this.id, loc: { start, end } })
  }

  add(diagnostic: Diagnostic): Diagnostic {
    const key = `${diagnostic.code} ${diagnostic.loc.start.index}`
    if (!this.found.has(key) && this.counts[diagnostic.severity]++ < MOST_KEPT) this.found.set(key, diagnostic)
    if (diagnostic.severity === 'error') this.failed = true
    return diagnostic
  }

  /** In the order of the file. */
  get diagnostics(): Diagnostic[] {
    return [...this.found.values()].sort((a, b) => a.loc.start.index - b.loc.start.index)
  }

  throwIfFailed(): void {
    if (this.failed) throw new CompileError(this.diagnostics, () => this.lines)
  }
}

/** The fix that puts `text` in place of a range. */
export function replaceWith(diagnostic: Diagnostic, range: Range, text: string | undefined): void {
  if (text !== undefined) diagnostic.fix = { start: range.start ?? 0, end: range.end ?? 0, text }
}
