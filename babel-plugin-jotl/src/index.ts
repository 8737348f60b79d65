export { compile, compileAst, parse, type CompileResult, type SourceMap } from './compile'
export type { Diagnostic } from './diagnostics/diagnostic'
export type { Options } from './options'
export { jotl as default, type PluginOptions } from './plugin'
