// Whether a module that is not JOTL could hold reactive state. It is asked before anything is bundled.
import fs from 'node:fs'
import { isBuiltin } from 'node:module'
import path from 'node:path'
import { isOwn, Resolver } from '../resolver'
import { isInstalled } from './graph'

const resolver = new Resolver('server', ['solid'])

/** Whatever looks like an import. One in a comment only makes the answer more careful. */
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g

export function findImport(specifier: string, folder: string): string | undefined {
  if (isBuiltin(specifier)) return undefined
  // Most imports name their file, and the resolver would read every package.json above it first.
  const named = /^\.\.?\/.*\.(jot|json|ts)$/.test(specifier) && path.resolve(folder, specifier)
  if (named && fs.existsSync(named) && fs.statSync(named).isFile()) return fs.realpathSync(named)
  return resolver.find(specifier.replace(/\?\w+$/, ''), folder)
}

/** `seen` gains each file that the answer rests on. */
export function mayReachSolid(
  specifier: string,
  folder: string,
  seen: Set<string>,
  visited = new Set<string>(),
): boolean {
  if (isBuiltin(specifier) || specifier.endsWith('?raw')) return false
  const id = isOwn(specifier) ? undefined : findImport(specifier, folder)
  if (!id || /\.(?:jot|[jt]sx)$/.test(id)) return true
  if (!/\.[cm]?[jt]s$/.test(id) || visited.has(id)) return false
  if (isInstalled(id)) return manifestAbove(id).includes('solid')
  visited.add(id)
  seen.add(id)
  const imports = [...fs.readFileSync(id, 'utf8').matchAll(SPECIFIER)]
  return imports.some(([, next]) => mayReachSolid(next, path.dirname(id), seen, visited))
}

/** The package.json of the installed package that holds a file. */
function manifestAbove(id: string): string {
  const [root] = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id)!
  const manifest = path.join(root, 'package.json')
  return fs.existsSync(manifest) ? fs.readFileSync(manifest, 'utf8') : 'solid'
}
