// Says which pages depend on each read of the disk. A module may keep what it read for one page and give it to the
// next, so a read counts for every page that imports a module which took part in it.
import type { Read } from '../reads'

/** Reads, each with the file or the package that made it or may have kept its result. */
export type ReadEntries = [keeper: string, read: Read][]

const PACKAGE = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/

/** The files of a package count as one, since only its entry is known to be imported. */
export const keeperOf = (file: string): string => PACKAGE.exec(file)?.[0] ?? file

export class ReadLog {
  private readonly reads = new Map<string, Set<Read>>()
  private readonly written = new Set<string>()

  add(entries: ReadEntries, written: string[] = []): void {
    for (const file of written) this.written.add(file)
    for (const [keeper, read] of entries) {
      if (!this.reads.has(keeper)) this.reads.set(keeper, new Set())
      this.reads.get(keeper)!.add(read)
    }
  }

  /** Leaves out the files that the build wrote, such as a cache, or each build would set off the next. */
  dropWritten(): void {
    for (const reads of this.written.size > 0 ? this.reads.values() : []) {
      for (const read of reads) if (this.written.has(read)) reads.delete(read)
    }
  }

  /** The reads of a page that imports `files`. Pages share the sets. */
  readsOf(files: string[]): ReadonlySet<Read>[] {
    if (this.reads.size === 0) return []
    return [...new Set(files.map(keeperOf))].flatMap((keeper) => this.reads.get(keeper) ?? [])
  }
}
