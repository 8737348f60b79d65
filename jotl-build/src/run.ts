// The pages that have code: analysed, bundled for the server, rendered, and given a script request if they can change.
import { hash, staticHead, type Diagnostic, type Draft } from 'babel-plugin-jotl/internal'
import { PAGE_EXPORT, type Finding } from 'babel-plugin-jotl/islands'
import type { Stylesheet } from 'jotl-runtime/document'
import { importCycles } from './analyse/cycles'
import { isInstalled } from './analyse/graph'
import { Imports } from './analyse/imports'
import { Packages } from './analyse/packages'
import { Planner, type PagePlan } from './analyse/planner'
import type { TemplateUse } from './analyse/templates'
import type { OnProgress } from './builder'
import type { Project } from './bundle/bundler'
import { IslandCompiler } from './bundle/island-code'
import { islandsScript, wholeScript } from './bundle/script-request'
import { prerenderAll, type Outcome, type Render, type RenderJob } from './render/prerender'
import { ServerBundle } from './render/server-bundle'
import { importSheet, type ImportedSheet } from './render/stylesheets'
import { diagnosticsOf, distinct, isError } from './sources'
import type { Page, PageRequest, PageResult, ScriptRequest } from './types'

export interface RunRequest extends PageRequest {
  /** The template that is rendered in place of the page. */
  template?: TemplateUse
  /** The parsed page, which saves a second parse. */
  draft?: Draft
}

export interface RunOptions {
  timeout: number
  explains: boolean
  onProgress: OnProgress
  /** Is told, while the pages render, of the scripts that they will most likely need. */
  onLikelyScripts?(requests: ScriptRequest[]): Promise<unknown>
}

/** What all the pages of one source, or of one template, have in common. */
interface Source {
  id: string
  plan: PagePlan
  files: string[]
  diagnostics: Diagnostic[]
  sheets: Stylesheet[]
  scripts: Map<string, ScriptRequest>
}

const sourceIdOf = ({ id, template }: RunRequest): string => template?.id ?? id

export class Runner {
  readonly packages: Packages
  private readonly compiler: IslandCompiler

  constructor(
    private readonly project: Project,
    sourceMaps: boolean,
  ) {
    this.packages = new Packages(project.root)
    this.compiler = new IslandCompiler(project.modules, sourceMaps)
  }

  async run(requests: RunRequest[], options: RunOptions): Promise<PageResult[]> {
    // A template has the positions of only one of its pages.
    for (const { id, template } of options.explains ? requests : []) if (template) template.id += `.${hash(id)}.jot`
    const imports = new Imports(this.project, this.packages)
    const refused = new Map<string, Set<string>>()
    const results = new Map<RunRequest, PageResult>()
    try {
      // A render may show that a value cannot be sent, and then its page is analysed and rendered again.
      for (let left = requests; left.length > 0; left = left.filter((request) => !results.has(request))) {
        const planner = new Planner(this.project, imports, this.compiler, refused, options.explains)
        await this.attempt(
          left,
          planner,
          refused,
          results,
          left === requests ? options : { ...options, onLikelyScripts: undefined },
        )
      }
    } finally {
      await imports.close()
    }
    return requests.map((request) => results.get(request)!)
  }

  private async attempt(
    requests: RunRequest[],
    planner: Planner,
    refused: Map<string, Set<string>>,
    results: Map<RunRequest, PageResult>,
    { timeout, explains, onProgress, onLikelyScripts }: RunOptions,
  ): Promise<void> {
    const { project } = this
    for (const { id, template } of requests) if (template) project.modules.addTemplate(template.id, id)
    const ids = [...new Set(requests.map(sourceIdOf))]
    const drafts = new Map(requests.map(({ id, draft }) => [id, draft]))
    for (const request of requests) delete request.draft
    // A draft becomes the page's AST, which must not outlive its analysis.
    const takeDraft = (id: string): Draft | undefined => {
      const draft = drafts.get(id)
      drafts.delete(id)
      return draft
    }
    const plans = await planner.plan(ids, takeDraft, (index) => onProgress(`Analysing ${index + 1} of ${ids.length}`))

    onProgress('Bundling')
    const server = await ServerBundle.of(project, ids, planner)
    const sheets = new Map<string, Promise<ImportedSheet>>()
    const prepared = await Promise.all(ids.map((id) => this.prepare(id, plans.get(id)!, server, sheets)))
    const sources = new Map(prepared.map((source) => [source.id, source]))
    const sourceOf = (request: RunRequest): Source => sources.get(sourceIdOf(request))!

    const rendering = requests.filter((request) => !sourceOf(request).diagnostics.some(isError))
    const jobs = rendering.map((request) => jobOf(request, sourceOf(request).plan, explains))
    const files = new Set(prepared.flatMap((source) => source.files))
    const isolated = [...files].filter((file) => !isInstalled(file) || file.endsWith('.json'))
    let rendered = 0
    const onRender = () => onProgress(`Rendering page ${++rendered}`)
    const likely = rendering.flatMap((request) => scriptOf(sourceOf(request), {}) ?? [])
    const [{ outcomes, readLog }] = await Promise.all([
      prerenderAll({ code: server.code, root: project.root, isolated }, jobs, { timeout, onRender }),
      likely.length > 0 && onLikelyScripts?.(likely),
    ])

    const outcomeOf = new Map(rendering.map((request, index) => [request, outcomes[index]]))
    const reads = new Map(prepared.map((source) => [source, readLog.readsOf(source.files)]))
    for (const request of requests) {
      const source = sourceOf(request)
      const outcome = outcomeOf.get(request) ?? { renders: [] }
      const cuts = outcome.renders.flatMap((render) => ('page' in render && render.page.refused) || [])
      const hasFault = outcome.failure || outcome.renders.some((render) => 'failure' in render)
      // A fault must be reported in the page's own file, so the page is built without its template.
      if (
        request.template &&
        (hasFault || cuts.length > 0 || source.diagnostics.some((each) => isError(each) || each.id === source.id))
      ) {
        delete request.template
      } else if (cuts.length > 0 && !outcome.failure)
        refused.set(source.id, new Set([...(refused.get(source.id) ?? []), ...cuts]))
      else results.set(request, { ...(await this.receive(request, source, outcome, server)), reads: reads.get(source) })
    }
  }

