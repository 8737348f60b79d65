import type { Diagnostic } from 'babel-plugin-jotl/internal'
import { writeDocument, type Layer } from 'jotl-runtime/document'
import { mapCss } from '../pages/minify'
import type { SiteOptions } from '../pages/options'
import { isError } from '../pages/sources'
import type { Page } from '../pages/types'
import { isPageSource, listSite } from './folder'
import { isMovable, mendCss, mendLinks } from './links'
import { isFromData, mayGive, normalizeBase } from './routes'
import { SitePages } from './site-pages'

export interface PreviewPage {
  route: string
  html: string
  script: string
  /** What `styles.css` serves, by its `part`. */
  styles: string[]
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
  readonly pages: SitePages<PreviewPage>
  private sources?: [name: string, id: string][]

  /** `home` is the route that is shown at the root. */
  constructor(
    private readonly root: string,
    options: SiteOptions,
    readonly home: string,
  ) {
    this.base = normalizeBase(options.base)
    this.pages = new SitePages(root, options, { form: 'debug', base: this.base })
  }

  changed(file: string): void {
    this.pages.changed(file)
    this.sources = undefined
  }

  /** The names of the sources that may give pages. */
  names(): string[] {
    return this.listSources().map(([name]) => name)
  }

  /** The page at a route, or the errors of the source that would give it. */
  async find(route: string): Promise<Found | undefined> {
    const sources = this.listSources().filter(([name]) => mayGive(name, route))
    let failed: Found | undefined
    for (const source of sources.sort(([a], [b]) => Number(isFromData(a)) - Number(isFromData(b)))) {
      const before = this.pages.entries.get(source[0])
      await this.pages.refresh([source], (page, at) => this.publish(page, at))
      const entry = this.pages.entries.get(source[0])!
      const found = { diagnostics: entry.result.diagnostics, isFresh: entry !== before }
      const page = entry.pages.find((each) => each.route === route)
      if (found.diagnostics.some(isError)) failed ??= found
      else if (page) return { ...found, page }
    }
    return failed
  }

  private listSources(): [string, string][] {
    if (this.sources) return this.sources
    const files = listSite(this.root)
    this.pages.keepOnly(files)
    const isHome = (name: string) => name.replace(/\.jot$/, '.html') === this.home && name !== this.home
    return (this.sources = [...files].filter(([name]) => isPageSource(name) || isHome(name)))
  }

  private publish({ head, body, state, chunks }: Page, route: string): PreviewPage {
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
    const html = writeDocument({ head: mapCss(head, (css) => mendCss(css, this.base)), body, state, script, linkTo })
    return { route, html: mendLinks(html, route, this.base).html, script: chunks[0]?.code ?? '', styles }
  }
}
