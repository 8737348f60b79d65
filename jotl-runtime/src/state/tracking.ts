// The signals behind deep state: one for each property that a computation has read, and one for the whole object.
// Solid's `reconcile` and `produce` write to the raw object and then notify a table that they find on it. The signals
// are kept in that table, in that form, so that those functions update the page.
import { batch, createSignal, getListener, isServer, produce } from '../solid'
import { track } from './server-state'

/** A signal that reads a property. `$` notifies its readers. */
interface PropertySignal {
  (): unknown
  /** Subscribes without running a getter. A signal that Solid made has none. */
  subscribe?(): unknown
  $(next: () => unknown): unknown
}

type Table = Record<PropertyKey, PropertySignal | undefined>

/** Solid's private symbols: where an object has its table, and where a table has the signal of the whole object. */
interface StoreKeys {
  table: symbol
  whole: symbol
}

const tables = /* @__PURE__ */ new WeakMap<object, Table>()

/** On the server, all deep state is one source for memos. */
const anyChange = { version: 0 }

let knownKeys: StoreKeys | undefined

/** Solid does not export the symbols, so they are learnt by watching it write. Its server build uses none. */
export function storeKeys(): StoreKeys {
  if (knownKeys) return knownKeys
  const keys = { table: Symbol(), whole: Symbol() }
  const write = produce<{ key?: number }>((draft) => void (draft.key = 1))
  const probe = {}
  write(probe)
  keys.table = Object.getOwnPropertySymbols(probe)[0] ?? keys.table
  const spy = new Proxy({}, { get: (_, key) => void (typeof key === 'symbol' && (keys.whole = key)) })
  write({ [keys.table]: spy })
  return (knownKeys = keys)
}

function existingTable(raw: object): Table | undefined {
  const key = storeKeys().table
  return tables.get(raw) ?? (Object.hasOwn(raw, key) ? Reflect.get(raw, key) : undefined)
}

export function tableOf(raw: object): Table {
  let table = existingTable(raw)
  if (!table) {
    table = Object.create(null) as Table
    Reflect.defineProperty(raw, storeKeys().table, { value: table, configurable: true })
    tables.set(raw, table)
  }
  return table
}

/** A Solid store over the same object takes the property's value from the signal. */
function createPropertySignal(raw: object, key: PropertyKey): PropertySignal {
  const [subscribe, notify] = createSignal<unknown>(undefined, { equals: false })
  return Object.assign(() => (subscribe(), Reflect.get(raw, key)), { $: notify, subscribe })
}

/** Records a read, and says whether a computation is there to subscribe to a signal. */
export function isTracking(): boolean {
  if (!isServer) return getListener() !== null
  track(anyChange)
  return false
}

/** Subscribes to a property, or with no key to every change of the object. */
export function trackProperty(raw: object, key: PropertyKey = storeKeys().whole): void {
  if (!isTracking()) return
  const signal = (tableOf(raw)[key] ??= createPropertySignal(raw, key))
  ;(signal.subscribe ?? signal)()
}

const storedValue = (raw: object, key: PropertyKey): unknown => Reflect.getOwnPropertyDescriptor(raw, key)?.value

/** Runs `notify` as one update. */
export function announce(notify: () => void): void {
  if (isServer) anyChange.version++
  else batch(notify)
}

/** Notifies the readers of these properties, and of the whole object. */
export function notifyProperties(raw: object, keys: PropertyKey[]): void {
  announce(() => {
    const table = existingTable(raw)
    if (table) for (const key of [...keys, storeKeys().whole]) table[key]?.$(() => storedValue(raw, key))
  })
}

/** The keys that have a signal. */
export const trackedKeys = (raw: object): PropertyKey[] => Reflect.ownKeys(existingTable(raw) ?? {})