  /** Gathers what the bundle has shown of a source: its files, and their diagnostics and stylesheets. */
  private async prepare(
    id: string,
    plan: PagePlan,
    { graph, broken }: ServerBundle,
    imported: Map<string, Promise<ImportedSheet>>,
  ): Promise<Source> {
    const { project } = this
    const { modules, sources } = project
    const files = graph.filesOf(id)
    const diagnostics = [
      ...files.flatMap((file) => broken.get(file) ?? (isInstalled(file) ? [] : (modules.get(file)?.warnings ?? []))),
      ...importCycles(id, graph, modules, sources),
      ...plan.errors,
    ]
    const sheets: Stylesheet[] = []
    for (const file of files.filter((each) => graph.isStylesheet(each))) {
      if (!imported.has(file)) imported.set(file, importSheet(file, project))
      try {
        const sheet = await imported.get(file)!
        sheets.push({ layer: 'inline', text: sheet.css })
        files.push(...sheet.files)
      } catch (error) {
        diagnostics.push(...diagnosticsOf(error))
      }
    }
    return { id, plan, files, diagnostics: distinct(diagnostics), sheets, scripts: new Map() }
  }

  private async receive(
    { id }: RunRequest,
    source: Source,
    { renders, failure }: Outcome,
    server: ServerBundle,
  ): Promise<PageResult> {
    const files = id === source.id ? source.files : source.files.map((file) => (file === source.id ? id : file))
    const diagnostics = [...source.diagnostics]
    if (failure) {
      // Without the module there is no list of pages, so the browser cannot stand in.
      const isNeed = failure.kind === 'needs-browser'
      const detail = `It needs ${failure.detail} before it can list its pages. Move that into \`on_mount\`.`
      diagnostics.push(await server.diagnose(id, isNeed ? { ...failure, kind: 'threw', detail } : failure))
    }
    const pages: Page[] = []
    for (const render of failure ? [] : renders) {
      const warning = 'failure' in render ? await server.diagnose(id, render.failure) : undefined
      if (warning) diagnostics.push(warning)
      const { head, body, state } = 'page' in render ? render.page : { ...render, head: this.knownHead(id), body: '' }
      const script = scriptOf(source, 'page' in render ? render.page : { state, needsBrowser: true })
      const findings = findingsOf(source, render, warning).map((each) =>
        each.id === source.id ? { ...each, id } : each,
      )
      const sheets = [...source.sheets, ...head.sheets]
      pages.push({
        params: render.params,
        head: { ...head, sheets },
        body,
        state,
        parts: 'page' in render ? render.page.parts : undefined,
        script,
        chunks: [],
        ...(findings.length > 0 && { findings }),
      })
    }
    return { files, diagnostics: distinct(diagnostics), pages: diagnostics.some(isError) ? [] : pages }
  }

  /** What can be said of a page's head without running it. Its script adds the rest. */
  private knownHead(id: string): Page['head'] {
    const { module, context } = this.project.modules.draft(id)
    return { meta: {}, ...staticHead(module, context), sheets: [] }
  }
}

function jobOf(request: RunRequest, plan: PagePlan, measures: boolean): RenderJob {
  const { fromData, template } = request
  const hydration = plan.kind === 'islands' ? plan.render : plan.kind === 'whole'
  return {
    id: sourceIdOf(request),
    props: template?.props ?? request.props,
    fromData,
    hydration,
    measures,
    mayMutateShared: plan.mayMutateShared,
  }
}

interface Needs {
  state?: string
  needsBrowser?: boolean
  isIncomplete?: boolean
  hasResources?: boolean
}

function scriptOf(
  { id, plan, scripts }: Source,
  { state, needsBrowser, isIncomplete, hasResources = false }: Needs,
): ScriptRequest | undefined {
  if (plan.kind === 'static' && !needsBrowser) return undefined
  const start = state ? 'resumePage' : needsBrowser ? 'renderPageInBrowser' : 'hydratePage'
  const isSplit = plan.kind === 'islands' && !needsBrowser && !isIncomplete
  const name = isSplit ? String(hasResources) : start
  if (!scripts.has(name))
    scripts.set(name, isSplit ? islandsScript(id, plan.code, PAGE_EXPORT, hasResources) : wholeScript(id, start))
  return scripts.get(name)
}

function findingsOf({ id, plan }: Source, render: Render, warning: Diagnostic | undefined): Finding[] {
  if (warning)
    return [
      {
        kind: 'whole',
        id: warning.id,
        start: warning.loc.start.index,
        reason: 'it needs the browser while it renders',
      },
    ]
  const { isIncomplete, sizes } = 'page' in render ? render.page : {}
  if (isIncomplete) return [{ kind: 'whole', id, reason: 'the value of a resource is not plain data' }]
  if (plan.kind !== 'islands') return plan.kind === 'whole' && plan.finding ? [plan.finding] : []
  return plan.findings.flatMap((each) =>
    each.cut === undefined ? each : sizes?.[each.cut] ? { ...each, bytes: sizes[each.cut] } : [],
  )
}
