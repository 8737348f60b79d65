// The global names. Any name that is not listed here is taken for one of the browser's.
import { words } from '../../vocabulary/html'
import { arrayOf, coerce, copyInto, functionsIn, iterate, load, pairOf, readDeeply, store } from './access'
import { invoke, modelled, type Call, type Model } from './calls'
import { ANY, DataPath, HeapObject, INDEX, KEYS, primitive, PRIMITIVE, Values, type Kind } from './heap'
import { callRealm, Realm } from './realms'
import { Flag, type Step } from './step'

const CONSTANTS = words('undefined NaN Infinity')

/** Whatever is called on these gives a primitive, and changes nothing. */
const SCALAR = words(`Math Number String Boolean BigInt parseInt parseFloat isNaN isFinite encodeURI decodeURI
  encodeURIComponent decodeURIComponent escape unescape atob btoa Date`)

/** Node and browsers both have these. They keep nothing that they are given. */
const STANDARD = words(`Object Array Map Set WeakMap WeakSet WeakRef JSON Promise Reflect RegExp Symbol Intl Error
  TypeError RangeError SyntaxError ReferenceError URIError EvalError AggregateError DOMException URL URLSearchParams
  TextEncoder TextDecoder ArrayBuffer DataView Uint8Array Uint8ClampedArray Uint16Array Uint32Array Int8Array Int16Array
  Int32Array Float32Array Float64Array BigInt64Array BigUint64Array Blob File FormData Headers Request Response
  structuredClone console performance crypto fetch setTimeout setInterval clearTimeout clearInterval queueMicrotask`)

/** Node and browsers both have these too, but they may keep a function and call it at any time. */
const STATEFUL = words(
  'Iterator AbortController AbortSignal EventTarget Event CustomEvent ReadableStream MessageChannel',
)

export const NODE_GLOBALS = words('process require Buffer global __dirname __filename setImmediate')

/** These are the browser's even when they are reached through `globalThis`, where the program may keep names of its own. */
const WELL_KNOWN = words(`window self document location history navigator localStorage sessionStorage matchMedia
  customElements addEventListener innerWidth innerHeight screen indexedDB requestAnimationFrame`)

const flagged =
  (flag: number): Model =>
  ({ step }) =>
    void (step.flags |= flag)

const collection =
  (kind: Kind): Model =>
  ({ step, args }) => {
    const object = step.allocate(kind)
    const elements = iterate(step, args[0])
    const entries = kind === 'map' ? pairOf(step, iterate(step, elements, '0'), iterate(step, elements, '1')) : elements
    entries.flowTo(object.fields.get(INDEX))
    return Values.of(object)
  }

function objectWith(step: Step, values: Values): Values {
  const object = step.allocate('object')
  values.flowTo(object.fields.get(ANY))
  return Values.of(object)
}

function defineProperty(step: Step, targets: Values, descriptors: Values): void {
  load(step, descriptors, ANY)
  store(step, targets, ANY, load(step, descriptors, 'value'))
  const [getters, setters] = [load(step, descriptors, 'get'), load(step, descriptors, 'set')]
  targets.each((target) => {
    if (target === PRIMITIVE) return
    getters.flowTo(target.identity.getters.get(ANY))
    setters.flowTo(target.identity.setters.get(ANY))
  })
}

const assign: Model = (call) => {
  const { step, args } = call
  args[0].each((target) => target !== PRIMITIVE && copyInto(step, target, call.from(1)))
  store(step, args[0], ANY, new Values())
  // A setter gets the values themselves.
  args[0].each(
    ({ setters }) =>
      setters !== PRIMITIVE.setters &&
      setters.matching(ANY, (set) => invoke(step, set, [load(step, call.from(1), ANY)], { self: args[0] })),
  )
  return args[0]
}

const keys: Model = ({ step, args }) => arrayOf(step, Values.union(load(step, args[0], KEYS), primitive()))
const hasKey: Model = ({ step, args }) => void load(step, args[0], KEYS)
const same: Model = ({ args }) => args[0]
const seals: Model = ({ step, args }) => (store(step, args[0], KEYS, new Values()), args[0])
const ignores: Model = () => {}
const schedules: Model = (call) => void invoke(call.step.during('later'), call.argument(0), [], { rest: call.from(2) })
const newData = ({ step }: Call): Values => Values.of(step.allocate('data', '', () => new DataPath()))

