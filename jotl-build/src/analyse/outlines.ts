// Lets the compiler, and the check of a page's nesting, look at the components of other files.
import fs from 'node:fs'
import path from 'node:path'
import { draftSource, type Draft, type Options, type OutlineLoader } from 'babel-plugin-jotl/internal'
import { diagnosticsOf, type Sources } from '../sources'

export class Outlines {
  /** These drafts are only read, unlike those that go on to be compiled. */
  private readonly drafts = new Map<string, Draft | undefined>()
  /** By file, the files whose compiled code depends on its outline. */
  private readonly readers = new Map<string, Set<string>>()

  constructor(
    private readonly sources: Sources,
    private readonly options: Options,
  ) {}

  /** A loader for compiling the file `reader`. */
  loaderFor(reader: string): OutlineLoader {
    return (specifier, importer) => {
      if (!/^\.\.?\/.*\.jot$/i.test(specifier)) return undefined
      const named = path.resolve(path.dirname(importer), specifier)
      const id = this.drafts.has(named) || !fs.existsSync(named) ? named : fs.realpathSync(named)
      this.readers.set(id, (this.readers.get(id) ?? new Set<string>()).add(reader))
      return this.draft(id)?.context.outline
    }
  }

  /** A file's lowered markup, unless it cannot be read. The build reports that in its own place. */
  draft(id: string): Draft | undefined {
    if (!this.drafts.has(id)) {
      try {
        this.drafts.set(id, draftSource(this.sources.read(id), { ...this.options, id }))
      } catch (error) {
        diagnosticsOf(error)
        return undefined
      }
    }
    return this.drafts.get(id)
  }

  /** Drops a file that has changed, and gives the files that must be compiled again because of it. */
  forget(id: string): Iterable<string> {
    const readers = this.readers.get(id) ?? []
    this.drafts.delete(id)
    this.readers.delete(id)
    return readers
  }
}
