import { batch } from '../solid'

/** Runs writes so that the page renders once, after the last. */
export function batchWrites<Result>(write: () => Result): Result {
  // An error that leaves Solid's `batch` drops the pending updates, and their computations never run again.
  const finish = batch((): (() => Result) => {
    try {
      const result = write()
      return () => result
    } catch (error) {
      return () => {
        throw error
      }
    }
  })
  return finish()
}
