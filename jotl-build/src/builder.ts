import { staticPage } from 'babel-plugin-jotl/internal'
import { Inliner } from './render/inline'
import { Modules } from './analyse/modules'
import { compilerOptions, DEFAULT_TIMEOUT, type PageOptions } from './options'
import { diagnosticsOf, isError, Sources } from './sources'
import type { PageRequest, PageResult, Scripts } from './types'

export type OnProgress = (text: string) => void

/** Builds any number of pages at once, and remembers the files that it has compiled until told to forget them. */
export class PageBuilder {
  readonly sources = new Sources()
  readonly modules: Modules
  private readonly inliner: Inliner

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
    const results = requests.map((request, index) => {
      onProgress(`Compiling ${index + 1} of ${requests.length}`)
      const result = this.withoutRunning(request)
      // V8 keeps a string as the thousands of pieces that it was built from until something reads it, as this does.
      for (const { body } of result?.pages ?? []) body.charCodeAt(0)
      return result
    })
    const rest = requests.filter((_, index) => !results[index])
    if (rest.length === 0) return results as PageResult[]
    // Loaded here, since a static page needs no bundler.
    const { runPages } = require('./run') as typeof import('./run')
    const { timeout = DEFAULT_TIMEOUT } = this.options
    const run = (await runPages(this, rest, { scripts: this.scripts, timeout, onProgress })).values()
    return results.map((result) => result ?? run.next().value!)
  }

  /** The result, when the page is static or does not compile. */
  private withoutRunning({ id, props, fromData, optional }: PageRequest): PageResult | undefined {
    const files = [id]
    if (this.modules.get(id)?.summary.components.size) return undefined
    try {
      const draft = this.modules.draft(id)
      const { reporter } = draft.context
      const page = fromData ? undefined : staticPage(draft)
      if (!page && draft.module.components.length > 0) {
        const inlined = fromData || props ? undefined : this.inliner.page(draft)
        if (!inlined) this.modules.compile(id, 'server', { draft })
        return inlined
      }
      if (!page && !optional && !reporter.failed) reporter.report('no-document', {})
      reporter.throwIfFailed()
      return { files, diagnostics: reporter.diagnostics, pages: page ? [{ ...page, chunks: [] }] : [] }
    } catch (error) {
      return { files, diagnostics: diagnosticsOf(error), pages: [] }
    }
  }
}

/** Whether a change to `file` may change a result. A failure can have any cause, such as a file that is missing. */
export function dependsOn({ files, diagnostics, readsFiles }: PageResult, file: string): boolean {
  return files.includes(file) || Boolean(readsFiles && !/\.jot$/i.test(file)) || diagnostics.some(isError)
}
