import type * as t from '@babel/types'
import type { Diagnostic } from './diagnostics/diagnostic'
import { Reporter } from './diagnostics/reporter'
import { clone, closeTag, walk } from './nodes'
import { fileNotesOf } from './notes'
import { checkOptions, settingsFrom, type InternalOptions, type Options } from './options'
import { parseFile } from './parser'
import { guardValues } from './passes/guard-values'
import { locate } from './passes/locate'
import { draft, lowerToSolid, type Draft } from './pipeline'
import type { ModuleSummary } from './summary'

export interface SourceMap {
  version: number
  sources: string[]
  sourcesContent?: string[]
  names: string[]
  mappings: string
}

export interface CompileResult {
  /** Plain JavaScript with JSX, for Solid's preset. */
  code: string
  /** Worked out when it is first read. */
  readonly map: SourceMap
  warnings: Diagnostic[]
}

/** Starts compiled output, so that a second JOTL plugin in the same pipeline leaves it alone. */
export const COMPILED_MARK = '/* @jotl */'

/** Parses a `.jot` source to a Babel `File`. Throws a `CompileError` that holds every syntax error. */
export function parse(source: string, options: Options = {}): t.File {
  checkOptions(options)
  const reporter = reporterFor(source, options)
  const file = parseFile(reporter)
  reporter.throwIfFailed()
  walk(file, (node) => node.type === 'JSXElement' && closeTag(node))
  locate(file, reporter, reporter.id)
  return file
}

/** Compiles a `.jot` source to Solid JSX. Throws a `CompileError` that holds every error. */
export function compile(source: string, options: Options = {}): CompileResult {
  checkOptions(options)
  return print(draftSource(source, options))
}

/** The same as `compile`, from the result of `parse`, which is left unchanged. */
export function compileAst(file: t.File, options: Options = {}): CompileResult {
  checkOptions(options)
  return print(draftFile(clone(file), options))
}

function reporterFor(source: string, options: Options): Reporter {
  if (typeof source !== 'string') throw new TypeError("JOTL's source must be a string. Read the file with 'utf8'.")
  return new Reporter(source, settingsFrom(options).id)
}

/** Parses a source and lowers its markup. Faults are in the draft's reporter, and nothing is thrown for them. */
export function draftSource(source: string, options: Options & InternalOptions): Draft {
  const reporter = reporterFor(source, options)
  return draftSafely(parseFile(reporter), settingsFrom(options), reporter)
}

function draftFile(file: t.File, options: Options & InternalOptions): Draft {
  const notes = fileNotesOf(file)
  if (!notes) throw new TypeError("compileAst takes the File that JOTL's parse gives.")
  const id = options.id ?? file.loc?.filename
  const reporter = reporterFor(notes.source, { id })
  for (const diagnostic of notes.diagnostics) reporter.add(diagnostic)
  return draftSafely(file, settingsFrom({ ...options, id }), reporter)
}

const draftSafely: typeof draft = (file, settings, reporter) =>
  withinStack(reporter, () => draft(file, settings, reporter))

/** Markup has a limit on its depth, but an expression such as `1 + 1 + …` can be deeper than the stack. */
function withinStack<Result>(reporter: Reporter, work: () => Result): Result {
  try {
    return work()
  } catch (thrown) {
    if (!(thrown instanceof RangeError)) throw thrown
    reporter.report('code-too-deep', {})
    reporter.throwIfFailed()
    throw thrown
  }
}

export interface Finished {
  /** Plain Solid JSX. */
  file: t.File
  summary: ModuleSummary
  warnings: Diagnostic[]
}

/** Runs the remaining passes. Throws a `CompileError` if the file has any error. */
export function finish(draft: Draft): Finished {
  const finished = finishUnlifted(draft)
  liftDeepMarkup(finished.file.program)
  guardValues(finished.file.program, draft.context.settings)
  return finished
}

/** Loaded on demand, as it needs `@babel/types`. */
export function liftDeepMarkup(program: t.Program): void {
  const pass = require('./passes/lift-deep') as typeof import('./passes/lift-deep')
  pass.liftDeepMarkup(program)
}

/** For a caller who reads the markup of each component, and calls `liftDeepMarkup` when done. */
export function finishUnlifted(draft: Draft): Finished {
  const { file, context } = draft
  const { reporter } = context
  // Where a script could not be read, each name that it declares would be one more error.
  if (fileNotesOf(file)?.incomplete) reporter.throwIfFailed()
  const summary = withinStack(reporter, () => lowerToSolid(draft))
  reporter.throwIfFailed()
  delete file.extra
  return { file, summary, warnings: reporter.diagnostics }
}

export function print(draft: Draft, { file, warnings } = finish(draft)): CompileResult {
  const { source, id } = draft.context.reporter
  const { generate } = require('@babel/generator') as typeof import('@babel/generator')
  const options = { jsescOption: { minimal: true }, compact: false, sourceFileName: id }
  let map: SourceMap | undefined
  return {
    code: `${COMPILED_MARK}\n${generate(file, options).code}\n`,
    get map() {
      if (map) return map
      const unshifted = generate(file, { ...options, sourceMaps: true }, source).map!
      return (map = { ...unshifted, mappings: `;${unshifted.mappings}` })
    },
    warnings,
  }
}