const stringify: Model = ({ step, args }) => {
  const all = readDeeply(step, Values.union(args[0], args[1]))
  invoke(step, functionsIn(load(step, all, 'toJSON')), [], { self: all })
  readDeeply(step, invoke(step, functionsIn(args[1]), [primitive(), all]))
}

const MODELS: Record<string, Model> = {
  Array: (call) => arrayOf(call.step, call.from(0)),
  'Array.of': (call) => arrayOf(call.step, call.from(0)),
  'Array.isArray': ignores,
  'Array.from': ({ step, args, count }) => {
    const elements = Values.union(iterate(step, args[0]), load(step, args[0], 'length'))
    return arrayOf(step, count > 1 ? invoke(step, args[1], [elements, primitive()]) : iterate(step, args[0]))
  },
  Boolean: ignores,
  Date: ({ step, count, isNew, args }) => {
    if (count === 0 || !isNew) step.flags |= Flag.NONDETERMINISTIC
    for (const values of args) coerce(step, values)
    return Values.of(isNew ? step.allocate('date') : PRIMITIVE)
  },
  'Date.now': flagged(Flag.NONDETERMINISTIC),
  'Math.random': flagged(Flag.NONDETERMINISTIC),
  Map: collection('map'),
  WeakMap: collection('map'),
  Set: collection('set'),
  WeakSet: collection('set'),
  'JSON.stringify': stringify,
  'JSON.parse': (call) =>
    Values.union(newData(call), invoke(call.step, call.argument(1), [primitive(), newData(call)])),
  structuredClone: (call) => (readDeeply(call.step, call.argument(0)), newData(call)),
  'Object.assign': assign,
  'Object.keys': keys,
  'Object.getOwnPropertyNames': keys,
  'Reflect.ownKeys': keys,
  'Object.hasOwn': hasKey,
  'Reflect.has': hasKey,
  'Object.is': ignores,
  'Object.freeze': seals,
  'Object.seal': seals,
  'Object.values': ({ step, args }) => arrayOf(step, load(step, args[0], ANY)),
  'Object.entries': ({ step, args }) => arrayOf(step, pairOf(step, primitive(), load(step, args[0], ANY))),
  'Object.fromEntries': ({ step, args }) => {
    const pairs = iterate(step, args[0])
    coerce(step, iterate(step, pairs, '0'))
    return objectWith(step, iterate(step, pairs, '1'))
  },
  'Object.groupBy': ({ step, args }) => {
    const elements = iterate(step, args[0])
    coerce(step, invoke(step, args[1], [elements, primitive()]))
    return objectWith(step, arrayOf(step, elements))
  },
  'Object.create': ({ step, args }) => {
    const object = step.allocate('object')
    args[0].each((prototype) => prototype !== PRIMITIVE && object.delegates.add(prototype))
    defineProperty(step, Values.of(object), load(step, args[1], ANY))
    return Values.of(object)
  },
  'Object.defineProperty': ({ step, args }) => (defineProperty(step, args[0], args[2]), args[0]),
  'Object.defineProperties': ({ step, args }) => (defineProperty(step, args[0], load(step, args[1], ANY)), args[0]),
  'Reflect.get': ({ step, args }) => load(step, args[0], ANY),
  'Reflect.set': ({ step, args }) => store(step, args[0], ANY, args[2]),
  'Promise.resolve': same,
  'Promise.reject': flagged(Flag.UNREPEATABLE),
  'Promise.all': ({ step, args }) => arrayOf(step, iterate(step, args[0])),
  'Promise.race': ({ step, args }) => iterate(step, args[0]),
  'Promise.any': ({ step, args }) => iterate(step, args[0]),
  Promise: ({ step, args }) => {
    const value = primitive()
    const settle = modelled((call) => call.argument(0).flowTo(value))
    step.flags |= Flag.UNREPEATABLE
    invoke(step, args[0], [Values.of(settle), Values.of(settle)])
    return value
  },
  Symbol: ({ step }) => Values.of(step.allocate('instance')),
  setTimeout: (call) => (flagged(Flag.UNREPEATABLE | Flag.NONDETERMINISTIC)(call), schedules(call)),
  setInterval: (call) => MODELS.setTimeout(call),
  queueMicrotask: (call) => MODELS.setTimeout(call),
  clearTimeout: flagged(Flag.UNREPEATABLE),
  clearInterval: flagged(Flag.UNREPEATABLE),
}

