import fs from 'node:fs'
import { SourceMap, type SourceMapping } from 'node:module'
import path from 'node:path'
import { nearest, type Diagnostic, type Range } from 'babel-plugin-jotl/internal'
import type { Location } from 'esbuild'
import { EXTENSIONS } from '../resolver'
import type { Project, Request } from './bundler'
import { load } from './load'
import type { Sources } from '../sources'

/** One of esbuild's errors, in JOTL's words and at its place in the user's file. `request` is the bundle that failed. */
export async function diagnoseMessage(
  text: string,
  location: Location,
  project: Project,
  request?: Request,
): Promise<Diagnostic> {
  const { root, sources } = project
  const id = path.resolve(root, location.file.replace(/\?\w+$/, ''))
  const unresolved = /^Could not resolve "(.*)"/.exec(text)?.[1]
  if (unresolved !== undefined) return notFound(unresolved, id, sources)
  const map = request && (await sourceMapOf(id, project, request))
  return sources.diagnose('import-failed', id, rangeOf(location, id, sources, map), reword(text))
}

/** esbuild's place is in the code that it was handed, so `map` leads back from there if that code was compiled. */
function rangeOf(location: Location, id: string, sources: Sources, map: SourceMap | undefined): Range {
  // esbuild counts bytes.
  const bytes = Buffer.from(location.lineText)
  const column = bytes.subarray(0, location.column).toString().length
  const { length } = bytes.subarray(location.column, location.column + location.length).toString()
  if (!map) return sources.at(id, location.line, column, length)
  const entry: Partial<SourceMapping> = map.findEntry(location.line - 1, column)
  const { generatedLine, originalLine, originalColumn = 0 } = entry
  if (generatedLine !== location.line - 1 || originalLine === undefined) return {}
  return sources.positions.ofNodeAt(id, sources.at(id, originalLine + 1, originalColumn).start!)
}

const INLINE_MAP = '//# sourceMappingURL=data:application/json;base64,'

/** Maps cost time, so a file is compiled with one only when it has an error. Undefined if it is not compiled. */
async function sourceMapOf(id: string, project: Project, request: Request): Promise<SourceMap | undefined> {
  const code = (await load(id, project, { ...request, sourceMaps: true }))?.contents
  if (typeof code !== 'string' || !code.includes(INLINE_MAP) || code === project.sources.read(id)) return undefined
  const base64 = code.slice(code.lastIndexOf(INLINE_MAP) + INLINE_MAP.length)
  return new SourceMap(JSON.parse(Buffer.from(base64, 'base64').toString()))
}

function reword(text: string): string {
  const [, file, name] = /^No matching export in "(.*)" for import "(.*)"/.exec(text) ?? []
  if (name === 'default') return `${file} has no default export. Import a name in braces: \`{ name }\`.`
  if (name) return `${file} does not export \`${name}\`. Export it there, or correct the name.`
  const extension = /^No loader is configured for "(.*?)" files/.exec(text)?.[1]
  return extension ? `A ${extension} file is not a module. Add \`?raw\` to its path to import its text.` : `${text}.`
}

function notFound(specifier: string, importer: string, sources: Sources): Diagnostic {
  const at = sources.positions.ofImport(importer, specifier)
  const folder = path.dirname(importer)
  if (!/^[./]/.test(specifier)) {
    const isFile = ['', ...EXTENSIONS].some((extension) => fs.existsSync(path.join(folder, specifier + extension)))
    const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/')
    return sources.diagnose('package-not-found', importer, at, name, isFile ? `./${specifier}` : undefined)
  }
  const prefix = specifier.slice(0, specifier.lastIndexOf('/') + 1)
  const near = nearest(specifier.slice(prefix.length), namesIn(path.resolve(folder, prefix), importer))
  return sources.diagnose('import-not-found', importer, at, specifier, near && prefix + near)
}

function namesIn(folder: string, except: string): string[] {
  try {
    return fs.readdirSync(folder).filter((name) => path.join(folder, name) !== except)
  } catch {
    return []
  }
}
