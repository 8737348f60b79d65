import path from 'node:path'
import type { Sources } from '../sources'
import type { PageResult } from '../types'

/** The files that a result came from, and the imports that it could not find, for which a watcher must wait. */
export function watchedFor({ files, diagnostics }: PageResult, sources: Sources): string[] {
  const missing = diagnostics.filter(({ code }) => code === 'import-not-found')
  return files.concat(
    missing.flatMap(({ id, loc }) => {
      try {
        return path.resolve(path.dirname(id), sources.read(id).slice(loc.start.index + 1, loc.end.index - 1))
      } catch {
        return []
      }
    }),
  )
}
