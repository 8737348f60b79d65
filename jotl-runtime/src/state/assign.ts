// The assignments that a plain call of a setter cannot express.

/** A signal's setter, in the form that takes a function from the old value to the new. */
export type Update<Value> = (next: (previous: Value) => Value) => Value

/** Stores a value as it is, even a function. */
export const assign = <Value>(update: Update<Value>, value: Value): Value => update(() => value)

/** A target for destructuring and loops: assigning to its `value` sets the signal. */
export function assignable<Value>(update: Update<Value>): { value: Value } {
  return {
    set value(value: Value) {
      assign(update, value)
    },
  }
}

export function postIncrement(update: Update<number>): number {
  let before = 0
  update((value) => ((before = value++), value))
  return before
}

export function postDecrement(update: Update<number>): number {
  let before = 0
  update((value) => ((before = value--), value))
  return before
}
