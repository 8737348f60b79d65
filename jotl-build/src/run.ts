// The pages that have code: bundled for the server, rendered, and given a script if they can change.
import { isDeepStrictEqual } from 'node:util'
import { PRUNED, staticHead } from 'babel-plugin-jotl/internal'
import type { Stylesheet } from 'jotl-runtime/document'
import { browserScripts, type Script, type ScriptRequest } from './bundle/browser-bundle'
import type { OnProgress } from './builder'
import type { Project } from './bundle/bundler'
import { importCycles } from './analyse/cycles'
import { isInstalled } from './analyse/graph'
import { needsScript } from './analyse/liveness'
import { prerenderAll, type Outcome, type RenderJob } from './render/prerender'
import { ServerBundle } from './render/server-bundle'
import { diagnosticsOf, distinct, isError } from './sources'
import { importSheet, type ImportedSheet } from './render/stylesheets'
import type { Page, PageRequest, PageResult, Scripts } from './types'

interface RunOptions {
  scripts: Scripts
  timeout: number
  onProgress: OnProgress
}

/** A page on its way. */
interface Work extends RenderJob {
  result: PageResult
  sheets: Stylesheet[]
  needsBrowser?: boolean
}

const FILE_SYSTEM = /^(node:)?(fs|fs\/promises)$/

export async function runPages(project: Project, requests: PageRequest[], options: RunOptions): Promise<PageResult[]> {
  const { scripts, timeout, onProgress } = options
  const ids = requests.map(({ id }) => id)
  onProgress('Bundling')
  const server = await ServerBundle.of(project, ids)
  const sheets = new Map<string, Promise<ImportedSheet>>()
  const all = await Promise.all(requests.map((request) => prepare(request, server, project, sheets)))
  const sound = () => all.filter(({ result }) => !result.diagnostics.some(isError))

  let rendered = 0
  const onRender = () => onProgress(`Rendering page ${++rendered}`)
  const rendering = sound()
  const jobs = rendering.map(({ id, props, fromData, hydratable, component, reads }): RenderJob => {
    return { id, props, fromData, hydratable, component, reads }
  })
  const build = remembered((wanted) => browserScripts(project, wanted, scripts))
  // While a lone page renders in its thread, this one builds the script that it will most likely need.
  const isGuessable = jobs.length === 1 && jobs[0].hydratable && !jobs[0].props && !jobs[0].fromData
  const [outcomes] = await Promise.all([
    prerenderAll(server.code, jobs, { timeout, onRender }),
    isGuessable && build([scriptRequest(rendering[0], false)]),
  ])
  for (const [index, work] of rendering.entries()) await receive(work, outcomes[index], server, project)

  onProgress('Bundling scripts')
  const live = sound().filter((work) => (work.hydratable || work.needsBrowser) && work.result.pages.length > 0)
  if (live.length > 0) await addScripts(live, build)

  return all.map(({ result }) => ({
    ...result,
    diagnostics: distinct(result.diagnostics),
    pages: result.diagnostics.some(isError) ? [] : result.pages,
  }))
}

/** Gathers what the bundle has shown of a page: its files, their diagnostics and stylesheets, and whether it is live. */
async function prepare(
  request: PageRequest,
  { graph, broken }: ServerBundle,
  project: Project,
  imported: Map<string, Promise<ImportedSheet>>,
): Promise<Work> {
  const { modules, sources } = project
  const files = graph.filesOf(request.id)
  const diagnostics = [
    ...files.flatMap((file) => broken.get(file) ?? (isInstalled(file) ? [] : (modules.get(file)?.warnings ?? []))),
    ...importCycles(request.id, graph, modules, sources),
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
  const readsFiles = files.some((file) => graph.importsOf(file).some(({ specifier }) => FILE_SYSTEM.test(specifier)))
  const result = { files, diagnostics, readsFiles, pages: [] }
  const hydratable = needsScript(request.id, graph, modules)
  const copy = hydratable ? modules.get(request.id)?.facts.pruned.get('default') : undefined
  const component = copy ? `default${PRUNED}` : 'default'
  return { ...request, result, sheets, hydratable, component, reads: copy?.reads }
}

async function receive(
  work: Work,
  { renders, failure }: Outcome,
  server: ServerBundle,
  project: Project,
): Promise<void> {
  const { id, result } = work
  if (failure) {
    // Without the module there is no list of pages, so the browser cannot stand in.
    const isNeed = failure.kind === 'needs-browser'
    const detail = `It needs ${failure.detail} before it can list its pages. Move that into \`on_mount\`.`
    result.diagnostics.push(await server.diagnose(id, isNeed ? { ...failure, kind: 'threw', detail } : failure))
    return
  }
  for (const { params, ...render } of renders) {
    if ('failure' in render) {
      work.needsBrowser = true
      result.diagnostics.push(await server.diagnose(id, render.failure))
    }
    const page = 'page' in render ? render.page : { head: knownHead(id, project), body: '', state: render.state }
    const head = { ...page.head, sheets: [...work.sheets, ...page.head.sheets] }
    result.pages.push({ ...page, head, params, chunks: [] })
  }
}

/** What can be said of a page's head without running it. Its script adds the rest. */
function knownHead(id: string, { modules }: Project): Page['head'] {
  const { module, context } = modules.draft(id)
  return { meta: {}, ...staticHead(module, context), sheets: [] }
}

type BuildScripts = (requests: ScriptRequest[]) => Promise<Script[]>

function remembered(build: BuildScripts): BuildScripts {
  let last: { requests: ScriptRequest[]; scripts: Promise<Script[]> } | undefined
  return (requests) => {
    if (!last || !isDeepStrictEqual(requests, last.requests)) last = { requests, scripts: build(requests) }
    return last.scripts
  }
}

async function addScripts(live: Work[], build: BuildScripts): Promise<void> {
  const imported = new Set(live.flatMap(({ id, result }) => result.files.filter((file) => file !== id)))
  const requests = live.map((work) => scriptRequest(work, imported.has(work.id)))
  const built = await build(requests)
  live.forEach(({ result, hydratable }, index) => {
    const { chunks, errors, files } = built[index]
    result.diagnostics.push(...errors)
    result.files = [...new Set([...result.files, ...files])]
    for (const page of result.pages) if (hydratable || !page.body) page.chunks = chunks
  })
}

/** A page that the browser has to render by itself needs the whole component, not only the pruned copy. */
function scriptRequest({ id, result, needsBrowser, component }: Work, isImported: boolean): ScriptRequest {
  const states = result.pages.flatMap(({ state }) => state ?? [])
  const needsWhole = needsBrowser || states.some((state) => JSON.parse(state).incomplete)
  const prunedOnly = component !== 'default' && !needsWhole && !isImported
  if (states.length > 0)
    return { id, start: 'resumePage', components: needsWhole ? [component, 'default'] : [component], prunedOnly }
  if (needsBrowser) return { id, start: 'renderPageInBrowser', components: ['default'], prunedOnly }
  return { id, start: 'hydratePage', components: [component], prunedOnly }
}
