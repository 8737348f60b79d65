// The abstract heap of the points-to analysis. One object here stands for all that one place in the code creates.
import type { Call } from './calls'
import type { Realm } from './realms'
import type { Step } from './step'

/** Any element of an array, or any entry of a `Map` or a `Set`. */
export const INDEX = '\0index'
/** A key that is computed. */
export const ANY = '\0any'
/** The list of an object's keys, without their values. */
export const KEYS = '\0keys'
/** Everything in and below an object. */
export const DEEP = '\0deep'
/** What a variable, a signal, a context or a date holds. */
export const VALUE = '\0value'

export const isIndex = (key: string): boolean => key === INDEX || /^\d+$/.test(key)

/** Whether two keys may name one property. */
export function keysMatch(a: string, b: string): boolean {
  if (a === b || a === ANY || b === ANY) return true
  return (a === INDEX && isIndex(b)) || (b === INDEX && isIndex(a))
}

/** Whether writing one key may change what reading the other gives. */
export function keysInterfere(written: string, read: string): boolean {
  if (keysMatch(written, read) || read === KEYS || read === DEEP) return true
  return (written === 'length' && isIndex(read)) || ((read === 'length' || read === 'size') && isIndex(written))
}

type Listener = (object: HeapObject) => void

/** Listeners and their objects, in turn. A queue keeps long chains of assignments off the call stack. */
let pending: (Listener | HeapObject)[] = []

/** Runs listeners until no set grows any more. */
export function solve(): void {
  try {
    for (let index = 0; index < pending.length; index += 2)
      (pending[index] as Listener)(pending[index + 1] as HeapObject)
  } finally {
    pending = []
  }
}

/** The objects that an expression or a field may hold. The set only grows. */
export class Values {
  readonly objects = new Set<HeapObject>()
  private readonly listeners: Listener[] = []

  static of(object: HeapObject): Values {
    const values = new Values()
    values.objects.add(object)
    return values
  }

  static union(...parts: Values[]): Values {
    const values = new Values()
    for (const part of parts) part.flowTo(values)
    return values
  }

  add(object: HeapObject): void {
    if (this.objects.has(object)) return
    this.objects.add(object)
    for (const listener of this.listeners) pending.push(listener, object)
  }

  /** Calls `listener` once for each object, whenever that arrives. */
  each(listener: Listener): void {
    this.listeners.push(listener)
    for (const object of this.objects) pending.push(listener, object)
  }

  flowTo(target: Values): void {
    if (target !== this) this.each((object) => target.add(object))
  }
}

/**
 * - `data` has a shape that the code does not show: JSON, a page's props, or what a package or Node returns.
 * - `instance` is any other object that cannot cross to the browser as data.
 * - `cell` holds the value of a signal or a resource.
 */
export type Kind =
  | 'primitive'
  | 'object'
  | 'array'
  | 'map'
  | 'set'
  | 'date'
  | 'data'
  | 'function'
  | 'instance'
  | 'markup'
  | 'cell'
  | 'variable'

/** One property of one object. Equal locations are the same object. */
export interface Location {
  object: HeapObject
  key: string
}

/** A table of sets by key, which tells its listeners of keys that come later. */
export class Fields {
  readonly byKey = new Map<string, Values>()
  private readonly listeners: ((key: string, values: Values) => void)[] = []

  get(key: string): Values {
    let values = this.byKey.get(key)
    if (!values) {
      this.byKey.set(key, (values = new Values()))
      for (const listener of this.listeners.slice()) listener(key, values)
    }
    return values
  }

  eachKey(listener: (key: string, values: Values) => void): void {
    const present = [...this.byKey]
    this.listeners.push(listener)
    for (const [key, values] of present) listener(key, values)
  }

  matching(key: string, listener: (values: Values) => void): void {
    this.eachKey((other, values) => keysMatch(key, other) && listener(values))
  }
}

export class HeapObject {
  readonly fields = new Fields()
  readonly getters = new Fields()
  readonly setters = new Fields()
  /** Objects whose properties show through this one: its prototype, or what was spread into it. */
  readonly delegates = new Values()
  /** What calling it does. */
  onCall?: (call: Call) => void
  /** What reading a property gives, for a built-in namespace such as `Object`. */
  onLoad?: (step: Step, key: string, result: Values) => void
  onStore?: (step: Step, values: Values) => void
  /** The code that runs when it is iterated, as a generator, or shown, as markup. */
  resumes?: Step
  /** For a function, the variables of enclosing functions that it can reach. */
  readonly captures = new Set<HeapObject>()
  /** For a function in the source, whether its `length` is above 0, so that `&name` does not call it. */
  hasParameters?: boolean
  /** For the `Provider` of a context, that context. */
  provides?: HeapObject
  /** For a regular expression, whether matching moves its `lastIndex`. */
  hasPosition = false
  /** Whether it stands for globals or for a package's exports, of which the browser has its own. */
  isGlobal = false
  /** Whether Solid tracks reads of it, since it is a signal or may be behind a store's proxy. */
  isObserved = false
  private readonly locations = new Map<string, Location>()

  constructor(readonly kind: Kind) {}

  /** The object whose locations stand for this one's when writes are matched with reads. */
  get identity(): HeapObject {
    return this
  }

  at(key: string): Location {
    let location = this.locations.get(key)
    if (!location) this.locations.set(key, (location = { object: this, key }))
    return location
  }
}

/** Every string, number, boolean, `null` and `undefined`. It has no fields, so all pages can share it. */
export const PRIMITIVE = new HeapObject('primitive')

export const primitive = (): Values => Values.of(PRIMITIVE)

/** Past these limits a path stands for all that is below it, which ends the analysis of a recursive walk. */
const MAX_PATH_LENGTH = 8
const MAX_PATHS = 2000

/**
 * A path into data of unknown shape, such as `plants[].id`. Reads are kept by path, so that the rest can be left out.
 * Writes and stored values are kept for the data as a whole, since two paths may lead to one object.
 */
export class DataPath extends HeapObject {
  readonly children = new Map<string, DataPath>()
  private readonly shared: { overlay: HeapObject; paths: number }
  private readonly depth: number

  constructor(
    /** The code that made the data, if it may have put functions in it. */
    readonly realm?: Realm,
    private readonly parent?: DataPath,
    private readonly key?: string,
  ) {
    super('data')
    this.shared = parent?.shared ?? { overlay: new HeapObject('object'), paths: 0 }
    this.depth = parent ? parent.depth + 1 : 0
  }

  override get identity(): HeapObject {
    return this.shared.overlay
  }

  child(key: string): DataPath {
    let child = this.children.get(key)
    if (!child) {
      const repeats = key === this.key && key === this.parent?.key
      const isLast = repeats || this.depth >= MAX_PATH_LENGTH || this.shared.paths++ >= MAX_PATHS
      this.children.set(key, (child = isLast ? this : new DataPath(this.realm, this, key)))
    }
    return child
  }
}
