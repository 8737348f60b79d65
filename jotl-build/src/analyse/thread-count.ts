// How many threads the first pass is worth.
import fs from 'node:fs'

/** A thread takes its pages this many at a time, and sends their outcomes in one message. */
export const PAGES_PER_BATCH = 8

/**
 * The least source that pays for a thread. A new thread runs the compiler unoptimised at first, while V8 optimises it
 * on another core. A thread pays sooner if a core is free for that.
 */
const BYTES_PER_THREAD = { withSpareCore: 4_000_000, withoutSpareCore: 16_000_000 }

/** The rest of a build is on one thread, so more than this would cost memory and save little. */
const MAX_THREADS = 6

const MAX_SAMPLED_FILES = 32

/** The number of threads for these source files, the main thread included. `JOTL_THREADS` overrides the estimate. */
export function threadsFor(files: string[]): number {
  const batches = Math.ceil(files.length / PAGES_PER_BATCH)
  if (batches < 2) return 1
  const requested = Number(process.env.JOTL_THREADS)
  if (Number.isInteger(requested) && requested > 0) return Math.min(requested, batches)

  const { availableParallelism } = require('node:os') as typeof import('node:os')
  const cores = availableParallelism()
  const bytes = estimateBytes(files)
  const withSpareCores = Math.min(bytes / BYTES_PER_THREAD.withSpareCore, cores / 2)
  const onEveryCore = Math.min(bytes / BYTES_PER_THREAD.withoutSpareCore, cores)
  const worthwhile = Math.floor(Math.max(1, withSpareCores, onEveryCore))
  return Math.min(worthwhile, batches, MAX_THREADS)
}

function estimateBytes(files: string[]): number {
  const stride = Math.ceil(files.length / MAX_SAMPLED_FILES)
  const sample = files.filter((_, index) => index % stride === 0)
  const sampledBytes = sample.reduce((sum, file) => sum + sizeOf(file), 0)
  return (sampledBytes / sample.length) * files.length
}

/** The first pass reports a file that cannot be read. */
function sizeOf(file: string): number {
  try {
    return fs.statSync(file).size
  } catch {
    return 0
  }
}
