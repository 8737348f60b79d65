import fs from 'node:fs'
import path from 'node:path'
import { nearest, type Diagnostic } from 'babel-plugin-jotl/internal'
import type { OnProgress } from '../builder'
import type { SiteOptions } from '../options'
import { distinct, isError } from '../sources'
import { isAsset, isPageSource, listSite } from '../discover/folder'
import { cssLinks, type Link } from '../link/links'
import { Publisher, type Published, type TextOutput } from '../link/publisher'
import { candidatesFor, normalizeBase } from '../discover/routes'
import { SitePages, type Entry } from './site-pages'

/** A file of the built site. It keeps its identity from one build to the next unless it may have changed. */
export type SiteOutput = TextOutput | { kind: 'copy'; from: string }

export interface SiteBuild {
  /** By their paths within the site, in an order that is safe to write: pages come after what they load. */
  files: Map<string, SiteOutput>
  diagnostics: Diagnostic[]
  /** How many pages were built anew. */
  rebuilt: number
}

export interface Selection {
  /** A folder inside the site that is no part of it. */
  skip?: string
  /** The paths of the only sources that give pages. Then only the files that they link to are copied. */
  only?: string[]
}

/** Suggestions compare a link with every file of the site, so only the first few get one. */
const MOST_SUGGESTIONS = 50

/** A folder of sources as the files of a site, in memory. */
export class Site {
  readonly pages: SitePages<Published>
  private readonly base: string
  private readonly copies = new Map<string, SiteOutput>()

  constructor(
    private readonly root: string,
    private readonly options: SiteOptions,
    private readonly selection: Selection = {},
  ) {
    this.base = normalizeBase(options.base)
    this.pages = new SitePages(root, options, { form: 'shared', base: this.base })
  }

  changed(file: string): void {
    this.pages.changed(file)
    this.copies.delete(file)
  }

  /** Every file whose change may change the site. */
  watched(): string[] {
    return [...this.pages.watched(), ...this.copies.keys()]
  }

  async build(onProgress?: OnProgress): Promise<SiteBuild> {
    const { skip, only } = this.selection
    const inputs = listSite(this.root, { skip })
    const sources = only
      ? only.map((id): [string, string] => [path.relative(this.root, id).replaceAll(path.sep, '/'), id])
      : [...inputs].filter(([name]) => isPageSource(name))
    this.pages.keepOnly(new Map(sources))
    const publisher = new Publisher(this.options)
    const rebuilt = await this.pages.refresh(sources, (page, route) => publisher.publish(page, route), onProgress)

    const entries = sources.map(([name]) => this.pages.entries.get(name)!)
    const published = entries.flatMap(({ pages }) => pages)
    const files = new Map([...this.copiesFor(inputs, published), ...published.flatMap(({ assets }) => assets)])
    const diagnostics = entries.flatMap(({ result }) => result.diagnostics).concat(this.addPages(entries, files))
    // A page that failed is missing, and the links to it are not at fault.
    const warnings = diagnostics.some(isError) ? [] : this.checkLinks(entries, files)
    return { files, diagnostics: distinct(diagnostics.concat(warnings)), rebuilt }
  }

  /** A source, or a file below a `_` name, is copied only if a page or a copied stylesheet links to it. */
  private copiesFor(inputs: Map<string, string>, published: Published[]): [string, SiteOutput][] {
    const imported = this.pages.dependencies()
    const wanted = new Set(published.flatMap(({ links }) => links.map(({ target }) => target)))
    for (const [name, file] of this.selection.only ? [] : inputs)
      if (isAsset(name) && !imported.has(file)) wanted.add(name)
    // A set's loop also visits what is added meanwhile.
    for (const name of wanted) {
      const css = name.endsWith('.css') ? readOrEmpty(inputs.get(name)) : ''
      for (const { target } of cssLinks(css, name, this.base)) wanted.add(target)
    }
    const copied = [...inputs].filter(([name]) => wanted.has(name))
    return copied.map(([name, from]) => {
      if (!this.copies.has(from)) this.copies.set(from, { kind: 'copy', from })
      return [name, this.copies.get(from)!]
    })
  }

  /** Gives an error for each page whose place is taken. */
  private addPages(entries: Entry<Published>[], files: Map<string, SiteOutput>): Diagnostic[] {
    const owners = new Map([...files.keys()].map((name) => [name, name]))
    return entries.flatMap(({ id, pages }) =>
      pages.flatMap(({ route, output }) => {
        const owner = owners.get(route)
        if (owner) return this.pages.builder.sources.diagnose('duplicate-page', id, {}, route, owner)
        owners.set(route, path.relative(this.root, id).replaceAll(path.sep, '/'))
        files.set(route, output)
        return []
      }),
    )
  }

  private checkLinks(entries: Entry<Published>[], files: Map<string, SiteOutput>): Diagnostic[] {
    const { sources } = this.pages.builder
    const warnings = new Map<string, Diagnostic>()
    const isBroken = ({ target }: Link) => !files.has(target) && !candidatesFor(target).some((name) => files.has(name))
    for (const { id, pages, result } of entries) {
      for (const link of pages.flatMap(({ links }) => links.filter(isBroken))) {
        const { address, isNavigation } = link
        // The page comes last among its files, and a layout's link is reported once, in the layout.
        const file = result.files.findLast((each) => sources.findAddress(each, address)) ?? id
        const key = `${file} ${address}`
        if (warnings.has(key)) continue
        const near = warnings.size < MOST_SUGGESTIONS ? suggestion(link, files) : undefined
        const at = sources.findAddress(file, address) ?? {}
        warnings.set(key, sources.diagnose(isNavigation ? 'broken-link' : 'missing-asset', file, at, address, near))
      }
    }
    return [...warnings.values()]
  }
}

/** Whoever copies a file that cannot be read says so. */
function readOrEmpty(file: string | undefined): string {
  try {
    return file ? fs.readFileSync(file, 'utf8') : ''
  } catch {
    return ''
  }
}

/** The address with the nearest name in the folder that it leads to. */
function suggestion({ address, target }: Link, files: Map<string, SiteOutput>): string | undefined {
  const { dir, name, ext } = path.posix.parse(target)
  const siblings = [...files.keys()]
    .map(path.posix.parse)
    .filter((file) => file.dir === dir && file.ext === (ext || '.html'))
  const near = nearest(
    name,
    siblings.map((file) => file.name),
  )
  const at = address.lastIndexOf(name)
  return near && at >= 0 ? address.slice(0, at) + near + address.slice(at + name.length) : undefined
}
