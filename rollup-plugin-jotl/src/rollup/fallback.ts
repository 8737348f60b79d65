import { isBuiltin } from 'node:module'
import path from 'node:path'
import type { Plugin, TransformResult } from 'rollup'
import { isOwn, isSolid, Resolver } from '../resolver'
import { compileJsx } from '../solid-preset'
import type { PluginOptions } from './options'

/** Goes after every other plugin and does what they have left undone, so that JOTL alone can bundle a Solid app. */
export function fallback(options: PluginOptions): Plugin {
  const resolver = new Resolver(options.generate === 'ssr' ? 'server' : 'browser', ['solid'])
  let appFolder: string | undefined
  return {
    name: 'jotl-fallback',
    resolveId(specifier, importer) {
      if (!importer || specifier.startsWith('\0') || isBuiltin(specifier)) return null
      // Every import of Solid resolves from where the app first asked for it, so that there is one copy.
      const folder = isSolid(specifier) ? (appFolder ??= path.dirname(importer)) : path.dirname(importer)
      return resolver.find(specifier, folder) ?? (isOwn(specifier) ? resolver.findOwn(specifier) : null)
    },
    async transform(code, id) {
      if (id.endsWith('.json')) return isJson(code) ? strip(code, id, 'json') : null
      if (/\.[cm]?ts$/.test(id)) return strip(code, id, 'ts')
      if (!/\.[jt]sx$/.test(id)) return null
      return compileJsx(code, { ...options, id, sourceMaps: true }) as TransformResult
    },
  }
}

function isJson(code: string): boolean {
  try {
    JSON.parse(code)
    return true
  } catch {
    return false
  }
}

async function strip(source: string, id: string, loader: 'ts' | 'json'): Promise<TransformResult> {
  const { transform } = require('esbuild') as typeof import('esbuild')
  const format = loader === 'json' ? 'esm' : undefined
  const { code, map } = await transform(source, { loader, format, sourcefile: id, sourcemap: true })
  return { code, map }
}
