// A `Set`, `Map` or `Date` keeps its data in internal slots, which a proxy does not have. So it is observed in place:
// it gets hidden methods of its own, and stays the object that it was for `===`, `instanceof` and `structuredClone`.
import { createSignal } from '../solid'
import { isObject, rawByProxy, toRaw } from './identity'
import { announce, isTracking } from './tracking'

// The methods of three built-in types are called by name, each with its own parameters.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Method = (this: any, ...args: any[]) => any
type Collection = Set<unknown> | Map<unknown, unknown>
type Trigger = [subscribe: () => void, notify: () => void]

/** How values go into deep state, and how they come out. */
export interface Membrane {
  wrap<Value>(value: Value): Value
  unwrap<Value>(value: Value): Value
}

/** The key of the signal that every change notifies. */
const WHOLE = /* @__PURE__ */ Symbol()

const triggersOf = /* @__PURE__ */ new WeakMap<object, Map<unknown, Trigger>>()
const methodsOf = /* @__PURE__ */ new Map<object, PropertyDescriptorMap>()

/** An instance of a subclass is left alone, as that of any class is. */
export function isBuiltIn(value: object): value is Collection | Date {
  const prototype = Object.getPrototypeOf(value)
  return prototype === Set.prototype || prototype === Map.prototype || prototype === Date.prototype
}

/** Subscribes to one key, or to every change. */
export function trackEntry(target: object, key: unknown = WHOLE): void {
  const triggers = triggersOf.get(target)
  if (!triggers || !isTracking()) return
  if (!triggers.has(key)) triggers.set(key, createSignal<void>(undefined, { equals: false }))
  triggers.get(key)![0]()
}

function notifyEntries(target: object, keys: unknown[]): void {
  const triggers = triggersOf.get(target)
  announce(() => {
    for (const key of [...keys, WHOLE]) {
      // Each reader runs again and subscribes anew, so the signal of a key that has gone is not kept.
      triggers?.get(key)?.[1]()
      triggers?.delete(key)
    }
  })
}

function dateMethod(name: PropertyKey, native: Method): Method {
  const { getTime } = Date.prototype
  return function (...args) {
    if (!String(name).startsWith('set')) return (trackEntry(this), native.apply(this, args))
    const before = getTime.call(this)
    const after = native.apply(this, args)
    if (!Object.is(before, after)) notifyEntries(this, [])
    return after
  }
}

function collectionMethod(name: PropertyKey, native: Method, prototype: object, { wrap, unwrap }: Membrane): Method {
  const { has, get, keys } = prototype as Record<string, Method>
  switch (name) {
    case 'has':
    case 'get':
      return function (key) {
        trackEntry(this, toRaw(key))
        return wrap(native.call(this, toRaw(key)))
      }
    case 'add':
    case 'set':
    case 'delete':
      return function (given, value) {
        const key = unwrap(given)
        const [had, before] = [has.call(this, key), get?.call(this, key)]
        const result = native.call(this, key, unwrap(value))
        if (had !== has.call(this, key) || !Object.is(before, get?.call(this, key))) notifyEntries(this, [key])
        return result
      }
    case 'getOrInsert':
    case 'getOrInsertComputed':
      return function (key, value) {
        if (!this.has(key)) this.set(key, name === 'getOrInsert' ? value : value(key))
        return this.get(key)
      }
    case 'clear':
      return function () {
        const removed = [...keys.call(this)]
        native.call(this)
        if (removed.length > 0) notifyEntries(this, removed)
      }
    case 'forEach':
      return function (visit, self) {
        trackEntry(this)
        native.call(this, (value: unknown, key: unknown) => visit.call(self, wrap(value), wrap(key), this))
      }
    case 'keys':
    case 'values':
    case 'entries':
    case Symbol.iterator:
      return function () {
        trackEntry(this)
        const iterator: Iterator<unknown> = native.call(this)
        const next = iterator.next.bind(iterator)
        const wrapNext = (): IteratorResult<unknown> => {
          const step = next()
          if (!step.done)
            step.value = native.name === 'entries' ? (step.value as unknown[]).map(wrap) : wrap(step.value)
          return step
        }
        return Object.defineProperty(iterator, 'next', { value: wrapNext })
      }
    default:
      // `union` and its like read the internal slots, so they run on a copy that holds what the other set hands out.
      return function (...args) {
        trackEntry(this)
        if (args.length === 0) return native.call(this)
        const other = args[0] instanceof Set ? new Set([...args[0]].map(wrap)) : args[0]
        return native.call(new Set(this), other)
      }
  }
}

function observingMethods(prototype: object, membrane: Membrane): PropertyDescriptorMap {
  const methods: PropertyDescriptorMap = {}
  for (const name of Reflect.ownKeys(prototype)) {
    const descriptor = Object.getOwnPropertyDescriptor(prototype, name)!
    const native: unknown = descriptor.get ?? descriptor.value
    if (name === 'constructor' || typeof native !== 'function') continue
    const method =
      prototype === Date.prototype
        ? dateMethod(name, native as Method)
        : collectionMethod(name, native as Method, prototype, membrane)
    methods[name] = { ...descriptor, [descriptor.get ? 'get' : 'value']: disguise(method, native) }
  }
  return methods
}

/** Gives a stand-in the name, length and identity of the function that it stands for. */
export function disguise<StandIn extends object>(standIn: StandIn, native: { name: string; length: number }): StandIn {
  rawByProxy.set(standIn, native)
  return Object.defineProperties(standIn, { name: { value: native.name }, length: { value: native.length } })
}

/** A copy such as `new Set(state)` holds proxies. Its keys must be raw, since that is how they are looked up. */
function unwrapEntries(collection: Collection, { unwrap }: Membrane): void {
  const entries = [...collection.entries()]
  const unwrapped = entries.map((entry) => entry.map(unwrap))
  if (entries.every((entry, row) => entry.every((part, at) => !isObject(part) || part === unwrapped[row][at]))) return
  collection.clear()
  for (const [key, value] of unwrapped) {
    if (collection instanceof Map) collection.set(key, value)
    else collection.add(key)
  }
}

export function observe(target: Collection | Date, membrane: Membrane): void {
  if (triggersOf.has(target) || !Object.isExtensible(target)) return
  triggersOf.set(target, new Map())
  if (!(target instanceof Date)) unwrapEntries(target, membrane)
  const prototype: object = Object.getPrototypeOf(target)
  if (!methodsOf.has(prototype)) methodsOf.set(prototype, observingMethods(prototype, membrane))
  const methods = methodsOf.get(prototype)!
  for (const name of Reflect.ownKeys(methods)) {
    if (!Object.hasOwn(target, name)) Object.defineProperty(target, name, methods[name])
  }
}
