import { firstPass } from './analyse/first-pass'
import { ScriptBundler, scriptRequestsOf, withScripts, type BundledScripts } from './bundle/site-scripts'
import { Inliner } from './render/inline'
import { Modules } from './analyse/modules'
import { withNestingChecked } from './nesting'
import { compilerOptions, DEFAULT_TIMEOUT, type PageOptions } from './options'
import type { Runner } from './run'
import { Sources } from './sources'
import type { PageRequest, PageResult, ScriptRequest, Scripts } from './types'

export type OnProgress = (text: string) => void

/** Builds any number of pages at once, and remembers the files that it has compiled until told to forget them. */
export class PageBuilder {
  readonly sources = new Sources()
  readonly modules: Modules
  inliner: Inliner
  private readonly bundler: ScriptBundler
  private runner?: Runner

  constructor(
    readonly root: string,
    private readonly options: PageOptions,
    private readonly scripts: Scripts,
  ) {
    // A page is always Solid's web renderer, hydrated.
    const target = { generate: 'dom', hydratable: true, moduleName: undefined } as const
    this.modules = new Modules(this.sources, { ...compilerOptions(options), ...target }, root)
    this.inliner = new Inliner(this.modules)
    this.bundler = new ScriptBundler(this, scripts)
  }

  /** Drops what is cached of a file that has changed, or whose imports may now lead elsewhere. */
  forget(file: string): void {
    this.sources.forget(file)
    this.modules.forget(file)
    this.inliner.forget(file)
    this.bundler.forget(file)
    this.runner?.packages.forget(file)
  }

  /**
   * Drops every cache of where imports lead. To be called when a file or folder has appeared or vanished, or a
   * package.json or tsconfig.json has changed. That is frequent, so compiled code is kept: `forget` is for that.
   */
  forgetResolutions(): void {
    this.runner?.packages.forget()
    this.inliner = new Inliner(this.modules)
  }

  /** A result for each request, in order. A fault in the input is a diagnostic, and is never thrown. */
  async build(requests: PageRequest[], onProgress: OnProgress = () => {}): Promise<PageResult[]> {
    // While the pages render in their thread, this one bundles the scripts that they will most likely need.
    const results = await this.render(requests, onProgress, (likely) => this.bundle(likely))
    const scripts = await this.bundle(results.flatMap(scriptRequestsOf), onProgress)
    return results.map((result) => withScripts(result, scripts))
  }

  /** The first half of `build`: the pages have their script requests, and no chunks yet. */
  async render(
    requests: PageRequest[],
    onProgress: OnProgress = () => {},
    onLikelyScripts?: (requests: ScriptRequest[]) => Promise<unknown>,
  ): Promise<PageResult[]> {
    const outcomes = await firstPass(this, requests, onProgress)
    const rest = outcomes.flatMap((outcome, index) =>
      outcome.kind === 'must-run' ? { ...requests[index], ...outcome } : [],
    )
    const finished = outcomes.splice(0).map((outcome) => (outcome.kind === 'finished' ? outcome.result : undefined))
    if (rest.length === 0) return finished as PageResult[]
    // Loaded here, since a static page needs no bundler.
    const { Runner } = require('./run') as typeof import('./run')
    this.runner ??= new Runner(this, this.scripts.form === 'debug')
    const { timeout = DEFAULT_TIMEOUT } = this.options
    const { explains = false } = this.scripts
    const run = (await this.runner.run(rest, { timeout, explains, onProgress, onLikelyScripts })).values()
    return finished.map(
      (result, index) => result ?? withNestingChecked(requests[index].id, run.next().value!, this.modules),
    )
  }

  /** The second half of `build`. A site gives it the requests of all its pages, and not only of those just rendered. */
  bundle(requests: ScriptRequest[], onProgress: OnProgress = () => {}): Promise<BundledScripts> {
    if (requests.length > 0) onProgress('Bundling scripts')
    return this.bundler.bundle(requests)
  }
}
