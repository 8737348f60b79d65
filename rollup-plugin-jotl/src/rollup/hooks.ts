// What the Rollup and Vite plugins do with a module.
import fs from 'node:fs/promises'
import path from 'node:path'
import { checkSolidVersion, COMPILED_MARK, decodeSource } from 'babel-plugin-jotl/internal'
import type { PluginContext, SourceDescription } from 'rollup'
import { compileJsx, undestructureJsx } from 'jotl-build/toolchain'
import { compileModule, type ModuleOptions } from './compile-module'
import { jotFileOf } from './ids'
import type { PluginOptions } from './options'
import { errorOf, logOf, syntaxErrorOf } from './report'

type Context = Pick<PluginContext, 'warn' | 'error'>

export type Transformed = Pick<SourceDescription, 'code' | 'meta'> & { map: string }

/** A bundler would read any file as UTF-8. One in that encoding is left to it, and to any other plugin. */
export async function loadJot(context: Context, id: string): Promise<string | null> {
  const file = jotFileOf(id)
  const bytes = file && (await fs.readFile(file).catch(() => undefined))
  if (!bytes) return null
  try {
    const source = decodeSource(bytes, file)
    return source === bytes.toString() ? null : source
  } catch (error) {
    return context.error(errorOf(error, () => bytes.toString()))
  }
}

export function transformJot(context: Context, source: string, id: string, options: ModuleOptions): Transformed | null {
  const file = jotFileOf(id)
  if (!file || source.startsWith(COMPILED_MARK)) return null
  checkSolidVersion(path.dirname(file))
  try {
    const { code, map, warnings, sheets } = compileModule(source, file, options)
    for (const warning of warnings) context.warn(logOf(warning, source))
    // A bundler keeps `meta` with a module that it does not transform again.
    return { code, map: JSON.stringify(map), meta: { jotl: { sheets } } }
  } catch (error) {
    return context.error(errorOf(error, () => source))
  }
}

/** With `jsx: 'preserve'`, all that there may be to do is to keep destructured props reactive. */
export function transformJsx(
  context: Context,
  source: string,
  file: string,
  options: PluginOptions,
): Transformed | null {
  if (options.jsx === 'preserve' && !options.undestructure) return null
  try {
    const compile = options.jsx === 'preserve' ? undestructureJsx : compileJsx
    const { code, map } = compile(source, { ...options, id: file, sourceMaps: true })
    return { code, map: JSON.stringify(map) }
  } catch (error) {
    return context.error(syntaxErrorOf(error, file))
  }
}
