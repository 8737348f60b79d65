import { COMPILED_MARK, draftSource, finish, print } from 'babel-plugin-jotl/internal'
import type { Diagnostic, ExtractedSheet, InternalOptions } from 'babel-plugin-jotl/internal'
import { compilerOptions } from 'jotl-build'
import { compileTree, type Output } from 'jotl-build/toolchain'
import { inCascadeOrder, isExtractable } from './css'
import type { PluginOptions } from './options'

export type ModuleOptions = PluginOptions & Pick<InternalOptions, 'hot'>

export interface CompiledModule extends Output {
  warnings: Diagnostic[]
  /** The stylesheets that are left out of the code. */
  sheets: ExtractedSheet[]
}

/** A `.jot` file as a module for a bundler. Throws a CompileError. */
export function compileModule(source: string, id: string, options: ModuleOptions): CompiledModule {
  const taken: ExtractedSheet[] = []
  const extractCss = (sheet: ExtractedSheet) =>
    options.css === 'extract' && isExtractable(sheet) && taken.push(sheet) > 0
  const draft = draftSource(source, { ...compilerOptions(options), hot: options.hot, extractCss, id })
  const finished = finish(draft)
  const { file, warnings, summary } = finished
  const sheets = inCascadeOrder(taken, summary)
  if (options.jsx === 'preserve') {
    const { code, map } = print(draft, finished)
    return { code, map: { file: id, ...map }, warnings, sheets }
  }
  const { code, map } = compileTree(file, source, { ...options, id, sourceMaps: true })
  return { code: `${COMPILED_MARK}\n${code}`, map: map && { ...map, mappings: `;${map.mappings}` }, warnings, sheets }
}
