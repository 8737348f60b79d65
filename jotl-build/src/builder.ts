import { firstPass } from './analyse/first-pass'
import { Inliner } from './render/inline'
import { Modules } from './analyse/modules'
import { compilerOptions, DEFAULT_TIMEOUT, type PageOptions } from './options'
import { isError, Sources } from './sources'
import type { PageRequest, PageResult, Scripts } from './types'

export type OnProgress = (text: string) => void

/** Builds any number of pages at once, and remembers the files that it has compiled until told to forget them. */
export class PageBuilder {
  readonly sources = new Sources()
  readonly modules: Modules
  readonly inliner: Inliner

  constructor(
    readonly root: string,
    private readonly options: PageOptions,
    private readonly scripts: Scripts,
  ) {
    // A page is always Solid's web renderer, hydrated.
    const target = { generate: 'dom', hydratable: true, moduleName: undefined } as const
    this.modules = new Modules(this.sources, { ...compilerOptions(options), ...target })
    this.inliner = new Inliner(this.modules)
  }

  forget(file: string): void {
    this.sources.forget(file)
    this.modules.forget(file)
    this.inliner.forget(file)
  }

  /** A result for each request, in order. A fault in the input is a diagnostic, and is never thrown. */
  async build(requests: PageRequest[], onProgress: OnProgress = () => {}): Promise<PageResult[]> {
    const results = await firstPass(this, requests, onProgress)
    const rest = requests.filter((_, index) => !results[index])
    if (rest.length === 0) return results as PageResult[]
    // Loaded here, since a static page needs no bundler.
    const { runPages } = require('./run') as typeof import('./run')
    const { timeout = DEFAULT_TIMEOUT } = this.options
    const run = (await runPages(this, rest, { scripts: this.scripts, timeout, onProgress })).values()
    return results.map((result) => result ?? run.next().value!)
  }
}

/** Whether a change to `file` may change a result. A failure can have any cause, such as a file that is missing. */
export function dependsOn({ files, diagnostics, readsFiles }: PageResult, file: string): boolean {
  return files.includes(file) || Boolean(readsFiles && !/\.jot$/i.test(file)) || diagnostics.some(isError)
}
