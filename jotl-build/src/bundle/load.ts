import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { transform, type Loader, type OnLoadResult } from 'esbuild'
import type { Output } from '../solid-preset'
import type { Project, Request } from './bundler'
import { isInstalled } from '../analyse/graph'
import { presetFor } from '../analyse/modules'

interface Loaded {
  contents: string
  loader: Loader
}

const SCRIPT = /\.[cm]?[jt]s$/

/** The JavaScript or TypeScript of a file in a page build, or undefined when esbuild can read it unaided. */
export async function load(id: string, project: Project, request: Request): Promise<OnLoadResult | undefined> {
  // Stylesheets go into the head of each page that imports them.
  if (id.endsWith('.css')) return { contents: '' }
  const planned = await request.codeOf?.(id, request.sourceMaps ?? false)
  const compiled: Loaded | undefined = planned
    ? { contents: withMap(planned, request.sourceMaps ?? false), loader: 'js' }
    : compile(id, project, request)
  if (request.target === 'browser') return compiled
  const loaded = compiled ?? readScript(id, request)
  if (!loaded) return undefined
  if (isPlainCommonJs(id, loaded.contents)) return { contents: `module.exports = require(${quote(id)}.toString())` }
  return /import\.meta\.|__(dir|file)name/.test(loaded.contents) ? inPlace(id, loaded, request) : loaded
}

function compile(
  id: string,
  { sources, modules }: Project,
  { target, sourceMaps = false }: Request,
): Loaded | undefined {
  if (modules.isJot(id))
    return { contents: withMap(modules.compileWhole(id, target, sourceMaps), sourceMaps), loader: 'js' }
  if (!/\.[jt]sx$/.test(id)) return undefined
  const { compileJsx } = require('../solid-preset') as typeof import('../solid-preset')
  const source = sources.read(id)
  try {
    const output = compileJsx(source, { ...modules.options, id, sourceMaps, ...presetFor(target) })
    return { contents: withMap(output, sourceMaps), loader: 'js' }
  } catch (error) {
    const { loc, message } = error as Error & { loc?: { index: number } }
    const reason = message
      .split('\n')[0]
      .replace(`${id}: `, '')
      .replace(/\.? \(\d+:\d+\):?$/, '')
    throw sources.error([sources.diagnose('import-failed', id, { start: loc?.index }, `${reason}.`)])
  }
}

function readScript(id: string, { sourceMaps = false }: Request): Loaded | undefined {
  if (!SCRIPT.test(id)) return undefined
  const source = fs.readFileSync(id, 'utf8')
  const preset = () => require('../solid-preset') as typeof import('../solid-preset')
  const mayMakeMarkup = source.includes('solid-js') && !/[\\/](?:solid-js|jotl-runtime)[\\/]/.test(id)
  const marked = mayMakeMarkup ? preset().markCompiled(source, { id, sourceMaps }) : undefined
  return { contents: marked ? withMap(marked, sourceMaps) : source, loader: id.endsWith('ts') ? 'ts' : 'js' }
}

export function withMap({ code, map }: Output, wanted: boolean): string {
  if (!wanted) return code
  const data = Buffer.from(JSON.stringify(map)).toString('base64')
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${data}`
}

/** Node loads such a package itself, from a path that esbuild cannot read, since it may hold native code. */
function isPlainCommonJs(id: string, code: string): boolean {
  const isModule = /(^|[;}])\s*(import|export)\b/m.test(code)
  return isInstalled(id) && /\.c?js$/.test(id) && !isModule && !code.includes('solid-js')
}

/** Lets a module that looks for files beside itself find them, though it runs from a bundle. */
async function inPlace(id: string, loaded: Loaded, { sourceMaps }: Request): Promise<Loaded> {
  const [filename, dirname] = [quote(id), quote(path.dirname(id))]
  const define = {
    'import.meta.url': quote(pathToFileURL(id).href),
    'import.meta.filename': filename,
    'import.meta.dirname': dirname,
    __filename: filename,
    __dirname: dirname,
  }
  const options = { loader: loaded.loader, define, sourcefile: id, sourcemap: sourceMaps && ('inline' as const) }
  // A syntax error is left for the bundle to report.
  const result = await transform(loaded.contents, options).catch(() => undefined)
  return result ? { contents: result.code, loader: 'js' } : loaded
}

const quote = JSON.stringify
