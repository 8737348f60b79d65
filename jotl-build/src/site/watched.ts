// The paths that a watcher has to follow for some results. Many of them do not exist: it waits for them to appear.
import fs from 'node:fs'
import path from 'node:path'
import type { Diagnostic } from 'babel-plugin-jotl/internal'
import { isPrivateName } from '../discover/folder'
import { pathOfRead, treeRead, type Read } from '../reads'
import type { Sources } from '../sources'
import type { PageResult } from '../types'
import { candidatesOf, configurationFor, rivalsOf } from './resolution'
import { substitute, type Alias } from './tsconfig'

/** The files that a result came from, the folders that it listed, and the paths that could redirect its imports. */
export function watchedFor(result: PageResult, sources: Sources): string[] {
  return [...watchedForAll([result], sources)]
}

/** `pages` are sources that lie in a folder which is watched as a whole, and so need no rivals of their own. */
export function watchedForAll(results: PageResult[], sources: Sources, pages = new Set<string>()): Set<string> {
  const files = new Set(results.flatMap((result) => result.files))
  const reads = new Set(results.flatMap((result) => result.reads ?? []))
  const diagnostics = results.flatMap((result) => result.diagnostics)
  const importing = results.flatMap((result) =>
    result.files.length > 1 || result.diagnostics.length > 0 ? result.files : [],
  )
  const { files: configFiles, aliases } = configurationFor(new Set(importing))
  return new Set([
    ...files,
    ...[...files].flatMap((file) => (pages.has(file) ? [] : rivalsOf(file, aliases))),
    ...configFiles,
    ...[...reads].flatMap((set) => [...set].flatMap(pathsOfRead)),
    ...diagnostics.flatMap((diagnostic) => [diagnostic.id, ...missingPaths(diagnostic, sources, aliases)]),
  ])
}

function pathsOfRead(read: Read): string[] {
  const target = pathOfRead(read)
  return read === treeRead(target) ? foldersIn(target) : [target]
}

function foldersIn(folder: string): string[] {
  try {
    const entries = fs.readdirSync(folder, { withFileTypes: true })
    const inner = entries.filter((entry) => entry.isDirectory() && !isPrivateName(entry.name))
    return [folder, ...inner.flatMap(({ name }) => foldersIn(path.join(folder, name)))]
  } catch {
    return [folder]
  }
}

/** Where a file could appear that mends an import. */
function missingPaths({ code, id, loc }: Diagnostic, sources: Sources, aliases: Alias[]): string[] {
  if (code !== 'import-not-found' && code !== 'package-not-found') return []
  let specifier: string
  try {
    specifier = sources.read(id).slice(loc.start.index + 1, loc.end.index - 1)
  } catch {
    return []
  }
  const folder = path.dirname(id)
  if (code === 'import-not-found') return candidatesOf(path.resolve(folder, specifier.replace(/\?\w+$/, '')))
  const paths = aliases.flatMap(([pattern, targets]) => substitute(specifier, pattern, targets)).flatMap(candidatesOf)
  for (let step = folder; step !== path.dirname(step); step = path.dirname(step)) {
    paths.push(path.join(step, 'node_modules', specifier))
  }
  return paths
}
