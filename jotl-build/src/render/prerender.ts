import { Worker } from 'node:worker_threads'
import type { Prerendered, PrerenderedIslands, RenderPlan } from 'jotl-runtime/page'
import type { Failure } from './failure'
import { ReadLog, type ReadEntries } from './read-log'

export interface RenderJob {
  id: string
  props?: object
  /** Whether the file's `pages` export lists its pages. */
  fromData?: boolean
  /** The plan for its islands, or whether all of it is hydrated. */
  hydration: RenderPlan | boolean
  /** Whether to report the size of each value that is sent. */
  measures: boolean
  /**
   * False if it is proven that the page's top-level code, its `pages` export and its render, with all that they call,
   * change no data that outlives one render. That saves comparing all the data that the page imports.
   */
  mayMutateShared?: boolean
}

/** One page: its HTML, or why only a browser can render it and the props that the browser will need. */
export type Render = { params?: Record<string, unknown> } & (
  { page: Prerendered & Partial<PrerenderedIslands> } | { failure: Failure; state?: string }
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
  jobs: RenderJob[],
  limits: Limits,
): Promise<{ outcomes: Outcome[]; readLog: ReadLog }> {
  const readLog = new ReadLog()
  let outcomes: Outcome[] = []
  while (outcomes.length < jobs.length) {
    outcomes = outcomes.concat(await runWorker(input, jobs.slice(outcomes.length), limits, readLog))
  }
  readLog.dropWritten()
  return { outcomes, readLog }
}

/** Jobs are sent a few at a time, so that the thread does not hold a copy of a whole site's text. */
const BATCH_SIZE = 100

function runWorker(
  input: WorkerInput,
  jobs: RenderJob[],
  { timeout, onRender }: Limits,
  readLog: ReadLog,
): Promise<Outcome[]> {
  return new Promise((resolve, reject) => {
    // The flags of the host, such as a loader or `--input-type`, are not meant for this thread.
    const worker = new Worker(require.resolve('jotl-build/worker'), { workerData: input, stdout: true, execArgv: [] })
    // A value that every page reads is kept once.
    const parts = new Map<string, string>()
    const share = (json: string): string => parts.get(json) ?? parts.set(json, json).get(json)!
    let sent = 0
    const sendBatch = (): void => {
      try {
        worker.postMessage(jobs.slice(sent, (sent += BATCH_SIZE)))
      } catch (cause) {
        reject(new TypeError(`A page's \`props\` must be data: ${(cause as Error).message}`, { cause }))
        void worker.terminate()
      }
    }
    // The thread always has a batch waiting, and an empty one ends it.
    sendBatch()
    sendBatch()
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
        if ('page' in message.render) message.render.page.parts &&= message.render.page.parts.map(share)
        return onRender()
      }
      readLog.add(message.reads, message.written)
      outcomes.push({ renders, failure: message.failure })
      renders = []
      if (outcomes.length % BATCH_SIZE === 0) sendBatch()
    })
    worker.on('error', (error: Error) => (cutShort = { kind: 'threw', detail: error.message, frames: [] }))
    worker.on('exit', () => {
      clearTimeout(watchdog)
      resolve(outcomes.length < jobs.length ? [...outcomes, { renders, failure: cutShort }] : outcomes)
    })
  })
}
