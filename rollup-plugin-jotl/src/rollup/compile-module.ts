import { COMPILED_MARK, draftSource, finish, print } from 'babel-plugin-jotl/internal'
import type { Diagnostic, InternalOptions } from 'babel-plugin-jotl/internal'
import { compilerOptions } from '../pages/options'
import { compileTree, type Output } from '../solid-preset'
import type { PluginOptions } from './options'

export interface CompiledModule extends Output {
  warnings: Diagnostic[]
}

/** A `.jot` file as a module for a bundler. Throws a CompileError. */
export function compileModule(source: string, id: string, options: PluginOptions, internal: InternalOptions = {}): CompiledModule {
  const draft = draftSource(source, { ...compilerOptions(options), ...internal, id })
  if (options.jsx === 'preserve') {
    const { code, map, warnings } = print(draft)
    return { code, map: { file: id, ...map }, warnings }
  }
  const { file, warnings } = finish(draft)
  const { code, map } = compileTree(file, source, { ...options, id, sourceMaps: true })
  return { code: `${COMPILED_MARK}\n${code}`, map: map && { ...map, mappings: `;${map.mappings}` }, warnings }
}
