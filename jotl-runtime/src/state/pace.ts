// Debounce and throttle. `@solid-primitives/scheduled` has them too, but cannot be loaded by `require`.

export interface Paced {
  trigger(): void
  cancel(): void
}

/** Runs once the triggers have stopped for `wait` milliseconds. */
export function debounced(run: () => void, wait: number): Paced {
  let timer: ReturnType<typeof setTimeout> | undefined
  return {
    trigger() {
      clearTimeout(timer)
      timer = setTimeout(run, wait)
    },
    cancel: () => clearTimeout(timer),
  }
}

/** Runs at once, then at most every `wait` milliseconds. The last trigger is never lost. */
export function throttled(run: () => void, wait: number): Paced {
  let timer: ReturnType<typeof setTimeout> | undefined
  let due = false
  function tick(): void {
    timer = due ? setTimeout(tick, wait) : undefined
    if (!due) return
    due = false
    run()
  }
  return {
    trigger() {
      due = true
      if (timer === undefined) tick()
    },
    cancel: () => clearTimeout(timer),
  }
}
