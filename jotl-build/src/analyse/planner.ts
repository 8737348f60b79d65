// The analyse step: finds each page's islands, and gathers the code that the server and the browser need for them.
import { createHash } from 'node:crypto'
import type { Diagnostic, Draft } from 'babel-plugin-jotl/internal'
import { serverModule, splitPage, UnanalysableError } from 'babel-plugin-jotl/islands'
import type { Finding, PageIslands, RenderPlan, ServerRequests, SourceModule } from 'babel-plugin-jotl/islands'
import type { Project } from '../bundle/bundler'
import type { IslandCode, IslandCompiler } from '../bundle/island-code'
import type { Output } from '../solid-preset'
import { diagnosticsOf } from '../sources'
import { UnresolvedImport, type Imports, type PageImports } from './imports'

/** What the analysis says of one page. */
export type PagePlan = { mayMutateShared: boolean; errors: Diagnostic[] } & (
  | { kind: 'static' }
  | { kind: 'islands'; render: RenderPlan; code: IslandCode; findings: Finding[] }
  /** All of its code is sent. A page with a fault is of this kind too, and the server's bundle reports the fault. */
  | { kind: 'whole'; finding?: Finding }
)

interface Analysed {
  page: SourceModule
  imports: PageImports
  islands?: PageIslands
  mayMutateShared: boolean
}

const noRequests = (): ServerRequests => ({ cuts: new Map(), variants: new Map() })

/** Plans the pages of one server bundle. */
export class Planner {
  /** What pages ask of the modules that they import. */
  private readonly requests = new Map<string, ServerRequests>()
  /** The files that some page imports, as opposed to being that page. */
  private readonly imported = new Set<string>()
  /** For a page that nothing imports: its code for the server, which was compiled at once to free its AST. */
  private readonly compiled = new Map<string, Output>()

  constructor(
    private readonly project: Project,
    private readonly imports: Imports,
    private readonly compiler: IslandCompiler,
    /** By page, the expressions whose values cannot be sent. */
    private readonly refused: Map<string, Set<string>>,
    private readonly explains: boolean,
  ) {}

  async plan(
    ids: string[],
    draftOf: (id: string) => Draft | undefined,
    onPage: (index: number) => void,
  ): Promise<Map<string, PagePlan>> {
    const plans = new Map<string, PagePlan>()
    for (const [index, id] of ids.entries()) {
      onPage(index)
      plans.set(id, await this.planPage(id, draftOf(id)))
    }
    // A page that a later one imports has to serve that one too.
    for (const id of ids) if (this.imported.has(id) && this.compiled.delete(id)) plans.set(id, await this.planPage(id))
    return plans
  }

  private async analyse(id: string, draft?: Draft): Promise<Analysed> {
    const page = this.project.modules.summary(id, draft)!
    const imports = await this.imports.of(page)
    for (const file of [...imports.modules, ...imports.opaque]) if (file !== id) this.imported.add(file)
    const doubled = [...imports.modules].find((file) => imports.opaque.has(file))
    if (doubled)
      throw new UnanalysableError(
        this.project.modules.summary(doubled)!,
        undefined,
        'a package or a CommonJS module imports it',
      )
    return { page, imports, ...splitPage(page, imports.resolve, this.refused.get(id)) }
  }

  private async planPage(id: string, draft?: Draft): Promise<PagePlan> {
    let analysed: Analysed
    try {
      analysed = await this.analyse(id, draft)
    } catch (error) {
      if (!(error instanceof UnanalysableError || error instanceof UnresolvedImport)) diagnosticsOf(error)
      return {
        kind: 'whole',
        mayMutateShared: true,
        errors: [],
        finding: error instanceof UnanalysableError ? findingOf(error) : undefined,
      }
    }
    const { islands, mayMutateShared } = analysed
    const isAlone = !this.imported.has(id)
    const own = this.request(analysed, isAlone)
    const code = islands && this.compiler.compile(islands)
    if (isAlone) {
      this.compiled.set(id, this.compileForServer(id, own, false))
      this.project.modules.release(id)
    }
    if (!islands) return { kind: 'static', mayMutateShared, errors: [] }
    const errors = islands.nodeUses.map(({ module, node, name }) =>
      this.project.sources.diagnose('server-only-import', module.id, node, name),
    )
    return {
      kind: 'islands',
      mayMutateShared,
      errors,
      render: { ...islands.plan, ownModule: isAlone ? analysed.page.key : undefined },
      code: code!,
      findings: this.explains ? islands.explain() : [],
    }
  }

  /** Notes what a page asks of each module, and gives what it asks of its own. */
  private request({ page, islands }: Analysed, isAlone: boolean): ServerRequests {
    const own = isAlone ? { ...noRequests(), unused: islands?.unused } : undefined
    const requestsOf = ({ id }: SourceModule): ServerRequests => {
      if (own && id === page.id) return own
      if (!this.requests.has(id)) this.requests.set(id, noRequests())
      return this.requests.get(id)!
    }
    for (const [module, cut] of islands?.moduleCuts ?? []) requestsOf(module).cuts.set(cut.id, cut)
    for (const { module, name, key, code } of islands?.variants ?? []) {
      const { variants } = requestsOf(module)
      if (!variants.has(name)) variants.set(name, new Map())
      if (!variants.get(name)!.has(key)) variants.get(name)!.set(key, code)
    }
    return requestsOf(page)
  }

  private compileForServer(id: string, requests: ServerRequests, sourceMaps: boolean): Output {
    const { modules } = this.project
    return modules.compileTree(id, serverModule(modules.summary(id)!, requests), 'server', sourceMaps)
  }

  /** The server's code for a file, unless no page's islands have a bearing on it. */
  async serverCode(id: string, sourceMaps: boolean): Promise<Output | undefined> {
    const { modules } = this.project
    if (this.compiled.has(id)) {
      return sourceMaps
        ? this.compileForServer(id, this.request(await this.analyse(id), true), true)
        : this.compiled.get(id)
    }
    const requests = this.requests.get(id)
    if (!requests) return undefined
    const keys = [
      ...requests.cuts.keys(),
      ...[...requests.variants.values()].flatMap((variants) => [...variants.keys()]),
    ]
    const name = createHash('sha256').update(keys.join()).digest('hex')
    return modules.compile(id, name, 'server', sourceMaps, () => serverModule(modules.summary(id)!, requests))
  }
}

function findingOf({ module, node, reason }: UnanalysableError): Finding {
  return { kind: 'whole', id: module.id, start: node?.start ?? undefined, reason }
}