/** The globals of one page, and the realms behind them. */
export class Globals {
  readonly browser = new Realm({ flags: Flag.BROWSER, callsBack: 'later', isStateless: false })
  readonly node = new Realm({ flags: Flag.NODE, callsBack: 'async', isStateless: true })
  /** The built-in functions that have no model, and that may keep or change their arguments. */
  private readonly unmodelled = new Realm({ flags: Flag.UNREPEATABLE, callsBack: 'later', isStateless: false })
  /** A `Proxy` or a `Function` can hide any code behind a plain read. */
  private readonly reflective = new Realm({ flags: Flag.UNKNOWN_SOLID, callsBack: 'later', isStateless: false })
  private readonly standard = new Realm({ flags: 0, isStateless: true })
  private readonly network = new Realm({ flags: Flag.NETWORK, isStateless: true })
  private readonly ownProperties = new Realm({ flags: Flag.GLOBAL_OBJECT, callsBack: 'later', isStateless: false })
  private readonly byPath = new Map<string, HeapObject>()

  /** Reads the global of that name. */
  read(step: Step, name: string): HeapObject {
    if (CONSTANTS.has(name)) return PRIMITIVE
    if (name === 'globalThis' || SCALAR.has(name) || STANDARD.has(name)) return this.builtIn(name)
    if (name === 'Proxy' || name === 'Function') return this.reflective.root
    if (STATEFUL.has(name)) return this.unmodelled.root
    const realm = NODE_GLOBALS.has(name) ? this.node : this.browser
    step.flags |= realm.options.flags
    return realm.root
  }

  /** The namespace of a module whose name is computed. */
  unknownModule(step: Step): HeapObject {
    return step.allocate('data', '', () => new DataPath(this.unmodelled))
  }

  private readProperty(step: Step, name: string): HeapObject {
    const lists = [SCALAR, STANDARD, STATEFUL, NODE_GLOBALS, WELL_KNOWN]
    if (lists.some((list) => list.has(name))) return this.read(step, name)
    step.flags |= Flag.GLOBAL_OBJECT
    return this.ownProperties.root
  }

  private builtIn(path: string): HeapObject {
    let object = this.byPath.get(path)
    if (object) return object
    this.byPath.set(path, (object = modelled(this.modelOf(path))))
    object.onStore = (step, values) => store(step, Values.of(this.ownProperties.root), ANY, values)
    object.onLoad = (step, key, result) => {
      if (path === 'globalThis') result.add(this.readProperty(step, key))
      else if (/^(Math|Number|Symbol)$/.test(path) && /^[A-Z_\d]+$|terator$/.test(key)) result.add(PRIMITIVE)
      else result.add(path.includes('.') || key === 'prototype' ? this.unmodelled.root : this.builtIn(`${path}.${key}`))
    }
    return object
  }

  private modelOf(path: string): Model {
    if (Object.hasOwn(MODELS, path)) return MODELS[path]
    const [root] = path.split('.')
    if (SCALAR.has(root)) return (call) => coerce(call.step, call.from(0))
    return (call) => {
      const { step } = call
      const followsLocale = root === 'Intl' && call.count === 0
      if (root === 'performance' || root === 'crypto' || followsLocale) step.flags |= Flag.NONDETERMINISTIC
      if (root === 'console') {
        step.flags |= Flag.UNREPEATABLE
        return void readDeeply(step, call.from(0))
      }
      const mayKeep = /^(Object|Array|Map|Promise|Reflect|WeakRef)$/.test(root)
      callRealm(root === 'fetch' ? this.network : mayKeep ? this.unmodelled : this.standard, call)
      return new Values()
    }
  }
}
