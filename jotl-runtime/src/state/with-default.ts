import { createMemo, getOwner, runWithOwner } from '../solid'

/** A destructured name with a default. As in JavaScript, the default is made only when needed, and not at each read. */
export function withDefault<Value>(read: () => Value | undefined, makeDefault: () => Value): () => Value {
  const owner = getOwner()
  let fallback: (() => Value) | undefined
  return () => {
    const value = read()
    if (value !== undefined) return value
    fallback ??= runWithOwner(owner, () => createMemo(makeDefault))
    return fallback?.() as Value
  }
}
