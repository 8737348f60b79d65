import { isBuiltin } from 'node:module'
import path from 'node:path'
import { checkSolidVersion } from 'babel-plugin-jotl/internal'
import type { Plugin, PluginContext, TransformResult } from 'rollup'
import { isOwn, isSolid, Resolver } from 'jotl-build/toolchain'
import { transformJsx } from './hooks'
import { fileOf, isJsxFile } from './ids'
import type { PluginOptions } from './options'
import { syntaxErrorOf } from './report'

/** Goes after every other plugin and does what they have left undone, so that JOTL alone can bundle a Solid app. */
export function fallback(options: PluginOptions): Plugin {
  const resolver = new Resolver(options.generate === 'ssr' ? 'server' : 'browser', ['solid'])
  let appFolder: string | undefined
  return {
    name: 'jotl-fallback',
    resolveId(specifier, importer) {
      if (!importer || fileOf(specifier) !== specifier || isBuiltin(specifier)) return null
      const from = path.isAbsolute(importer) ? path.dirname(importer) : process.cwd()
      if (isSolid(specifier) && !appFolder) checkSolidVersion(from)
      // Every import of Solid resolves from where the app first asked for it, so that there is one copy.
      const folder = isSolid(specifier) ? (appFolder ??= from) : from
      return resolver.find(specifier, folder) ?? (isOwn(specifier) ? resolver.findOwn(specifier) : null)
    },
    transform(code, id) {
      const file = fileOf(id) ?? ''
      // No JSON has an `export` at the start of a line, so there another plugin has been first.
      if (file.endsWith('.json')) return /^\s*export\b/m.test(code) ? null : strip(this, code, file, 'json')
      if (/\.[cm]?ts$/.test(file)) return strip(this, code, file, 'ts')
      return isJsxFile(file) ? transformJsx(this, code, file, { ...options, undestructure: false }) : null
    },
  }
}

async function strip(context: PluginContext, source: string, file: string, loader: 'ts' | 'json') {
  const { transform } = require('esbuild') as typeof import('esbuild')
  const format = loader === 'json' ? 'esm' : undefined
  return transform(source, { loader, format, sourcefile: file, sourcemap: true }).then(
    ({ code, map }): TransformResult => ({ code, map }),
    (error) => context.error(syntaxErrorOf(error, file)),
  )
}
