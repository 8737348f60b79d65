import { Worker } from 'node:worker_threads'
import type { Prerendered } from 'jotl-runtime/page'
import type { Failure } from './failure'
import { ReadLog, type ReadEntries } from './read-log'

export interface RenderJob {
  id: string
  props?: object
  /** Whether the file's `pages` export lists its pages. */
  fromData?: boolean
  hydratable: boolean
  /** The export to render. */
  component: string
  /** The props that the browser will read, if not all. */
  reads?: Set<string>
  /**
   * False if it is proven that the page's top-level code, its `pages` export and its render, with all that they call,
   * change no data that outlives one render. That saves comparing all the data that the page imports.
   */
  mayMutateShared?: boolean
}

/** One page: its HTML, or why only a browser can render it and the props that the browser will need. */
export type Render = { params?: Record<string, unknown> } & (
  { page: Prerendered } | { failure: Failure; state?: string }
)

export interface Outcome {
  renders: Render[]
  failure?: Failure
}

export interface WorkerInput {
  /** The server's bundle, not minified. */
  code: string
  /** The folder that the bundle's names for its modules start from. */
  root: string
  /** The files whose data is put back after each page. */
  isolated: string[]
  jobs: RenderJob[]
}

export type WorkerMessage =
  { render: Render } | { finished: true; failure?: Failure; reads: ReadEntries; written: string[] }

export interface Limits {
  /** Seconds for each page. */
  timeout: number
  onRender(): void
}

/** Runs the server's bundle. A job that has to be stopped takes its thread with it, and the rest get a new one. */
export async function prerenderAll(
  input: WorkerInput,
  limits: Limits,
): Promise<{ outcomes: Outcome[]; readLog: ReadLog }> {
  const readLog = new ReadLog()
  let outcomes: Outcome[] = []
  while (outcomes.length < input.jobs.length) {
    const jobs = input.jobs.slice(outcomes.length)
    outcomes = outcomes.concat(await runWorker({ ...input, jobs }, limits, readLog))
  }
  readLog.dropWritten()
  return { outcomes, readLog }
}

function startWorker(workerData: WorkerInput): Worker {
  try {
    // The flags of the host, such as a loader or `--input-type`, are not meant for this thread.
    return new Worker(require.resolve('jotl-build/worker'), { workerData, stdout: true, execArgv: [] })
  } catch (cause) {
    if ((cause as Error).name !== 'DataCloneError') throw cause
    throw new TypeError(`A page's \`props\` must be data: ${(cause as Error).message}`, { cause })
  }
}

function runWorker(input: WorkerInput, { timeout, onRender }: Limits, readLog: ReadLog): Promise<Outcome[]> {
  return new Promise((resolve) => {
    const worker = startWorker(input)
    // The standard output may be the page itself.
    worker.stdout.on('data', (text) => process.stderr.write(text))
    const outcomes: Outcome[] = []
    let renders: Render[] = []
    let cutShort: Failure = { kind: 'threw', detail: 'It called `process.exit()`.', frames: [] }
    const watchdog = setTimeout(
      () => {
        cutShort = { kind: 'timeout', detail: String(timeout), frames: [] }
        void worker.terminate()
      },
      Math.min(timeout * 1000, 2 ** 31 - 1),
    )
    worker.on('message', (message: WorkerMessage) => {
      watchdog.refresh()
      if ('render' in message) {
        renders.push(message.render)
        return onRender()
      }
      readLog.add(message.reads, message.written)
      outcomes.push({ renders, failure: message.failure })
      renders = []
    })
    worker.on('error', (error: Error) => (cutShort = { kind: 'threw', detail: error.message, frames: [] }))
    worker.on('exit', () => {
      clearTimeout(watchdog)
      resolve(outcomes.length < input.jobs.length ? [...outcomes, { renders, failure: cutShort }] : outcomes)
    })
  })
}
