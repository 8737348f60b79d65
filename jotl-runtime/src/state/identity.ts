// A proxy and the object behind it are one value. Compiled code compares through these, which need none of the proxy.

type Search = (this: unknown, item: unknown, ...rest: unknown[]) => unknown

export const proxyByRaw = /* @__PURE__ */ new WeakMap<object, object>()
export const rawByProxy = /* @__PURE__ */ new WeakMap<object, object>()

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

/** The object behind a proxy, or any other value itself. */
export const toRaw = <Value>(value: Value): Value => (rawByProxy.get(value as object) as Value | undefined) ?? value

/** Runs `includes`, `indexOf` or `lastIndexOf` on an array that may hold an object or its proxy. */
export function searchArray(array: unknown[], search: Search, item: unknown, rest: unknown[]): unknown {
  if (!isObject(item)) return search.call(array, item, ...rest)
  const items = new Array<unknown>(array.length)
  Array.prototype.forEach.call(array, (each, index) => (items[index] = toRaw(each)))
  return search.call(items, toRaw(item), ...rest)
}

/** The receiver of a call such as `includes(item)` or `get(key)`, made to find an object by its proxy and the reverse. */
export function byIdentity<Value>(receiver: Value): Value {
  const isKeyed = [Map, Set, WeakMap, WeakSet].some((type) => receiver instanceof type)
  if (!isKeyed && !Array.isArray(receiver)) return receiver
  const collection = receiver as Set<unknown> & unknown[] & Record<PropertyKey, Search>
  const methodNamed =
    (_: object, name: PropertyKey): Search =>
    (item, ...rest) => {
      const method = collection[name]
      const twin = rawByProxy.get(item as object) ?? proxyByRaw.get(item as object)
      if (twin && method === Reflect.get(Array.prototype, name)) return searchArray(collection, method, item, rest)
      return method.call(collection, twin && isKeyed && collection.has(twin) ? twin : item, ...rest)
    }
  return new Proxy({}, { get: methodNamed }) as Value
}
