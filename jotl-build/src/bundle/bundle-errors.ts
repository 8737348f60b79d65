import fs from 'node:fs'
import path from 'node:path'
import { nearest, type Diagnostic } from 'babel-plugin-jotl/internal'
import type { Location } from 'esbuild'
import { EXTENSIONS } from '../resolver'
import type { Project } from './bundler'
import type { Sources } from '../sources'

/** One of esbuild's errors, in JOTL's words and at its place in the user's file. */
export function diagnoseMessage(text: string, location: Location, { root, sources }: Project): Diagnostic {
  const id = path.resolve(root, location.file)
  const unresolved = /^Could not resolve "(.*)"/.exec(text)?.[1]
  if (unresolved !== undefined) return notFound(unresolved, id, sources)

  // esbuild counts bytes, and in a compiled file it counts those of the compiled code.
  const bytes = Buffer.from(location.lineText)
  const column = bytes.subarray(0, location.column).toString().length
  const token = bytes.subarray(location.column, location.column + location.length).toString()
  const at = /\.(jot|[jt]sx)$/i.test(id)
    ? (sources.find(id, token.replace(/^["']|["']$/g, '')) ?? {})
    : sources.at(id, location.line, column, token.length)
  return sources.diagnose('import-failed', id, at, reword(text))
}

function reword(text: string): string {
  const [, file, name] = /^No matching export in "(.*)" for import "(.*)"/.exec(text) ?? []
  if (name === 'default') return `${file} has no default export. Import a name in braces: \`{ name }\`.`
  if (name) return `${file} does not export \`${name}\`. Export it there, or correct the name.`
  const extension = /^No loader is configured for "(.*?)" files/.exec(text)?.[1]
  return extension ? `A ${extension} file is not a module. Add \`?raw\` to its path to import its text.` : `${text}.`
}

function notFound(specifier: string, importer: string, sources: Sources): Diagnostic {
  const at = sources.findImport(importer, specifier)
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
