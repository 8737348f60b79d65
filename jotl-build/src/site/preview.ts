import fs from 'node:fs'
import path from 'node:path'
import type { Diagnostic } from 'babel-plugin-jotl/internal'
import { writeDocument, type Layer } from 'jotl-runtime/document'
import { mapCss } from '../link/minify'
import type { SiteOptions } from '../options'
import { isError } from '../sources'
import type { Page } from '../types'
import { isCode, isPageSource, isPrivateName, listSite } from '../discover/folder'
import { isMovable, rewriteCss } from '../link/css-addresses'
import { rewriteLinks, type Link } from '../link/links'
import { addressOf, isFromData, mayGive, normalizeBase, routeName } from '../discover/routes'
import { SitePages } from './site-pages'

export interface PreviewPage {
  route: string
  html: string
  script: string
  /** What `styles.css` serves, by its `part`. */
  styles: string[]
  links: Link[]
}

export interface Found {
  page?: PreviewPage
  diagnostics: Diagnostic[]
  /** Whether this call built it. */
  isFresh: boolean
}

/** A site for the development server: a page is built when it is asked for, with its script and styles beside it. */
export class Preview {
  readonly base: string
  /** The route that is shown at the root. */
  readonly home: string
  readonly pages: SitePages<PreviewPage>

  /** `named` is a source to show at the root, whatever its name, in place of `index.jot`. */
  constructor(
    private readonly root: string,
    options: SiteOptions,
    private readonly named?: string,
  ) {
    this.base = normalizeBase(options.base)
    this.home = routeName(named ?? 'index.jot')
    this.pages = new SitePages(root, options, { form: 'debug', base: this.base }, named)
  }

  /** Tells whether a page that has been built depends on the file. */
  changed(file: string): boolean {
    const matters = this.pages.changed(file)
    const { entries } = this.pages
    for (const [name, { id, isStale }] of entries) if (isStale && !fs.existsSync(id)) entries.delete(name)
    return matters
  }

  /** The page at a route, or the errors of the source that would give it. */
  async find(route: string): Promise<Found | undefined> {
    // Only the folders on the way are read: a single page may lie in a home folder.
    const leadsThere = (folder: string) => route.startsWith(folder.replace(/\[.*/, ''))
    const sources = this.listSources(leadsThere).filter(([name]) => mayGive(name, route))
    let failed: Found | undefined
    for (const source of sources.sort(([a], [b]) => Number(isFromData(a)) - Number(isFromData(b)))) {
      const before = this.pages.entries.get(source[0])
      await this.pages.refresh([source], { publish: (page, at) => this.publish(page, at) })
      const entry = this.pages.entries.get(source[0])!
      const found = { diagnostics: entry.result.diagnostics, isFresh: entry !== before }
      const page = entry.pages.find((each) => each.route === route)
      if (found.diagnostics.some(isError)) failed ??= found
      else if (page) return { ...found, page }
    }
    return failed
  }

  /** The addresses of the pages at the top of the site. */
  addresses(): string[] {
    const names = this.listSources(() => false).map(([name]) => name)
    return names.filter((name) => !isFromData(name)).map((name) => addressOf(routeName(name), this.base))
  }

  /** Whether a file may be served as it is. As in a build, code is only if a page links to it. */
  isPublic(name: string): boolean {
    const pages = [...this.pages.entries.values()].flatMap((entry) => (entry.isStale ? [] : entry.pages))
    return !isCode(name) || pages.some(({ links }) => links.some(({ target }) => target === name))
  }

  /** Less those that a symbolic link takes out of the folder, or to a dot file. */
  private listSources(enters: (folder: string) => boolean): [name: string, id: string][] {
    const isWithin = (id: string) => {
      const relative = path.relative(this.root, id)
      return !path.isAbsolute(relative) && !relative.split(path.sep).some(isPrivateName)
    }
    const files = [...listSite(this.root, { enters })].filter(([name, id]) => isPageSource(name) && isWithin(id))
    const { named } = this
    return named ? [[named, path.join(this.root, named)], ...files.filter(([name]) => name !== named)] : files
  }

  private publish({ head, body, state, parts, chunks }: Page, route: string): PreviewPage {
    const address = (name: string, part = 0) => {
      const query = new URLSearchParams({
        ...(route !== this.home && { page: route }),
        ...(part > 0 && { part: `${part}` }),
      })
      return `${this.base}__jotl/${name}${query.size > 0 ? `?${query}` : ''}`
    }
    const styles: string[] = []
    const linkTo = (css: string, layer: Layer | 'preset') =>
      layer === 'inline' && isMovable(css) ? address('styles.css', styles.push(css) - 1) : undefined
    const script = { src: address('runtime.js') }
    const html = writeDocument({
      head: mapCss(head, (css) => rewriteCss(css, this.base)),
      body,
      state,
      parts,
      script,
      linkTo,
    })
    return { route, ...rewriteLinks(html, route, this.base), script: chunks[0]?.code ?? '', styles }
  }
}
