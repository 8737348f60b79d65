import { createEffect, onCleanup } from '../solid'

/** An effect whose returned function runs before its next run, and when its owner goes. */
export function createEffectWithCleanup(
  run: (previous: unknown) => unknown,
  initial?: unknown,
  options?: object,
): void {
  const step = (previous: unknown): unknown => {
    const result = run(previous)
    if (typeof result !== 'function') return result
    onCleanup(result as () => void)
    return undefined
  }
  createEffect(step, initial, options)
}
