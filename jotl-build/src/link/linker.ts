import path from 'node:path'
import type { Diagnostic } from 'babel-plugin-jotl/internal'
import { distinct, isError, type Sources } from '../sources'
import { checkLinks } from './broken-links'
import { Copies, type Copy } from './copies'
import type { Published, TextOutput } from './publisher'

/** A file of the built site. It keeps its identity from one build to the next unless it may have changed. */
export type SiteOutput = TextOutput | Copy

/** A source with the pages that it gave. */
export interface BuiltSource {
  id: string
  pages: Published[]
  result: { files: string[]; diagnostics: Diagnostic[] }
}

interface LinkerOptions {
  root: string
  base: string
  sources: Sources
  /** Whether the whole folder is built. Otherwise only the files that pages refer to are copied. */
  isWhole: boolean
}

/** Gathers built pages and the files that they need into one site, and checks that they fit together. */
export class Linker {
  private readonly copies: Copies

  constructor(private readonly options: LinkerOptions) {
    this.copies = new Copies(options.base, options.isWhole)
  }

  changed(file: string): void {
    this.copies.changed(file)
  }

  /** The files that are copied. */
  watched(): string[] {
    return this.copies.watched()
  }

  /** `inputs` lists the site's folder. `imported` holds the paths of the files that pages were built from. */
  link(
    built: BuiltSource[],
    inputs: Map<string, string>,
    imported: Set<string>,
  ): { files: Map<string, SiteOutput>; diagnostics: Diagnostic[] } {
    const published = built.flatMap(({ pages }) => pages)
    const copied = this.copies.select(inputs, published, imported)
    const files = new Map<string, SiteOutput>([...copied, ...published.flatMap(({ assets }) => assets)])
    const diagnostics = built.flatMap(({ result }) => result.diagnostics).concat(this.addPages(built, files))
    // A page that failed is missing, and the links to it are not at fault.
    const warnings = diagnostics.some(isError) ? [] : checkLinks(built, files, this.options.sources)
    return { files, diagnostics: distinct(diagnostics.concat(warnings)) }
  }

  /** Gives an error for each page whose place is taken. */
  private addPages(built: BuiltSource[], files: Map<string, SiteOutput>): Diagnostic[] {
    const { root, sources } = this.options
    const owners = new Map([...files.keys()].map((name) => [name, name]))
    return built.flatMap(({ id, pages }) =>
      pages.flatMap(({ route, output }) => {
        const owner = owners.get(route)
        if (owner) return sources.diagnose('duplicate-page', id, {}, route, owner)
        owners.set(route, path.relative(root, id).replaceAll(path.sep, '/'))
        files.set(route, output)
        return []
      }),
    )
  }
}
