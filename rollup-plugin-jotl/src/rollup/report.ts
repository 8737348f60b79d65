// Diagnostics in the shape that Rollup and Vite print.
import {
  codeFrame,
  formatDiagnostic,
  isError,
  Lines,
  type CompileError,
  type Diagnostic,
} from 'babel-plugin-jotl/internal'
import type { BuildFailure } from 'esbuild'
import type { RollupLog } from 'rollup'

type SourceOf = (id: string) => string

export function logOf(diagnostic: Diagnostic, source: string): RollupLog {
  const { id, code, message, loc } = diagnostic
  const { line, column } = loc.start
  const frame = codeFrame(diagnostic, new Lines(source))
  return { id, pluginCode: code, message, loc: { file: id, line, column }, frame }
}

/** A bundler shows one error, so the first gives the place and the others follow its frame. Our own faults pass through. */
export function errorOf(error: unknown, sourceOf: SourceOf): RollupLog {
  const [first, ...others] = (error as CompileError).diagnostics?.filter(isError) ?? []
  if (!first) throw error
  const log = logOf(first, sourceOf(first.id))
  const rest = others.slice(0, MOST_SHOWN).map((other) => formatDiagnostic(other, new Lines(sourceOf(other.id))))
  if (others.length > MOST_SHOWN) rest.push(`…and ${others.length - MOST_SHOWN} more errors.`)
  // The stack would only show the compiler.
  return { ...log, frame: [log.frame, ...rest].join('\n\n'), stack: '' }
}

/** Besides the first. */
const MOST_SHOWN = 49

/** What Babel or esbuild throws at a fault in a `.ts`, `.tsx`, `.jsx` or `.json` file. */
export function syntaxErrorOf(error: unknown, file: string): RollupLog {
  const { errors, loc, message } = error as Partial<BuildFailure> & RollupLog
  const place = errors?.[0]?.location ?? loc
  if (!place) throw error
  const [text, ...frame] = (errors?.[0].text ?? message.replace(`${file}: `, '')).split('\n\n')
  const { line, column } = place
  return { id: file, message: text, loc: { file, line, column }, frame: frame.join('\n\n') || undefined, stack: '' }
}
