// Copies the parts of values that a page's islands read, as they are at the moment when each is recorded.
import { $RAW } from '../solid'
import type { Shape } from './state'

type Kind = 'array' | 'object' | 'instance' | 'Map' | 'Set' | 'leaf' | 'unsendable'

/** One level of an object. A `Map` or a `Set` has its entries, and a leaf such as a date has a copy of itself. */
export interface Snapshot {
  kind: Kind
  fields: Map<string, unknown>
  entries?: unknown[]
  leaf?: unknown
  length?: number
}

const GETTER = Symbol('getter')

const isObject = (value: unknown): value is object => Object(value) === value

const rawOf = (value: object): object => (Reflect.get(value, $RAW) as object | undefined) ?? value

function snapshotOf(value: object): Snapshot {
  const source = typeof value === 'function' ? value : rawOf(value)
  const snapshot: Snapshot = { kind: kindOf(source), fields: new Map() }
  if (snapshot.kind === 'unsendable') return snapshot
  if (snapshot.kind === 'leaf') snapshot.leaf = source instanceof URL ? new URL(source) : structuredClone(source)
  else if (snapshot.kind === 'Map' || snapshot.kind === 'Set') snapshot.entries = [...(source as Iterable<unknown>)]
  else if (Array.isArray(source)) snapshot.length = source.length
  for (const key of Object.keys(source)) {
    const descriptor = Object.getOwnPropertyDescriptor(source, key)!
    snapshot.fields.set(key, 'value' in descriptor ? descriptor.value : GETTER)
  }
  return snapshot
}

function kindOf(value: object): Kind {
  if (typeof value === 'function' || ArrayBuffer.isView(value) || value instanceof Promise) return 'unsendable'
  const prototype = Object.getPrototypeOf(value)
  if (Array.isArray(value)) return prototype === Array.prototype ? 'array' : 'unsendable'
  if (!prototype || prototype === Object.prototype) return 'object'
  if (prototype === Map.prototype) return 'Map'
  if (prototype === Set.prototype) return 'Set'
  const isLeaf =
    prototype === Date.prototype || prototype === URL.prototype || (value instanceof RegExp && !value.lastIndex)
  return isLeaf ? 'leaf' : 'instance'
}

/** Snapshots of a value and all below it, for a module that loads before it is known which page reads what. */
export function snapshotAll(value: unknown): Map<object, Snapshot> {
  const snapshots = new Map<object, Snapshot>()
  const queue = [value]
  for (const each of queue) {
    if (!isObject(each) || snapshots.has(each)) continue
    const snapshot = snapshotOf(each)
    snapshots.set(each, snapshot)
    for (const next of snapshot.fields.values()) queue.push(next)
    for (const entry of snapshot.entries ?? [])
      queue.push(...(snapshot.kind === 'Map' ? (entry as unknown[]) : [entry]))
  }
  return snapshots
}

interface Captured {
  snapshot: Snapshot
  /** The keys whose values are sent. */
  wanted: Set<string>
  hasKeys?: boolean
  hasEntries?: boolean
  hasEntryValues?: boolean
  isReplayed?: boolean
  cuts: Set<string>
}

export interface CaptureOptions {
  /** Whether a store's proxy may stand for its object, because the browser makes a store of the value again. */
  unwrapsProxies?: boolean
  /** The objects as they were earlier. */
  snapshots?: Map<object, Snapshot>
}

const isIndex = (key: string): boolean => /^\d+$/.test(key)

/** The values of one page. An object that several of them hold is sent once, and keeps its identity. */
export class Capture {
  /** The cuts whose values cannot be sent. */
  readonly refused = new Set<string>()
  private readonly objects = new Map<object, Captured>()
  /** The shapes in which each cut has met each object. */
  private readonly walked = new Map<string, Map<Captured, Set<number>>>()
  private readonly copies = new Map<object, unknown>()

  constructor(private readonly shapes: Shape[]) {}

  add(cut: string, root: unknown, rootShape: number, { unwrapsProxies, snapshots }: CaptureOptions): void {
    const queue: [unknown, number][] = [[root, rootShape]]
    // Every row of a loop may name one large value, which is walked once for them all.
    const seen = this.walked.get(cut) ?? new Map<Captured, Set<number>>()
    this.walked.set(cut, seen)
    for (const [value, id] of queue) {
      if (typeof value === 'symbol') this.refused.add(cut)
      if (!isObject(value)) continue
      const captured = this.capture(value, snapshots)
      const { kind } = captured.snapshot
      const isProxy = kind !== 'unsendable' && rawOf(value) !== value
      if (kind === 'unsendable' || (isProxy && !unwrapsProxies)) this.refused.add(cut)
      if (kind === 'unsendable' || seen.get(captured)?.has(id)) continue
      seen.set(captured, (seen.get(captured) ?? new Set()).add(id))
      captured.cuts.add(cut)
      if (!this.want(value, captured, this.shapes[id], queue)) this.refused.add(cut)
    }
  }

  /** Snapshots of what a shape reads of a value. */
  snapshotsOf(value: unknown, shape: number): Map<object, Snapshot> {
    this.add('', value, shape, {})
    return new Map([...this.objects].map(([object, { snapshot }]) => [object, snapshot]))
  }

  /** The cuts that hold objects, in groups that have no object in common. */
  groups(): Set<string>[] {
    const groupOf = new Map<string, Set<string>>()
    for (const { cuts } of this.objects.values()) {
      const [first] = cuts
      if ([...cuts].every((cut) => groupOf.get(first)?.has(cut))) continue
      const merged = new Set([...cuts].flatMap((cut) => [cut, ...(groupOf.get(cut) ?? [])]))
      for (const cut of merged) groupOf.set(cut, merged)
    }
    return [...new Set(groupOf.values())]
  }

