import type { Diagnostic } from 'babel-plugin-jotl/internal'
import { dependsOn, PageBuilder, type OnProgress } from '../builder'
import type { SiteOptions } from '../options'
import { isError } from '../sources'
import type { Page, PageResult, Scripts } from '../types'
import { watchedFor } from './watched'
import { isFromData, routeOf } from '../discover/routes'

/** What one source last gave. When it has errors, `pages` are those from before. */
export interface Entry<Built> {
  id: string
  result: PageResult
  pages: Built[]
  isStale: boolean
}

/** The pages of a folder by their sources, each built again only when something that it depends on has changed. */
export class SitePages<Built> {
  readonly entries = new Map<string, Entry<Built>>()
  readonly builder: PageBuilder

  /** `named` is a source that the user has asked for, and that must therefore give a page. */
  constructor(
    root: string,
    options: SiteOptions,
    scripts: Scripts,
    private readonly named?: string,
  ) {
    this.builder = new PageBuilder(root, options, scripts)
  }

  /** Tells whether any page depends on the file. */
  changed(file: string): boolean {
    this.builder.forget(file)
    const affected = [...this.entries.values()].filter(({ result }) => dependsOn(result, file))
    for (const entry of affected) entry.isStale = true
    return affected.length > 0
  }

  watched(): Set<string> {
    return new Set([...this.entries.values()].flatMap(({ result }) => watchedFor(result, this.builder.sources)))
  }

  dependencies(): Set<string> {
    return new Set([...this.entries.values()].flatMap(({ result }) => result.files))
  }

  /** Drops the entries of sources that are gone. */
  keepOnly(files: Map<string, string>): void {
    for (const [name, { id }] of this.entries) {
      if (files.get(name) === id) continue
      this.entries.delete(name)
      this.changed(id)
    }
  }

  /** Brings these sources, by name and path, up to date, and gives the number of pages that were built. */
  async refresh(sources: [string, string][], finish: (page: Page, route: string) => Built, onProgress?: OnProgress) {
    const stale = sources.filter(([name, id]) => this.entries.get(name)?.id !== id || this.entries.get(name)!.isStale)
    const requests = stale.map(([name, id]) => ({ id, fromData: isFromData(name), optional: name !== this.named }))
    const results = await this.builder.build(requests, onProgress)
    let built = 0
    stale.forEach(([name, id], index) => {
      const { pages, ...result } = results[index]
      const routes = pages.map(({ params }) => routeOf(name, params))
      const faults = routes.flatMap((each) => ('param' in each ? this.invalidParam(id, each.param, each.value) : []))
      const diagnostics = [...result.diagnostics, ...faults]
      const fresh = diagnostics.some(isError)
        ? undefined
        : routes.flatMap((each, at) => ('route' in each ? [finish(pages[at], each.route)] : []))
      built += fresh?.length ?? 0
      const before = fresh ? undefined : this.entries.get(name)
      // A source that does not compile has lost sight of its imports, which must not then pass for files to copy.
      const files = [...new Set([...(before?.result.files ?? []), ...result.files])]
      const kept = fresh ?? before?.pages ?? []
      this.entries.set(name, { id, result: { ...result, files, diagnostics, pages: [] }, pages: kept, isStale: false })
    })
    return built
  }

  private invalidParam(id: string, param: string, value: unknown): Diagnostic {
    const { sources } = this.builder
    const shown = value === undefined ? 'missing' : typeof value === 'string' ? JSON.stringify(value) : String(value)
    return sources.diagnose('invalid-param', id, sources.find(id, 'params') ?? {}, param, shown)
  }
}
