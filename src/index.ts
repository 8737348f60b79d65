import * as compiler from 'babel-plugin-jotl'
import { withRuntime } from './with-runtime'

export type { CompileResult, Diagnostic, Options, SourceMap } from 'babel-plugin-jotl'

export const parse = compiler.parse
export const compile: typeof compiler.compile = (source, options) => compiler.compile(source, withRuntime(options))
export const compileAst: typeof compiler.compileAst = (file, options) => compiler.compileAst(file, withRuntime(options))
export { renderPage, type RenderedPage, type RenderPageOptions } from 'jotl-build'
