import path from 'node:path'
import type { Diagnostic, Range } from 'babel-plugin-jotl/internal'
import { foldName, isFromData } from '../discover/routes'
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

  /** Gives an error for each page whose place is taken, and a warning if it would be on some file systems. */
  private addPages(built: BuiltSource[], files: Map<string, SiteOutput>): Diagnostic[] {
    const { root, sources } = this.options
    const diagnostics: Diagnostic[] = []
    const sourceOf = new Map<string, string>()
    const byFoldedName = new Map([...files.keys()].map((name) => [foldName(name), name]))
    const nameOf = (id: string) => path.relative(root, id).replaceAll(path.sep, '/')
    for (const { id, pages } of built) {
      let params: Range | undefined
      const place = (): Range => (params ??= isFromData(nameOf(id)) ? sources.positions.ofParams(id) : {})
      for (const { route, output } of pages) {
        if (files.has(route)) {
          const owner = sourceOf.get(route)
          diagnostics.push(sources.diagnose('duplicate-page', id, place(), route, owner ? nameOf(owner) : route))
          continue
        }
        const folded = foldName(route)
        const twin = byFoldedName.get(folded)
        if (twin) diagnostics.push(sources.diagnose('similar-routes', id, place(), route, twin))
        else byFoldedName.set(folded, route)
        sourceOf.set(route, id)
        files.set(route, output)
      }
    }
    return diagnostics
  }
}
