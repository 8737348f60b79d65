import { firstPass } from './analyse/first-pass'
import { ScriptBundler, scriptRequestsOf, withScripts, type BundledScripts } from './bundle/site-scripts'
import { Inliner } from './render/inline'
import { Modules } from './analyse/modules'
import { compilerOptions, DEFAULT_TIMEOUT, type PageOptions } from './options'
import { Sources } from './sources'
import type { PageRequest, PageResult, ScriptRequest, Scripts } from './types'

export type OnProgress = (text: string) => void

/** Builds any number of pages at once, and remembers the files that it has compiled until told to forget them. */
export class PageBuilder {
  readonly sources = new Sources()
  readonly modules: Modules
  inliner: Inliner
  private readonly bundler: ScriptBundler

  constructor(
    readonly root: string,
    private readonly options: PageOptions,
    scripts: Scripts,
  ) {
    // A page is always Solid's web renderer, hydrated.
    const target = { generate: 'dom', hydratable: true, moduleName: undefined } as const
    this.modules = new Modules(this.sources, { ...compilerOptions(options), ...target })
    this.inliner = new Inliner(this.modules)
    this.bundler = new ScriptBundler(this, scripts)
  }

  /** Drops what is cached of a file that has changed, or whose imports may now lead elsewhere. */
  forget(file: string): void {
    this.sources.forget(file)
    this.modules.forget(file)
    this.inliner.forget(file)
    this.bundler.forget(file)
  }

  /**
   * Drops every cache of where imports lead. To be called when a file or folder has appeared or vanished, or a
   * package.json or tsconfig.json has changed. That is frequent, so compiled code is kept: `forget` is for that.
   */
  forgetResolutions(): void {
    this.inliner = new Inliner(this.modules)
  }

  /** A result for each request, in order. A fault in the input is a diagnostic, and is never thrown. */
  async build(requests: PageRequest[], onProgress: OnProgress = () => {}): Promise<PageResult[]> {
    // While a lone page renders in its thread, this one bundles the script that it will most likely need.
    const results = await this.render(requests, onProgress, (likely) => this.bundle([likely]))
    const scripts = await this.bundle(results.flatMap(scriptRequestsOf), onProgress)
    return results.map((result) => withScripts(result, scripts))
  }

  /** The first half of `build`: the pages have their script requests, and no chunks yet. */
  async render(
    requests: PageRequest[],
    onProgress: OnProgress = () => {},
    onLikelyScript?: (request: ScriptRequest) => Promise<unknown>,
  ): Promise<PageResult[]> {
    const results = await firstPass(this, requests, onProgress)
    const rest = requests.filter((_, index) => !results[index])
    if (rest.length === 0) return results as PageResult[]
    // Loaded here, since a static page needs no bundler.
    const { runPages } = require('./run') as typeof import('./run')
    const { timeout = DEFAULT_TIMEOUT } = this.options
    const run = (await runPages(this, rest, { timeout, onProgress, onLikelyScript })).values()
    return results.map((result) => result ?? run.next().value!)
  }

  /** The second half of `build`. A site gives it the requests of all its pages, and not only of those just rendered. */
  bundle(requests: ScriptRequest[], onProgress: OnProgress = () => {}): Promise<BundledScripts> {
    if (requests.length > 0) onProgress('Bundling scripts')
    return this.bundler.bundle(requests)
  }
}
