// Turns JSX into calls to Solid, for the Rollup plugin and the page builder alike.
import {
  transformFromAstSync,
  transformSync,
  type BabelFileResult,
  type ParserOptions,
  type PluginItem,
  type PluginObj,
  type TransformOptions,
} from '@babel/core'
import type * as t from '@babel/types'
import { linearUids, markForeignMarkup, type Options } from 'babel-plugin-jotl/internal'

export interface Output {
  code: string
  map: BabelFileResult['map']
}

export interface PresetOptions extends Pick<
  Options,
  'generate' | 'hydratable' | 'moduleName' | 'undestructure' | 'runtime'
> {
  id: string
  sourceMaps: boolean
}

/** Compiles the JSX that the compiler made of a `.jot` file, and takes over `file`. */
export function compileTree(file: t.File, source: string, options: PresetOptions): Output {
  // The compiler has checked the nesting, which is all that `validate` does.
  const babel = { ...babelOptions(options, { validate: false }), plugins: [linearUids], cloneInputAst: false }
  // Babel would walk the whole tree twice in search of a map's comment.
  // @ts-expect-error Babel takes `false` here, though its types do not say so.
  return outputOf(transformFromAstSync(file, source, { ...babel, inputSourceMap: false }))
}

/** Compiles a `.jsx` or `.tsx` file to JavaScript. */
export function compileJsx(source: string, options: PresetOptions): Output {
  const { id, undestructure, runtime } = options
  const plugins: PluginItem[] = []
  if (undestructure) plugins.push([require('babel-plugin-jotl'), { undestructure, runtime }])
  if (options.generate === 'ssr') plugins.push(markingPlugin)
  if (id.endsWith('.tsx')) plugins.push([require('@babel/plugin-transform-typescript'), { isTSX: true }])
  return outputOf(transformSync(source, { ...babelOptions(options), plugins }))
}

const markingPlugin = (): PluginObj => ({ visitor: { Program: ({ node }) => markForeignMarkup(node) } })

/** Marks the markup in a module for the server whose JSX is compiled already. Gives undefined if it can make none. */
export function markCompiled(source: string, options: Pick<PresetOptions, 'id' | 'sourceMaps'>): Output | undefined {
  if (!source.includes('solid-js') || source.includes('jotl.markup')) return undefined
  if (!/\b(?:ssr|ssrElement|createComponent|createDynamic|Dynamic)\b/.test(source)) return undefined
  const parserOpts: ParserOptions = { plugins: /\.[cm]?ts$/.test(options.id) ? ['typescript'] : ['jsx'] }
  try {
    return outputOf(
      transformSync(source, { ...babelOptions(options), presets: [], plugins: [markingPlugin], parserOpts }),
    )
  } catch {
    // The bundler reports a fault in the module, or reads syntax that Babel cannot.
    return undefined
  }
}

/** Keeps the destructured props in a `.jsx` or `.tsx` file reactive, and leaves its JSX and types as they are. */
export function undestructureJsx(source: string, options: PresetOptions): Output {
  const plugins = [[require('babel-plugin-jotl'), { undestructure: true, runtime: options.runtime }]]
  const parserOpts: ParserOptions = { plugins: options.id.endsWith('.tsx') ? ['jsx', 'typescript'] : ['jsx'] }
  return outputOf(transformSync(source, { ...babelOptions(options), presets: [], plugins, parserOpts }))
}

function babelOptions(options: PresetOptions, extra: object = {}): TransformOptions {
  const { id, sourceMaps, generate = 'dom', hydratable = false, moduleName = 'solid-js/web' } = options
  return {
    filename: id,
    sourceFileName: id,
    sourceMaps,
    babelrc: false,
    configFile: false,
    browserslistConfigFile: false,
    highlightCode: false,
    compact: false,
    generatorOpts: { jsescOption: { minimal: true } },
    presets: [presetWith({ generate, hydratable, moduleName, ...extra })],
  }
}

const presets = new Map<string, PluginItem>()

/** Babel sets a preset up anew unless it is handed the very same options, and that costs more than a small file. */
function presetWith(options: object): PluginItem {
  const key = JSON.stringify(options)
  if (!presets.has(key)) presets.set(key, [require('babel-preset-solid'), options])
  return presets.get(key)!
}

const outputOf = (result: BabelFileResult | null): Output => ({ code: result?.code ?? '', map: result?.map })

/** A script's AST without its types, or undefined if Babel cannot read it. The bundler reports a fault in it. */
export function parseScript(
  source: string,
  { id, undestructure, runtime }: Omit<PresetOptions, 'sourceMaps'>,
): t.File | undefined {
  const [isTypeScript, hasJsx] = [/\.[cm]?tsx?$/.test(id), /\.[jt]sx$/.test(id)]
  const plugins: PluginItem[] = []
  if (undestructure && hasJsx) plugins.push([require('babel-plugin-jotl'), { undestructure, runtime }])
  if (isTypeScript) plugins.push([require('@babel/plugin-transform-typescript'), hasJsx ? TSX : TS])
  const options = { ...babelOptions({ id, sourceMaps: false }), presets: [], plugins, ast: true, code: false }
  try {
    return transformSync(source, { ...options, parserOpts: { plugins: hasJsx ? ['jsx'] : [] } })?.ast ?? undefined
  } catch {
    return undefined
  }
}

const TS = { allowDeclareFields: true }
const TSX = { ...TS, isTSX: true }
