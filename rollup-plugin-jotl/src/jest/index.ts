// What the Jest preset is made of: a transformer and a resolver.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import type { TransformOptions } from '@babel/core'
import { checkOptions, checkSolidVersion, hasSupportedSolid, type Options } from 'babel-plugin-jotl/internal'

/** As much of Jest's interfaces as is used here, so that our types do not need Jest's. */
interface Call {
  supportsStaticESM: boolean
}

export interface Transformer {
  canInstrument: boolean
  getCacheKey(source: string, file: string, call: Call): string
  process(source: string, file: string, call: Call): { code: string }
}

export interface ResolverOptions {
  conditions?: string[]
  basedir?: string
  rootDir?: string
  defaultResolver(specifier: string, options: ResolverOptions): string
}

/** Compiles `.jot`, JSX and TypeScript. It needs no Babel configuration, and reads none. */
export function createTransformer(options: Omit<Options, 'id'> = {}): Transformer {
  checkOptions(options)
  // Jest brings it.
  const babelJest = require('babel-jest') as { createTransformer(options: TransformOptions): Transformer }
  const [asCommonJs, asModule] = [false, true].map((isEsm) => babelJest.createTransformer(babelOptions(options, isEsm)))
  const pick = ({ supportsStaticESM }: Call) => (supportsStaticESM ? asModule : asCommonJs)
  // Jest cannot tell by itself when the compiler has changed.
  const compiler = createHash('sha256')
    .update(fs.readFileSync(require.resolve('babel-plugin-jotl')))
    .update(JSON.stringify(options))
  const version = compiler.digest('hex').slice(0, 16)
  return {
    canInstrument: true,
    getCacheKey(source, file, call) {
      // Here, because Jest calls nothing else for a file that it has cached.
      checkSolidVersion(path.dirname(file))
      return pick(call).getCacheKey(source, file, call) + version
    },
    process: (source, file, call) => pick(call).process(source, file, call),
  }
}

function babelOptions(options: Options, isEsm: boolean): TransformOptions {
  const { generate = 'dom', hydratable = false, moduleName = 'solid-js/web' } = options
  const typescript = require.resolve('@babel/plugin-transform-typescript')
  const toCommonJs = [
    require.resolve('@babel/plugin-transform-dynamic-import'),
    require.resolve('@babel/plugin-transform-modules-commonjs'),
  ]
  return {
    babelrc: false,
    configFile: false,
    browserslistConfigFile: false,
    plugins: [[require.resolve('babel-plugin-jotl'), options], ...(isEsm ? [] : toCommonJs)],
    presets: [[require.resolve('babel-preset-solid'), { generate, hydratable, moduleName }]],
    overrides: [
      { test: /\.[cm]?ts$/, plugins: [typescript] },
      { test: /\.tsx$/, plugins: [[typescript, { isTSX: true }]] },
    ],
  }
}

/** Jest's own resolver, but it also finds a package that can only be imported, as many for Solid can. */
export function sync(specifier: string, given: ResolverOptions): string {
  // The project's Solid wins over one that is installed inside a package, so that there is one copy.
  const isProjects = /^solid-js(\/|$)/.test(specifier) && given.rootDir && hasSupportedSolid(given.rootDir)
  const options = isProjects ? { ...given, basedir: given.rootDir } : given
  try {
    return options.defaultResolver(specifier, options)
  } catch {
    return options.defaultResolver(specifier, { ...options, conditions: [...(options.conditions ?? []), 'import'] })
  }
}
