// The thread in which pages' scripts run. Ending it ends their timers and loops, and frees their modules.
import { once } from 'node:events'
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads'
import type * as runtime from 'jotl-runtime/page'
import { describeFailure, InvalidPages, NeverSettled } from './render/failure'
import { listenToFileSystem } from './render/file-reads'
import { listModules, withModuleHook } from './render/isolation/bundle-modules'
import { ModuleLoader } from './render/isolation/module-loader'
import { keeperOf, type ReadEntries } from './render/read-log'
import type { Render, RenderJob, WorkerInput, WorkerMessage } from './render/prerender'

type Component = Parameters<typeof runtime.prerender>[0]

type PageModule = Record<string, Component> & { pages?: unknown }

interface ServerBundle extends Pick<typeof runtime, 'loading' | 'prerender' | 'prerenderIslands' | 'writeProps'> {
  pages: Record<string, () => Promise<PageModule>>
}

interface Variant {
  params?: Record<string, unknown>
  props?: object
}

const post = (message: WorkerMessage) => parentPort?.postMessage(message)

// Newer versions of Node have these globals too, and a page would take the build machine's values for the visitor's.
for (const name of ['navigator', 'localStorage', 'sessionStorage']) Reflect.deleteProperty(globalThis, name)

let strayError: unknown
let abandon: (reason: unknown) => void = () => {}

// An error in a timer is not the render's, unless it is why the render can never finish.
process.on('uncaughtException', (error) => (strayError ??= error))
process.on('beforeExit', () => setImmediate(abandon, strayError ?? new NeverSettled()))

/** Rejects as soon as the thread has nothing left to do that could settle `work`. */
function unlessStuck<T>(work: Promise<T>): Promise<T> {
  strayError = undefined
  return new Promise((resolve, reject) => {
    abandon = reject
    work.then(resolve, reject)
  })
}

async function variantsOf(pages: unknown): Promise<Variant[]> {
  if (pages === undefined) throw new InvalidPages('Nothing named `pages` is exported.')
  const list: unknown = await (typeof pages === 'function' ? pages() : pages)
  if (!Array.isArray(list)) throw new InvalidPages('`pages` does not give an array.')
  return Array.from(list, (item: Variant | undefined, index) => {
    if (typeof item?.params !== 'object' || !item.params)
      throw new InvalidPages(`\`pages[${index}]\` has no \`params\`.`)
    return { params: item.params, props: { ...item.props, params: item.params } }
  })
}

async function prerender(bundle: ServerBundle, Page: Component, props: object, { hydration, measures }: RenderJob) {
  if (typeof hydration === 'boolean') return bundle.prerender(Page, props, { hydratable: hydration, timeout: Infinity })
  // A module that failed to load stands in with a function that throws, and that has no copy with islands.
  const page = await bundle.prerenderIslands(Reflect.get(Page, '$islands') ?? Page, props, hydration, measures)
  return page.isIncomplete ? { ...page, state: bundle.writeProps(props) } : page
}

async function render(
  bundle: ServerBundle,
  Page: Component,
  { params, props }: Variant,
  job: RenderJob,
): Promise<Render> {
  const plainParams =
    params && Object.fromEntries(Object.entries(params).filter(([, value]) => Object(value) !== value))
  try {
    // The builder keeps the time, since only it can stop an endless loop.
    const page = await unlessStuck(prerender(bundle, Page, props ?? {}, job))
    return { params: plainParams, page }
  } catch (error) {
    const failure = describeFailure(error)
    if (failure.kind !== 'needs-browser') throw error
    const state = props && Object.keys(props).length > 0 ? bundle.writeProps(props) : undefined
    return { params: plainParams, failure, state }
  }
}

async function run(bundle: ServerBundle, job: RenderJob, loader: ModuleLoader): Promise<void> {
  bundle.loading.plan = typeof job.hydration === 'object' ? job.hydration : undefined
  loader.startPage(job.id, job.mayMutateShared ?? true, (bundle.loading.values = new Map()))
  const load = unlessStuck(bundle.pages[job.id]())
  const module = job.fromData ? await load : await load.catch((error) => ({ default: throwing(error) }) as PageModule)
  loader.enterPage()
  const variants = job.fromData ? await unlessStuck(variantsOf(module.pages)) : [{ props: job.props }]
  const checkpoint = job.fromData || job.props ? loader.checkpoint(variants) : undefined
  for (const [index, variant] of variants.entries()) {
    if (index > 0) loader.rewind(checkpoint!)
    post({ render: await render(bundle, module.default, variant, job) })
  }
}

/** A module that fails to load fails in the same ways as one that fails to render. */
const throwing = (error: unknown) => () => {
  throw error
}

/** The port has a listener only between batches, since it would keep a stuck render's thread alive. */
async function* receiveJobs(): AsyncGenerator<RenderJob> {
  for (;;) {
    const batch: RenderJob[] = receiveMessageOnPort(parentPort!)?.message ?? (await once(parentPort!, 'message'))[0]
    if (batch.length === 0) return
    yield* batch
  }
}

async function main({ code, root, isolated }: WorkerInput): Promise<void> {
  const modules = listModules(code, root)
  const loader = new ModuleLoader(modules, new Set(isolated))
  const hooked = Buffer.from(withModuleHook(code, loader.define))
  const bundle: ServerBundle = await import(`data:text/javascript;base64,${hooked.toString('base64')}`)

  let page = ''
  const reads: ReadEntries = []
  const written: string[] = []
  listenToFileSystem([...modules.values()], {
    onRead(read, callers) {
      // A component keeps nothing from one page to the next, and a layout is on the stack for all that its slot reads.
      const scripts = callers.filter((file) => !/\.jot$/i.test(file))
      for (const file of new Set([page, ...loader.loadingFiles(), ...scripts])) reads.push([keeperOf(file), read])
    },
    onWrite: (file) => written.push(file),
  })

  for await (const job of receiveJobs()) {
    page = job.id
    const failure = await run(bundle, job, loader).catch(describeFailure)
    // What a page has logged must be out before the thread is ended.
    for (const stream of [process.stdout, process.stderr]) {
      if (stream.writableLength > 0) await new Promise((resolve) => stream.write('', resolve))
    }
    post({ finished: true, failure: failure ?? undefined, reads: reads.splice(0), written: written.splice(0) })
  }
  process.exit()
}

main(workerData).catch((error) => {
  process.removeAllListeners('uncaughtException')
  throw error
})
