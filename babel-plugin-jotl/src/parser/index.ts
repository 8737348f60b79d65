import type * as t from '@babel/types'
import { isTooLarge, MOST_BYTES } from '../decode'
import type { Reporter } from '../diagnostics/reporter'
import type { FileNotes } from '../notes'
import type { Dialect } from './dialect'
import { readDirectives, type Scope } from './directives'
import { Abandoned, Scanner } from './scanner'
import { parseExpression } from './typescript'

const COMMON_CHARACTERS = new Map([
  ['&amp;', '&'],
  ['&lt;', '<'],
  ['&gt;', '>'],
  ['&nbsp;', '\u00a0'],
])

export const JOT: Dialect = {
  expression: parseExpression,
  character(reference) {
    const common = COMMON_CHARACTERS.get(reference)
    if (common) return common
    // Loaded on first use, for its table is large.
    const text = (require('entities/decode') as typeof import('entities/decode')).decodeHTMLStrict(reference)
    return text === reference ? undefined : text
  },
}

/** Parses the reporter's source. Faults go to the reporter, and the file holds whatever could be read. */
export function parseFile(reporter: Reporter, dialect = JOT): t.File {
  const { source } = reporter
  const scanner = new Scanner(reporter, dialect)
  const scope: Scope = { body: [], directives: [], imports: [], inComponent: false }
  try {
    if (isTooLarge(source)) reporter.report('too-large', {}, MOST_BYTES)
    else if (source.includes('\0')) reporter.report('nul-character', { start: source.indexOf('\0') })
    else readDirectives(scanner, scope)
  } catch (thrown) {
    if (thrown instanceof RangeError) reporter.report('code-too-deep', { start: scanner.position })
    else if (!(thrown instanceof Abandoned)) throw thrown
    scanner.incomplete = true
  }
  const range = { start: 0, end: source.length }
  const body = [...scope.imports, ...scope.body]
  const program: t.Program = { type: 'Program', sourceType: 'module', body, directives: scope.directives, ...range }
  const { mentions, comments, incomplete } = scanner
  const jotl: FileNotes = { source, diagnostics: reporter.diagnostics, mentions, comments, incomplete }
  return { type: 'File', program, comments: [], extra: { jotl }, ...range }
}
