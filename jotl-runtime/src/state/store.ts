// Assignment to a whole store. Solid's `reconcile` would overwrite objects that the new value still holds,
// as in `list = list.toReversed()` where the rows have no `id`.
import { batch, untrack } from '../solid'
import type { Update } from './assign'
import { isData, type Data } from './data'
import { toRaw } from './identity'
import { reactive } from './reactive'

export function createAssignableStore(initial: Data, options?: { name?: string }): [Data, Update<Data>] {
  const store = reactive(initial, options)
  function update(next: Data | ((previous: Data) => Data)): Data {
    const value = typeof next === 'function' ? next(store) : next
    if (!isSameSort(store, value)) {
      const sort = Array.isArray(store) ? 'an array' : 'a plain object'
      throw new TypeError(
        `This store is ${sort}, and can only be assigned another. Use a plain \`let\` for other values.`,
      )
    }
    batch(() => untrack(() => merge(store, value, objectsIn(value))))
    return store
  }
  return [store, update]
}

const isSameSort = (a: unknown, b: unknown): boolean => isData(a) && isData(b) && Array.isArray(a) === Array.isArray(b)

const idOf = (value: unknown): unknown => (isData(value) ? value.id : undefined)

function objectsIn(root: Data): Set<unknown> {
  const found = new Set([toRaw(root)])
  for (const object of found) for (const value of Object.values(object)) if (isData(value)) found.add(toRaw(value))
  return found
}

/** Makes `target` equal to `next`. `taken` has the objects that may not be overwritten: those in use, and those done. */
function merge(target: Data, next: Data, taken: Set<unknown>): void {
  if (toRaw(target) === toRaw(next)) return
  const updated = (old: unknown, value: unknown): unknown => {
    if (!isSameSort(old, value) || idOf(old) !== idOf(value) || taken.has(toRaw(old))) return value
    taken.add(toRaw(old))
    merge(old as Data, value as Data, taken)
    return old
  }
  if (Array.isArray(target) && Array.isArray(next)) {
    const byId = new Map(target.map((item) => [idOf(item), item]))
    const items = next.map((item, index) =>
      updated(idOf(item) === undefined ? target[index] : byId.get(idOf(item)), item),
    )
    items.forEach((item, index) => (target[index] = item))
    target.length = items.length
    return
  }
  for (const key of Object.keys(target)) if (!Object.hasOwn(next, key) && !isComputed(target, key)) delete target[key]
  for (const key of Object.keys(next)) {
    if (key === '__proto__' || isComputed(target, key)) continue
    target[key] = updated(Object.hasOwn(target, key) ? target[key] : undefined, next[key])
  }
}

const isComputed = (target: Data, key: string): boolean => !!Object.getOwnPropertyDescriptor(toRaw(target), key)?.get