  private capture(value: object, snapshots: CaptureOptions['snapshots']): Captured {
    const identity = typeof value === 'function' ? value : rawOf(value)
    let captured = this.objects.get(identity)
    if (!captured) {
      captured = {
        snapshot: snapshots?.get(value) ?? snapshots?.get(identity) ?? snapshotOf(value),
        wanted: new Set(),
        cuts: new Set(),
      }
      this.objects.set(identity, captured)
    }
    return captured
  }

  /** Notes what one shape reads of an object, and tells whether all of that can be sent. */
  private want(value: object, captured: Captured, shape: Shape, queue: [unknown, number][]): boolean {
    const { kind, fields, entries } = captured.snapshot
    captured.isReplayed ||= shape.isReplayed
    captured.hasKeys ||= shape.hasKeys
    if (entries) this.wantEntries(captured, shape, queue)
    for (const [key, field] of fields) {
      const shapes = shapesFor(shape, key)
      if (shapes.length > 0) captured.wanted.add(key)
      for (const id of shapes) queue.push([field, id])
    }
    const keys = [...captured.wanted]
    if (
      keys.some(
        (key) =>
          key === '__proto__' || (kind !== 'object' && kind !== 'instance' && !(kind === 'array' && isIndex(key))),
      )
    )
      return false
    if (kind !== 'instance') return true
    // An instance can go as a plain object if the browser only reads fields of its own.
    const isInherited = ([key]: [string, number]) => !fields.has(key) && key in value
    return (
      keys.length > 0 &&
      shape.any === undefined &&
      shape.index === undefined &&
      !shape.hasKeys &&
      !shape.keys.some(isInherited)
    )
  }

  private wantEntries(captured: Captured, shape: Shape, queue: [unknown, number][]): void {
    const { kind, entries } = captured.snapshot
    const shapes = [shape.index, shape.any].filter((id) => id !== undefined)
    if (shapes.length === 0 && !shape.keys.some(([key]) => key === 'size')) return
    captured.hasEntries = true
    const [keyShapes, valueShapes] = ['0', '1'].map((key) => shapes.flatMap((id) => shapesFor(this.shapes[id], key)))
    captured.hasEntryValues ||= valueShapes.length > 0
    for (const entry of entries!) {
      const [key, value] = kind === 'Map' ? (entry as unknown[]) : [entry]
      for (const id of kind === 'Map' ? keyShapes : shapes) queue.push([key, id])
      if (kind === 'Map') for (const id of valueShapes) queue.push([value, id])
    }
  }

  /** Refuses each value that has changed since it was recorded in a way that the browser will not repeat. */
  checkUnchanged(): void {
    for (const [object, { snapshot, wanted, hasKeys, hasEntries, isReplayed, cuts }] of this.objects) {
      if (isReplayed || snapshot.kind === 'unsendable') continue
      const now = snapshotOf(object)
      const listOf = ({ fields, entries, length, leaf }: Snapshot): unknown[] => [
        length,
        leaf instanceof Date ? leaf.getTime() : undefined,
        ...[...wanted].map((key) => fields.get(key)),
        ...(hasKeys ? fields.keys() : []),
        ...(hasEntries ? entries!.flat(snapshot.kind === 'Map' ? 1 : 0) : []),
      ]
      const [before, after] = [listOf(snapshot), listOf(now)]
      const isSame = before.length === after.length && before.every((each, index) => Object.is(each, after[index]))
      if (!isSame) for (const cut of cuts) this.refused.add(cut)
    }
  }

  /** What is sent of a value that was added. */
  copyOf(value: unknown): unknown {
    if (!isObject(value)) return value
    const identity = rawOf(value)
    if (this.copies.has(identity)) return this.copies.get(identity)
    // The key of a `Map` that nothing looks into still has to be there.
    const { snapshot, wanted, hasKeys, hasEntries, hasEntryValues } = this.objects.get(identity) ?? {
      snapshot: { kind: 'object', fields: new Map() } as Snapshot,
    }
    const { kind, fields, entries = [], length } = snapshot
    const copy =
      kind === 'leaf'
        ? snapshot.leaf
        : kind === 'Map'
          ? new Map()
          : kind === 'Set'
            ? new Set()
            : kind === 'array'
              ? new Array(length)
              : {}
    this.copies.set(identity, copy)
    for (const entry of hasEntries ? entries : []) {
      const [key, item] = kind === 'Map' ? (entry as unknown[]) : [entry]
      if (copy instanceof Map) copy.set(this.copyOf(key), hasEntryValues ? this.copyOf(item) : null)
      else (copy as Set<unknown>).add(this.copyOf(key))
    }
    for (const [key, field] of kind === 'array' || kind === 'object' || kind === 'instance' ? fields : []) {
      const isKept = hasKeys || (kind === 'array' && isIndex(key))
      if (wanted?.has(key) || (isKept && key !== '__proto__'))
        Reflect.set(copy as object, key, wanted?.has(key) ? this.copyOf(field) : null)
    }
    return copy
  }
}

function shapesFor({ keys, index, any }: Shape, key: string): number[] {
  const shapes = keys.filter(([name]) => name === key).map(([, id]) => id)
  if (index !== undefined && isIndex(key)) shapes.push(index)
  if (any !== undefined) shapes.push(any)
  return shapes
}
