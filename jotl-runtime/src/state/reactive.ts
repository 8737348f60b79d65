// Deep state. It is Solid's mutable store, behind a proxy that makes arrays behave as plain ones do.
import { $RAW, batch, createMutable, createSignal, isServer, untrack } from '../solid'
import type { Update } from './assign'
import { createServerSignal, track } from './server-state'

export type Data = Record<PropertyKey, unknown>
type Method = (this: unknown[], ...args: unknown[]) => unknown

const SEARCHES = ['includes', 'indexOf', 'lastIndexOf']
const MUTATORS = ['copyWithin', 'fill', 'pop', 'push', 'reverse', 'shift', 'sort', 'splice', 'unshift']

const proxies = /* @__PURE__ */ new WeakMap<object, Data>()

/** On the server, all deep state is one source for memos. */
const anyChange = { version: 0 }

/** Only plain objects and arrays are wrapped. */
export function isData(value: unknown): value is Data {
  if (typeof value !== 'object' || !value) return false
  const prototype = Object.getPrototypeOf(value)
  return Array.isArray(value) || !prototype || prototype === Object.prototype
}

/** The object behind a proxy, or any other value itself. */
export const original = <Value>(value: Value): Value => (isData(value) && (value[$RAW] as Value)) || value

function arrayMethod(name: string, method: Method): Method {
  if (SEARCHES.includes(name)) {
    return function (item, ...rest) {
      return method.call(Array.from(this, original), original(item), ...rest)
    }
  }
  if (!MUTATORS.includes(name)) return method
  // `push` reads `length`, and an effect that pushes must not come to depend on that.
  return function (...args) {
    return batch(() => untrack(() => method.apply(this, args)))
  }
}

function get(target: Data, key: string | symbol): unknown {
  // Solid's iterator would hand out its own proxies, not ours.
  if (key === Symbol.iterator && Array.isArray(target)) return Array.prototype.values
  if (typeof key === 'symbol') return isServer && key === $RAW ? target : target[key]
  if (isServer) track(anyChange)
  const inherited = Array.isArray(target) && key !== 'constructor' && Reflect.get(Array.prototype, key)
  if (typeof inherited === 'function') return arrayMethod(key, inherited as Method)
  // A proxy must give the very value that a frozen object holds.
  return isServer && Object.isFrozen(target) ? target[key] : reactive(target[key])
}

function set(target: Data, key: string | symbol, value: unknown): boolean {
  if (isServer) anyChange.version++
  return Reflect.set(target, key, isServer ? original(value) : value)
}

function deleteProperty(target: Data, key: string | symbol): boolean {
  if (isServer) anyChange.version++
  return Reflect.deleteProperty(target, key)
}

/** A plain object or array as state whose every change is seen. Any other value comes back as it is. */
export function reactive<Value>(value: Value, options?: { name?: string }): Value {
  if (!isData(value)) return value
  const source = original(value)
  let proxy = proxies.get(source)
  if (!proxy) {
    // What a store hands out is wrapped already, and wrapping it again would walk all that it holds.
    const mutable = source === value ? createMutable<Data>(source, options) : value
    proxies.set(source, (proxy = new Proxy(mutable, { get, set, deleteProperty })))
  }
  return proxy as Value
}

/** A variable that is both assigned and changed in place. */
export function createDeepSignal<Value>(initial: Value): [() => Value, Update<Value>] {
  const first = reactive(initial)
  const [read, write] = isServer ? createServerSignal(first) : createSignal(first)
  const update = write as Update<Value>
  return [read, (next) => update((previous) => reactive(typeof next === 'function' ? next(previous) : next))]
}
