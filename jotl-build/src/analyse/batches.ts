// How the threads of the first pass divide the pages: each takes the next batch that no other has taken.
import type { Options } from 'babel-plugin-jotl/internal'
import type { Outcome, PageTask } from './first-pass'
import { PAGES_PER_BATCH } from './thread-count'

/** One thread's view of the work. */
export interface Share {
  tasks: PageTask[]
  /** The number of the batch that is reserved for this thread to start with. */
  firstBatch: number
  /** One integer in shared memory: the number of the next batch that is free. */
  nextBatch: Int32Array
}

export interface ThreadInput extends Share {
  options: Options
}

/** The outcomes of the tasks from the index `start` on. */
export interface Batch {
  start: number
  outcomes: Outcome[]
}

/** Examines batch after batch, until none is free. */
export function* takeBatches(share: Share, examine: (task: PageTask) => Outcome): Generator<Batch> {
  const { tasks, firstBatch, nextBatch } = share
  let start = firstBatch * PAGES_PER_BATCH
  while (start < tasks.length) {
    const taken = tasks.slice(start, start + PAGES_PER_BATCH)
    yield { start, outcomes: taken.map((task) => examine(task)) }
    start = Atomics.add(nextBatch, 0, 1) * PAGES_PER_BATCH
  }
}
