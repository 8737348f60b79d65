import type { Diagnostic } from 'babel-plugin-jotl/internal'
import { dependsOn, PageBuilder, type OnProgress } from '../pages/builder'
import type { SiteOptions } from '../pages/options'
import { isError } from '../pages/sources'
import type { Page, PageResult, Scripts } from '../pages/types'
import { isFromData, routeOf } from './routes'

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

  constructor(root: string, options: SiteOptions, scripts: Scripts) {
    this.builder = new PageBuilder(root, options, scripts)
  }

  changed(file: string): void {
    this.builder.forget(file)
    for (const entry of this.entries.values()) entry.isStale ||= dependsOn(entry.result, file)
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
    const stale = sources.filter(([name]) => this.entries.get(name)?.isStale ?? true)
    const requests = stale.map(([name, id]) => ({ id, fromData: isFromData(name), optional: true }))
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
      const kept = fresh ?? this.entries.get(name)?.pages ?? []
      this.entries.set(name, { id, result: { ...result, diagnostics, pages: [] }, pages: kept, isStale: false })
    })
    return built
  }

  private invalidParam(id: string, param: string, value: unknown): Diagnostic {
    const { sources } = this.builder
    const shown = value === undefined ? 'missing' : typeof value === 'string' ? JSON.stringify(value) : String(value)
    return sources.diagnose('invalid-param', id, sources.find(id, 'params') ?? {}, param, shown)
  }
}
