// Diagnostics in the shape that Rollup and Vite print.
import { codeFrame, Lines, type CompileError, type Diagnostic } from 'babel-plugin-jotl/internal'
import type { RollupLog } from 'rollup'

export function logOf(diagnostic: Diagnostic, source: string): RollupLog {
  const { id, code, message, loc } = diagnostic
  const { line, column } = loc.start
  return { id, pluginCode: code, message, loc: { file: id, line, column }, frame: codeFrame(diagnostic, new Lines(source)) }
}

/** A bundler shows one error, so the first gives the place and the message lists the rest. Our own faults pass through. */
export function errorOf(error: unknown, source: string): RollupLog {
  const { diagnostics, message } = error as CompileError
  const errors = diagnostics?.filter(({ severity }) => severity === 'error')
  if (!errors?.length) throw error
  const first = logOf(errors[0], source)
  // The stack would only show the compiler.
  return errors.length === 1 ? { ...first, stack: '' } : { ...first, message, frame: undefined, stack: '' }
}
