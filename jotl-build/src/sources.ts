import fs from 'node:fs'
import {
  CompileError,
  decodeSource,
  isError,
  Reporter,
  type ArgsOf,
  type Code,
  type Diagnostic,
  type Range,
} from 'babel-plugin-jotl/internal'
import { Positions } from './positions'

const READ_FAULTS: Record<string, string> = {
  ENOENT: 'it does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
}

/** The text of the files in a build, and diagnostics that point into it. */
export class Sources {
  readonly positions = new Positions({
    read: (id) => this.reporter(id).source,
    isProvided: (id) => this.isProvided(id),
  })
  private readonly given = new Map<string, string>()
  private readonly reporters = new Map<string, Reporter>()

  /** Uses `text` in place of the file, which need not exist. */
  provide(id: string, text: string): void {
    this.given.set(id, text)
  }

  isProvided(id: string): boolean {
    return this.given.has(id)
  }

  /** Throws a CompileError when the file cannot be read or decoded. */
  read(id: string): string {
    const given = this.given.get(id)
    if (given !== undefined) return given
    let bytes: Buffer
    try {
      bytes = fs.readFileSync(id)
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException
      const diagnostic = new Reporter('', id).report('unreadable-file', {}, READ_FAULTS[code] ?? message)
      throw new CompileError([diagnostic], () => undefined)
    }
    return decodeSource(bytes, id)
  }

  forget(id: string): void {
    this.reporters.delete(id)
    this.positions.forget(id)
  }

  diagnose<C extends Code>(code: C, id: string, at: Range, ...args: ArgsOf<C>): Diagnostic {
    return this.reporter(id).report(code, at, ...args)
  }

  /** The place at a line, from 1, and a column, from 0. */
  at(id: string, line: number, column: number, length = 0): Range {
    const ends = this.reporter(id).source.matchAll(/\r\n?|\n/g)
    let start = 0
    for (const end of ends) {
      if (--line <= 0) break
      start = end.index + end[0].length
    }
    return { start: start + column, end: start + column + length }
  }

  error(diagnostics: Diagnostic[]): CompileError {
    return new CompileError(diagnostics, (id) => this.reporter(id).lines)
  }

  private reporter(id: string): Reporter {
    let reporter = this.reporters.get(id)
    if (!reporter) this.reporters.set(id, (reporter = new Reporter(this.readOrEmpty(id), id)))
    return reporter
  }

  private readOrEmpty(id: string): string {
    try {
      return this.read(id)
    } catch {
      return ''
    }
  }
}

export { isError }

/** The diagnostics of a failed compile. Anything else is a fault of JOTL's own, and is thrown on. */
export function diagnosticsOf(error: unknown): Diagnostic[] {
  const { diagnostics } = (error ?? {}) as Partial<CompileError>
  if (!diagnostics) throw error
  return diagnostics
}

/** Each diagnostic once, though many pages share the file that it is in. */
export function distinct(diagnostics: Diagnostic[]): Diagnostic[] {
  const keyOf = ({ id, code, loc, message }: Diagnostic) => `${id} ${loc.start.index} ${code} ${message}`
  return [...new Map(diagnostics.map((diagnostic) => [keyOf(diagnostic), diagnostic])).values()]
}
