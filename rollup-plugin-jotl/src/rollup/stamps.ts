// Finds changes that a bundler's watcher did not report. Those watchers miss a folder that is swapped for another, and
// some files that did not exist when they were asked to watch them.
import fs from 'node:fs'

/** How often to look. */
export const POLL_MS = 1000

export class Stamps {
  private readonly stamps = new Map<string, string>()

  /** Remembers how new paths stand. A file that changed after the time `since` may have been read before that. */
  record(paths: string[], since: number): void {
    for (const file of paths) if (!this.stamps.has(file)) this.stamps.set(file, stampOf(file, since))
  }

  /** The paths that have changed since they were recorded. */
  changed(): string[] {
    return [...this.stamps].flatMap(([file, before]) => (stampOf(file) === before ? [] : file))
  }

  renew(file: string): void {
    this.stamps.set(file, stampOf(file))
  }

  /** The recorded paths that are files. */
  files(): string[] {
    return [...this.stamps].flatMap(([file, stamp]) => (stamp.startsWith('file') ? file : []))
  }
}

/** A folder's time would change at each save of an editor that writes a draft first, so its names are compared. */
function stampOf(file: string, since = Infinity): string {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false })
    if (!stats) return 'missing'
    if (stats.isDirectory()) return `folder ${fs.readdirSync(file).join('/')}`
    return stats.ctimeMs >= since ? 'file, perhaps changed' : `file ${stats.ino} ${stats.size} ${stats.ctimeMs}`
  } catch {
    return 'missing'
  }
}
