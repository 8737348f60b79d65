// The pages that have code: bundled for the server, rendered, and given a script request if they can change.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { PRUNED, staticHead } from 'babel-plugin-jotl/internal'
import type { Stylesheet } from 'jotl-runtime/document'
import type { OnProgress } from './builder'
import type { Project } from './bundle/bundler'
import { importCycles } from './analyse/cycles'
import { isInstalled } from './analyse/graph'
import { needsScript } from './analyse/liveness'
import { prerenderAll, type Outcome, type RenderJob } from './render/prerender'
import { ServerBundle } from './render/server-bundle'
import { diagnosticsOf, distinct, isError } from './sources'
import { importSheet, type ImportedSheet } from './render/stylesheets'
import type { Page, PageRequest, PageResult, ScriptRequest } from './types'

interface RunOptions {
  timeout: number
  onProgress: OnProgress
  /** Is told, while a lone page renders, of the script that it will most likely need. */
  onLikelyScript?(request: ScriptRequest): Promise<unknown>
}

/** A page on its way. */
interface Work extends RenderJob {
  result: PageResult
  sheets: Stylesheet[]
  needsBrowser?: boolean
}

export async function runPages(project: Project, requests: PageRequest[], options: RunOptions): Promise<PageResult[]> {
  const { timeout, onProgress, onLikelyScript } = options
  const ids = requests.map(({ id }) => id)
  onProgress('Bundling')
  const server = await ServerBundle.of(project, ids)
  const sheets = new Map<string, Promise<ImportedSheet>>()
  const all = await Promise.all(requests.map((request) => prepare(request, server, project, sheets)))
  const sound = () => all.filter(({ result }) => !result.diagnostics.some(isError))

  let rendered = 0
  const onRender = () => onProgress(`Rendering page ${++rendered}`)
  const rendering = sound()
  const jobs = rendering.map(({ id, props, fromData, hydratable, component, reads, mayMutateShared }): RenderJob => {
    return { id, props, fromData, hydratable, component, reads, mayMutateShared }
  })
  const files = new Set(rendering.flatMap(({ result }) => result.files))
  const isolated = [...files].filter((file) => !isInstalled(file) || file.endsWith('.json'))
  const digests = new Map<string, string>()
  const requestFor = (work: Work): ScriptRequest => scriptRequest(work, project, digests)
  const isGuessable = jobs.length === 1 && jobs[0].hydratable && !jobs[0].props && !jobs[0].fromData
  const [{ outcomes, readLog }] = await Promise.all([
    prerenderAll({ code: server.code, root: project.root, isolated, jobs }, { timeout, onRender }),
    isGuessable && onLikelyScript?.(requestFor(rendering[0])),
  ])
  for (const [index, work] of rendering.entries()) {
    work.result.reads = readLog.readsOf(work.result.files)
    await receive(work, outcomes[index], server, project)
    const live = work.result.pages.filter(({ body }) => work.hydratable || (work.needsBrowser && !body))
    const script = live.length > 0 ? requestFor(work) : undefined
    for (const page of live) page.script = script
  }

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
  const result = { files, diagnostics, pages: [] }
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

function scriptRequest(work: Work, { sources }: Project, digests: Map<string, string>): ScriptRequest {
  const { id, result } = work
  const entry = entryOf(work)
  const hash = createHash('sha256').update(JSON.stringify([id, entry]))
  for (const file of result.files) {
    if (!digests.has(file)) {
      const isOnDisk = !sources.isProvided(file) && fs.existsSync(file)
      const content = isOnDisk ? fs.readFileSync(file) : sources.isProvided(file) ? sources.read(file) : ''
      digests.set(file, createHash('sha256').update(file).update(content).digest('hex'))
    }
    hash.update(digests.get(file)!)
  }
  return { key: hash.digest('hex'), id, files: result.files, ...entry }
}

/** A page that the browser has to render by itself needs the whole component, not only the pruned copy. */
function entryOf({ result, needsBrowser, component }: Work): Omit<ScriptRequest, 'key' | 'id' | 'files'> {
  const states = result.pages.flatMap(({ state }) => state ?? [])
  const needsWhole = needsBrowser || states.some((state) => JSON.parse(state).incomplete)
  const prunedOnly = component !== 'default' && !needsWhole
  if (states.length > 0)
    return { start: 'resumePage', components: needsWhole ? [component, 'default'] : [component], prunedOnly }
  if (needsBrowser) return { start: 'renderPageInBrowser', components: ['default'], prunedOnly }
  return { start: 'hydratePage', components: [component], prunedOnly }
}
