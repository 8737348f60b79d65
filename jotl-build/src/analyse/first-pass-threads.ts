// Runs the first pass on worker threads and on the main thread at once.
import { setImmediate as nextTurn } from 'node:timers/promises'
import { Worker } from 'node:worker_threads'
import type { Options } from 'babel-plugin-jotl/internal'
import { takeBatches, type Batch, type ThreadInput } from './batches'
import type { Outcome, PageTask } from './first-pass'

interface Plan {
  /** How many, the main thread included. */
  threads: number
  options: Options
  /** Examines a page on the main thread. */
  examine(task: PageTask): Outcome
  /** Told the index of a page that has been reached. */
  report(index: number): void
}

/** With Node's reserve taken off, this is the main thread's stack, so the same code is too deep in either. */
const STACK_SIZE_MB = 1.15

/** The outcome of each task, in order. */
export async function examineInThreads(tasks: PageTask[], plan: Plan): Promise<Outcome[]> {
  const { threads, options, examine, report } = plan
  const nextBatch = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT))
  nextBatch[0] = threads
  const outcomes = new Array<Outcome>(tasks.length)
  const knownCss = new Map<string, string>()
  let received = 0
  const store = (batch: Batch): void => {
    batch.outcomes.forEach((outcome, offset) => (outcomes[batch.start + offset] = outcome))
    received += batch.outcomes.length
    report(received - 1)
  }

  const workers: Worker[] = []
  try {
    await new Promise<void>((resolve, reject) => {
      const receive = (batch: Batch): void => {
        store(batch)
        if (received === tasks.length) resolve()
      }
      for (let firstBatch = 1; firstBatch < threads; firstBatch++) {
        const worker = startWorker({ tasks, options, firstBatch, nextBatch })
        workers.push(worker)
        worker.on('error', reject).on('messageerror', reject)
        worker.on('message', (batch: Batch) => {
          shareStylesheets(batch, knownCss)
          receive(batch)
        })
      }
      const work = async (): Promise<void> => {
        for (const batch of takeBatches({ tasks, firstBatch: 0, nextBatch }, examine)) {
          receive(batch)
          // The workers' messages would otherwise pile up in memory until this thread has finished.
          await nextTurn()
        }
      }
      work().catch(reject)
    })
  } finally {
    // After a failure, no thread takes another batch.
    Atomics.store(nextBatch, 0, tasks.length)
    for (const worker of workers) void worker.terminate()
  }
  return outcomes
}

/** A message gives each page its own copy of its layout's CSS, which would add up in a large site. */
function shareStylesheets({ outcomes }: Batch, knownCss: Map<string, string>): void {
  const pages = outcomes.flatMap((outcome) => (outcome.kind === 'finished' ? outcome.result.pages : []))
  for (const sheet of pages.flatMap(({ head }) => head.sheets)) {
    const known = knownCss.get(sheet.text)
    if (known === undefined) knownCss.set(sheet.text, sheet.text)
    else sheet.text = known
  }
}

function startWorker(workerData: ThreadInput): Worker {
  const file = require.resolve('jotl-build/first-pass-worker')
  // The flags of the host, such as a loader or `--input-type`, are not meant for this thread.
  return new Worker(file, { workerData, execArgv: [], resourceLimits: { stackSizeMb: STACK_SIZE_MB } })
}
