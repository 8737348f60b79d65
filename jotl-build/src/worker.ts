// The thread in which pages' scripts run. Ending it ends their timers and loops, and frees their modules.
import { parentPort, workerData } from 'node:worker_threads'
import type * as runtime from 'jotl-runtime/page'
import { describeFailure, InvalidPages, NeverSettled } from './render/failure'
import { listenToFileSystem } from './render/file-reads'
import { listModules, withModuleHook } from './render/isolation/bundle-modules'
import { ModuleLoader } from './render/isolation/module-loader'
import { keeperOf, type ReadEntries } from './render/read-log'
import type { Render, RenderJob, WorkerInput, WorkerMessage } from './render/prerender'

type Component = Parameters<typeof runtime.prerender>[0]

type PageModule = Record<string, Component> & { pages?: unknown }

interface ServerBundle extends Pick<typeof runtime, 'prerender' | 'writeProps'> {
  pages: Record<string, () => Promise<PageModule>>
}

interface Variant {
  params?: Record<string, unknown>
  props?: object
}

const post = (message: WorkerMessage) => parentPort?.postMessage(message)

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
    const page = await unlessStuck(
      bundle.prerender(Page, props, { hydratable: job.hydratable, reads: job.reads, timeout: Infinity }),
    )
    return { params: plainParams, page }
  } catch (error) {
    const failure = describeFailure(error)
    if (failure.kind !== 'needs-browser') throw error
    const state = props && Object.keys(props).length > 0 ? bundle.writeProps(props) : undefined
    return { params: plainParams, failure, state }
  }
}

async function run(bundle: ServerBundle, job: RenderJob, loader: ModuleLoader): Promise<void> {
  loader.startPage(job.id, job.mayMutateShared ?? true)
  const load = unlessStuck(bundle.pages[job.id]())
  const module = job.fromData
    ? await load
    : await load.catch((error) => ({ [job.component]: throwing(error) }) as PageModule)
  loader.enterPage()
  const variants = job.fromData ? await unlessStuck(variantsOf(module.pages)) : [{ props: job.props }]
  const checkpoint = job.fromData || job.props ? loader.checkpoint(variants) : undefined
  for (const [index, variant] of variants.entries()) {
    if (index > 0) loader.rewind(checkpoint!)
    post({ render: await render(bundle, module[job.component], variant, job) })
  }
}

/** A module that fails to load fails in the same ways as one that fails to render. */
const throwing = (error: unknown) => () => {
  throw error
}

async function main({ code, root, isolated, jobs }: WorkerInput): Promise<void> {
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

  for (const job of jobs) {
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
