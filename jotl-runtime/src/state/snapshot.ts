import { isData } from './data'
import { isObject, toRaw } from './identity'

/** An empty value of the same type, or nothing for a type that is not copied. */
function emptyLike(value: object): object | undefined {
  const prototype = Object.getPrototypeOf(value)
  if (Array.isArray(value)) return new Array(value.length)
  if (isData(value)) return Object.create(prototype)
  if (prototype === Map.prototype) return new Map()
  if (prototype === Set.prototype) return new Set()
  return prototype === Date.prototype ? new Date((value as Date).getTime()) : undefined
}

/**
 * A deep copy of state that holds no proxy and does not follow later changes. Plain objects, arrays, `Map`, `Set` and
 * `Date` are copied, with their cycles. Any other value is kept as it is.
 */
export function snapshot<Value>(value: Value): Value {
  const copies = new Map<object, object>()
  const pending: [source: object, copy: object][] = []
  function copyOf(source: unknown): unknown {
    if (!isObject(source)) return source
    const known = copies.get(toRaw(source))
    if (known) return known
    const copy = emptyLike(source)
    if (!copy) return source
    copies.set(toRaw(source), copy)
    pending.push([source, copy])
    return copy
  }
  const result = copyOf(value)
  for (const [source, copy] of pending) {
    if (copy instanceof Map) for (const [key, item] of source as typeof copy) copy.set(copyOf(key), copyOf(item))
    if (copy instanceof Set) for (const item of source as typeof copy) copy.add(copyOf(item))
    // An assignment would take a key named `__proto__` for the prototype.
    for (const [key, item] of Object.entries(source)) {
      Object.defineProperty(copy, key, { value: copyOf(item), writable: true, enumerable: true, configurable: true })
    }
  }
  return result as Value
}
