import path from 'node:path'
import { CompileError, draftSource, finish, type Diagnostic, type Options } from 'babel-plugin-jotl/internal'
import { findUp } from './locations'

const BUILD_CONFIGS = ['jotl', 'vite', 'rollup', 'babel'].flatMap((tool) =>
  ['js', 'mjs', 'cjs', 'ts', 'mts', 'json'].map((extension) => `${tool}.config.${extension}`),
)

/** Breakpoints are named in a build's settings, which are code. Where there are some, any name is taken on trust. */
function presumedBreakpoints(source: string, file: string): Options['breakpoints'] {
  const names = [...source.matchAll(/\^\(\s*([a-z][\w-]*|\dxl)\s*\)/gi)].map(([, name]) => name)
  if (names.length === 0 || !findUp(path.dirname(file), [...BUILD_CONFIGS, '.babelrc'])) return undefined
  return Object.fromEntries([...new Set(names)].map((name, index) => [name, `${index + 1}px`]))
}

/** All that the compiler reports for a file. */
export function compilerDiagnostics(
  source: string,
  id: string,
  breakpoints = presumedBreakpoints(source, id),
): Diagnostic[] {
  try {
    return finish(draftSource(source, { id, breakpoints, fold: 'never' })).warnings
  } catch (error) {
    if (error instanceof CompileError) return error.diagnostics
    throw error
  }
}
