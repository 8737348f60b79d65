import path from 'node:path'
import { pathOfRead } from '../reads'
import type { Sources } from '../sources'
import type { PageResult } from '../types'

/** The files that a result came from, and the imports that it could not find, for which a watcher must wait. */
export function watchedFor({ files, diagnostics, reads = [] }: PageResult, sources: Sources): string[] {
  const missing = diagnostics.filter(({ code }) => code === 'import-not-found')
  return files.concat(
    reads.flatMap((set) => Array.from(set, pathOfRead)),
    missing.flatMap(({ id, loc }) => {
      try {
        return path.resolve(path.dirname(id), sources.read(id).slice(loc.start.index + 1, loc.end.index - 1))
      } catch {
        return []
      }
    }),
  )
}
