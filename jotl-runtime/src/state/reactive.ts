// Deep state. A proxy does to the raw object exactly what was asked of it, and notifies the readers of what changed.
import { $PROXY, $RAW, $TRACK, batch, createSignal, isServer, untrack } from '../solid'
import type { Update } from './assign'
import { disguise, isBuiltIn, observe, trackEntry, type Membrane } from './collections'
import { isData, type Data } from './data'
import { isObject, proxyByRaw, rawByProxy, searchArray, toRaw } from './identity'
import { createServerSignal } from './server-state'
import { notifyProperties, storeKeys, tableOf, trackedKeys, trackProperty } from './tracking'

type Key = string | symbol
type Method = (this: unknown, ...args: unknown[]) => unknown

const SEARCHES: Key[] = ['includes', 'indexOf', 'lastIndexOf']
const MUTATORS: Key[] = ['copyWithin', 'fill', 'pop', 'push', 'reverse', 'shift', 'sort', 'splice', 'unshift']

const arrayMethods = /* @__PURE__ */ new WeakMap<Method, Method>()

/** A write renders once, and subscribes to nothing: `push` reads `length`, and an effect that pushes must not loop. */
const asOneWrite = <Result>(write: () => Result): Result => batch(() => untrack(write))

function arrayMethod(name: Key, method: Method): Method {
  const isSearch = SEARCHES.includes(name) && method === Reflect.get(Array.prototype, name)
  if (!isSearch && !MUTATORS.includes(name)) return method
  function standIn(this: unknown, ...args: unknown[]): unknown {
    if (!isSearch) return asOneWrite(() => method.apply(this, args))
    const raw = toRaw(this) as unknown[]
    if (raw !== this) trackProperty(raw)
    return searchArray(raw, method, args[0], args.slice(1))
  }
  if (!arrayMethods.has(method)) arrayMethods.set(method, disguise(standIn, method))
  return arrayMethods.get(method)!
}

/** A proxy must give the very value of a property that can never change. */
const isLocked = (descriptor?: PropertyDescriptor): boolean =>
  descriptor?.writable === false && !descriptor.configurable

/** A store of Solid's, or merged props. It tracks its own reads. */
const isSolidProxy = (value: Data): boolean => value[$PROXY] === value

/** Makes a value ready to be stored. Proxies inside it are replaced too, so that Solid's `unwrap` gives none. */
function unwrap<Value>(value: Value): Value {
  if (!isObject(value) || rawByProxy.has(value)) return toRaw(value)
  const found = new Set<unknown>([value])
  for (const object of found) {
    if (!isData(object) || proxyByRaw.has(object) || isSolidProxy(object)) continue
    for (const key of Object.keys(object)) {
      const child: unknown = Reflect.getOwnPropertyDescriptor(object, key)?.value
      if (!isObject(child)) continue
      if (rawByProxy.has(child)) Reflect.set(object, key, toRaw(child))
      else found.add(child)
    }
  }
  return value
}

function get(raw: Data, key: Key, receiver: object): unknown {
  if (typeof key === 'symbol') {
    const isMarker = key === $RAW || key === $PROXY || key === $TRACK
    if (key === $TRACK) trackProperty(raw)
    if (key === storeKeys().table) return tableOf(raw)
    // An object that inherits from a proxy is not one.
    if (isMarker && !rawByProxy.has(receiver)) return undefined
    if (isMarker && !Object.hasOwn(raw, key)) return key === $RAW ? toRaw(receiver) : receiver
  }
  const value = Reflect.get(raw, key, receiver)
  if (typeof value === 'function' && Array.isArray(raw) && !Object.hasOwn(raw, key)) {
    return arrayMethod(key, value as Method)
  }
  trackProperty(raw, key)
  if (!isObject(value) || (key === '__proto__' && !Object.hasOwn(raw, key))) return value
  const wrapped = wrap(value)
  return wrapped !== value && isLocked(Reflect.getOwnPropertyDescriptor(raw, key)) ? value : wrapped
}

function set(raw: Data, key: Key, value: unknown, receiver: object): boolean {
  const isOwnValue = toRaw(receiver) === raw && Reflect.getOwnPropertyDescriptor(raw, key)?.writable
  if (isOwnValue) return define(raw, key, { value: unwrap(value) })
  // JavaScript finds the setter or the heir, and comes back to `defineProperty` for a new key.
  return asOneWrite(() => Reflect.set(raw, key, value, receiver))
}

function defineProperty(raw: Data, key: Key, descriptor: PropertyDescriptor): boolean {
  const before = Reflect.getOwnPropertyDescriptor(raw, key)
  const after = { writable: false, configurable: false, ...before, ...descriptor }
  const hasValue = 'value' in descriptor
  if (!isLocked(after))
    return define(raw, key, hasValue ? { ...descriptor, value: unwrap(descriptor.value) } : descriptor)
  // Freezing is shallow. The property gets the proxy of its value now, since it could not hand that out later.
  const freezesValue = !hasValue && before?.writable && 'writable' in descriptor
  return define(raw, key, freezesValue ? { ...descriptor, value: wrap(before.value) } : descriptor)
}

