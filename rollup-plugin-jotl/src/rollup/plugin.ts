import fs from 'node:fs/promises'
import { COMPILED_MARK, decodeSource } from 'babel-plugin-jotl/internal'
import type { Plugin, TransformResult } from 'rollup'
import { compileModule } from './compile-module'
import { fallback } from './fallback'
import { checkPluginOptions, type PluginOptions } from './options'
import { errorOf, logOf } from './report'

export function jotl(options: PluginOptions = {}): Plugin {
  checkPluginOptions(options)
  return {
    name: 'jotl',
    options: (input) => ({ ...input, plugins: [input.plugins, fallback(options)] }),
    // Rollup would read any file as UTF-8.
    async load(id) {
      const bytes = id.endsWith('.jot') && (await fs.readFile(id).catch(() => undefined))
      if (!bytes) return null
      this.addWatchFile(id)
      try {
        return decodeSource(bytes, id)
      } catch (error) {
        return this.error(errorOf(error, bytes.toString()))
      }
    },
    transform(source, id) {
      if (!id.endsWith('.jot') || source.startsWith(COMPILED_MARK)) return null
      try {
        const { warnings, ...output } = compileModule(source, id, options)
        for (const warning of warnings) this.warn(logOf(warning, source))
        return output as TransformResult
      } catch (error) {
        return this.error(errorOf(error, source))
      }
    },
  }
}
