import type * as t from '@babel/types'
import { JOT, parseFile, Reporter, type Diagnostic } from 'babel-plugin-jotl/internal'

const MOST_KEPT = 50_000

/**
 * Gives a function that reports what the parser alone finds. Half of a parse is Babel's work on expressions, and an
 * edit changes at most one, so those that were sound are kept by their text.
 */
export function syntaxChecker(): (source: string) => Diagnostic[] {
  const sound = new Map<string, t.Expression>()
  const dialect: typeof JOT = {
    ...JOT,
    expression(scanner, range) {
      const text = scanner.source.slice(range.start, range.end)
      const node = sound.get(text) ?? JOT.expression(scanner, range)
      // What stands in for faulty code is not Babel's, and has no `loc`.
      if (node.loc) sound.set(text, node)
      return { ...node, ...range }
    },
  }
  return (source) => {
    if (sound.size > MOST_KEPT) sound.clear()
    const reporter = new Reporter(source, '')
    parseFile(reporter, dialect)
    return reporter.diagnostics
  }
}
