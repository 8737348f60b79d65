import type { Diagnostic } from 'babel-plugin-jotl/internal'
import { PageBuilder, type OnProgress } from '../builder'
import { scriptRequestsOf, withScripts, type BundledScripts } from '../bundle/site-scripts'
import type { SiteOptions } from '../options'
import { isError } from '../sources'
import type { Chunk, Page, PageResult, ScriptRequest, Scripts } from '../types'
import { Changes } from './changes'
import { watchedForAll } from './watched'
import { isFromData, routeOf } from '../discover/routes'

/** What one source last gave. When it has errors, `pages` are those from before. */
export interface Entry<Built> {
  id: string
  result: PageResult
  pages: Built[]
  isStale: boolean
  /** The result before the bundle step, less its pages. */
  rendered: PageResult
  /** The script requests of the last render. */
  requests: ScriptRequest[]
  /** The key and the chunks of the script that each of `pages` loads. Undefined if the pages are from before. */
  scripts?: ({ key: string; chunks: Chunk[] } | undefined)[]
}

/** The link step, for one page. */
export interface Finisher<Built> {
  publish(page: Page, route: string): Built
  /** Gives a published page another script. Without it, a page keeps its script until it is rendered again. */
  relink?(page: Built, before: Chunk[], after: Chunk[]): Built
}

type Source = [name: string, id: string]

/** The pages of a folder by their sources, each built again only when something that it depends on has changed. */
export class SitePages<Built> {
  readonly entries = new Map<string, Entry<Built>>()
  readonly builder: PageBuilder
  readonly changes: Changes
  /** The scripts that the entries were last linked to. */
  private scripts?: BundledScripts

  /** `named` is a source that the user has asked for, and that must therefore give a page. */
  constructor(
    root: string,
    options: SiteOptions,
    scripts: Scripts,
    private readonly named?: string,
  ) {
    this.builder = new PageBuilder(root, options, scripts)
    this.changes = new Changes(this.builder)
  }

  /** Tells whether any page depends on the file. */
  changed(file: string): boolean {
    const stale = this.changes.staleAfter(file, this.results())
    for (const entry of this.entries.values()) entry.isStale ||= stale.has(entry.result)
    return stale.size > 0
  }

  watched(): Set<string> {
    const pages = new Set(Array.from(this.entries.values(), ({ id }) => id))
    return watchedForAll(this.results(), this.builder.sources, pages)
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

  /** Brings these sources up to date, with their scripts bundled together, and gives the number of pages rendered. */
  async refresh(sources: Source[], finisher: Finisher<Built>, onProgress?: OnProgress): Promise<number> {
    const stale = sources.filter(([name, id]) => this.entries.get(name)?.id !== id || this.entries.get(name)!.isStale)
    if (stale.length === 0 && !finisher.relink) return 0
    const requests = stale.map(([name, id]) => ({ id, fromData: isFromData(name), optional: name !== this.named }))
    const prefetch =
      stale.length === sources.length ? (likely: ScriptRequest[]) => this.builder.bundle(likely) : undefined
    const results = await this.builder.render(requests, onProgress, prefetch)
    const rendered = new Map(stale.map(([name], index) => [name, results[index]]))

    const wanted = sources.flatMap(([name]) =>
      rendered.has(name) ? scriptRequestsOf(rendered.get(name)!) : this.entries.get(name)!.requests,
    )
    const scripts = await this.builder.bundle(wanted, onProgress)
    let built = 0
    for (const source of sources) {
      const result = rendered.get(source[0])
      if (result) built += this.publish(source, result, scripts, finisher)
      else if (scripts !== this.scripts) this.relink(this.entries.get(source[0])!, scripts, finisher)
    }
    this.scripts = scripts
    return built
  }

  /** Gives the number of pages that were published. */
  private publish(
    [name, id]: Source,
    rendered: PageResult,
    scripts: BundledScripts,
    finisher: Finisher<Built>,
  ): number {
    const { pages, ...result } = withScripts(rendered, scripts)
    const routes = pages.map(({ params }) => routeOf(name, params))
    const faults = routes.flatMap((each) => ('param' in each ? this.invalidParam(id, each.param, each.value) : []))
    const diagnostics = [...result.diagnostics, ...faults]
    const hasFailed = diagnostics.some(isError)
    const before = hasFailed ? this.entries.get(name) : undefined
    // A source that does not compile has lost sight of its imports, which must not then pass for files to copy.
    const files = [...new Set([...(before?.result.files ?? []), ...result.files])]
    const fresh = hasFailed
      ? []
      : routes.flatMap((each, at) => ('route' in each ? [finisher.publish(pages[at], each.route)] : []))
    this.entries.set(name, {
      id,
      result: { ...result, files, diagnostics, pages: [] },
      pages: before?.pages ?? fresh,
      isStale: false,
      rendered: { ...rendered, pages: [] },
      requests: [...new Set(scriptRequestsOf(rendered))],
      scripts: hasFailed ? undefined : pages.map(({ script, chunks }) => script && { key: script.key, chunks }),
    })
    return fresh.length
  }

  private relink(entry: Entry<Built>, scripts: BundledScripts, { relink }: Finisher<Built>): void {
    if (!relink || !entry.scripts || entry.requests.length === 0) return
    entry.result = withScripts(entry.rendered, scripts, entry.requests)
    if (entry.result.diagnostics.some(isError)) return
    entry.pages = entry.pages.map((page, index) => {
      const script = entry.scripts![index]
      if (!script) return page
      const before = script.chunks
      script.chunks = scripts.get(script.key)!.chunks
      return namesOf(before) === namesOf(script.chunks) ? page : relink(page, before, script.chunks)
    })
  }

  private results(): PageResult[] {
    return Array.from(this.entries.values(), ({ result }) => result)
  }

  private invalidParam(id: string, param: string, value: unknown): Diagnostic {
    const { sources } = this.builder
    const shown = value === undefined ? 'missing' : typeof value === 'string' ? JSON.stringify(value) : String(value)
    return sources.diagnose('invalid-param', id, sources.positions.ofParams(id, param, value), param, shown)
  }
}

const namesOf = (chunks: Chunk[]): string => chunks.map(({ fileName }) => fileName).join()