function define(raw: Data, key: Key, descriptor: PropertyDescriptor): boolean {
  const before = Reflect.getOwnPropertyDescriptor(raw, key)
  const lengthBefore = Array.isArray(raw) ? raw.length : 0
  const isDefined = Reflect.defineProperty(raw, key, descriptor)
  const after = Reflect.getOwnPropertyDescriptor(raw, key)
  const isSameValue = Object.is(toRaw(before?.value), toRaw(after?.value)) && before?.get === after?.get
  if (isSameValue && before?.enumerable === after?.enumerable) return isDefined

  const length = Array.isArray(raw) ? raw.length : 0
  const isCutOff = (index: PropertyKey): boolean =>
    typeof index === 'string' && +index >= length && +index < lengthBefore
  if (length < lengthBefore) notifyProperties(raw, [key, ...trackedKeys(raw).filter(isCutOff)])
  else notifyProperties(raw, length > lengthBefore ? [key, 'length'] : [key])
  return isDefined
}

const handler: ProxyHandler<Data> = {
  get,
  set,
  defineProperty,
  deleteProperty(raw, key) {
    const existed = Object.hasOwn(raw, key)
    const isDeleted = Reflect.deleteProperty(raw, key)
    if (existed && isDeleted) notifyProperties(raw, [key])
    return isDeleted
  },
  has(raw, key) {
    if (key === $RAW || key === $PROXY || key === $TRACK) return true
    trackProperty(raw, key)
    return key in raw
  },
  ownKeys(raw) {
    trackProperty(raw)
    const { table } = storeKeys()
    const canHide = Object.isExtensible(raw) && Reflect.getOwnPropertyDescriptor(raw, table)?.configurable
    return Reflect.ownKeys(raw).filter((key) => key !== table || !canHide)
  },
  getOwnPropertyDescriptor(raw, key) {
    trackProperty(raw)
    const descriptor = Reflect.getOwnPropertyDescriptor(raw, key)
    if (descriptor?.enumerable && 'value' in descriptor && !isLocked(descriptor)) {
      descriptor.value = proxyOf(descriptor.value)
    }
    return descriptor
  },
  preventExtensions(raw) {
    // A key of an object that cannot be extended cannot be hidden.
    Reflect.deleteProperty(raw, storeKeys().table)
    return Reflect.preventExtensions(raw)
  },
  setPrototypeOf(raw, prototype) {
    const isSet = Reflect.setPrototypeOf(raw, prototype)
    if (isSet) notifyProperties(raw, trackedKeys(raw))
    return isSet
  },
}

function register(raw: Data, target: Data): Data {
  const proxy = new Proxy(target, handler)
  proxyByRaw.set(raw, proxy)
  rawByProxy.set(proxy, raw)
  return proxy
}

/** Frozen objects in which nothing can change, at any depth. */
const constants = /* @__PURE__ */ new WeakSet<object>()

function isConstant(frozen: Data): boolean {
  const found = new Set<object>([frozen])
  for (const object of found) {
    if (constants.has(object)) continue
    if (isBuiltIn(object) || (isData(object) && !Object.isFrozen(object))) return false
    if (!isData(object)) continue
    for (const { value } of Object.values(Object.getOwnPropertyDescriptors(object)))
      if (isObject(value)) found.add(value)
  }
  for (const object of found) constants.add(object)
  return true
}

/** The proxy of a frozen object could not hand out proxies of its values, so it stands on a copy that holds them. */
function wrapFrozen(frozen: Data): Data {
  if (constants.has(frozen) || isConstant(frozen)) return frozen
  const copy: Data = Object.setPrototypeOf(Array.isArray(frozen) ? [] : {}, Object.getPrototypeOf(frozen))
  const proxy = register(frozen, copy)
  for (const key of Reflect.ownKeys(frozen)) {
    const descriptor = Reflect.getOwnPropertyDescriptor(frozen, key)!
    if (descriptor.enumerable && 'value' in descriptor) descriptor.value = proxyOf(descriptor.value)
    Object.defineProperty(copy, key, descriptor)
  }
  Object.freeze(copy)
  return proxy
}

/** A method that uses a private field throws if `this` is a proxy, and only the class's source shows that it has one. */
function hasPrivateFields(array: Data): boolean {
  // `Array.prototype` is itself an array, and the prototype of a subclass is not.
  for (let type = Object.getPrototypeOf(array); type && !Array.isArray(type); type = Object.getPrototypeOf(type)) {
    if (String(type.constructor).includes('.#')) return true
  }
  return false
}

const membrane: Membrane = { wrap, unwrap }

function proxyOf<Value>(value: Value): Value {
  if (!isObject(value) || rawByProxy.has(value)) return value
  const known = proxyByRaw.get(value)
  if (known) return known as Value
  if (isBuiltIn(value)) observe(value, membrane)
  if (!isData(value) || isSolidProxy(value) || (Array.isArray(value) && hasPrivateFields(value))) return value
  return (Object.isFrozen(value) ? wrapFrozen(value) : register(value, value)) as Value
}

/** What a read of state gives. `new Date(date)` calls no method of the date, so reading one subscribes to it. */
function wrap<Value>(value: Value): Value {
  const state = proxyOf(value)
  if (state instanceof Date) trackEntry(state)
  return state
}

/** A plain object, array, `Set`, `Map` or `Date` as state whose every change is seen. Any other value stays as it is. */
export function reactive<Value>(value: Value, options?: { name?: string }): Value
export function reactive<Value>(value: Value): Value {
  return wrap(unwrap(value))
}

/** A variable that is both assigned and changed in place. */
export function createDeepSignal<Value>(initial: Value): [() => Value, Update<Value>] {
  const toState = (value: Value): Value => proxyOf(unwrap(value))
  const options = { equals: Object.is }
  const first = toState(initial)
  const [read, write] = isServer ? createServerSignal(first, options) : createSignal(first, options)
  const update = write as Update<Value>
  return [
    () => wrap(read()),
    (next) => update((previous) => toState(typeof next === 'function' ? next(previous) : next)),
  ]
}
