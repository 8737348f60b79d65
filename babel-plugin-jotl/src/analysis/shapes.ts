// Which parts of a sent value the browser reads. The answer is an automaton that the build walks beside the value.
import { isForeign, isSendable } from './cuts'
import {
  ANY,
  DataPath,
  DEEP,
  INDEX,
  KEYS,
  keysMatch,
  PRIMITIVE,
  VALUE,
  type HeapObject,
  type Values,
} from './flow/heap'

/** What to send of an object. Each number is the index of another shape. The runtime has the same type. */
export interface Shape {
  /** The properties that are read by name. */
  keys: [name: string, shape: number][]
  /** The shape of each element, if elements are read. */
  index?: number
  /** The shape of every property, if computed keys are read. */
  any?: number
  /** Whether the list of keys is read. */
  hasKeys?: boolean
  /** Whether the browser repeats a change to it, so that it differs after the render for a good reason. */
  isReplayed?: boolean
}

/** The shape that takes everything. */
const WHOLE = 0

export class Shapes {
  readonly list: Shape[] = [{ keys: [], any: WHOLE, isReplayed: true }]
  private readonly members: HeapObject[][] = [[]]
  private readonly known = new Map<string, number>()
  private readonly ids = new Map<HeapObject, number>()
  private readonly blocked = new Set<number>()

  /** `demands` has the keys that the browser's code reads, by object. */
  constructor(private readonly demands: Map<HeapObject, Set<string>>) {}

  of(values: Values): number {
    return this.shapeOf(values.objects)
  }

  /** The objects that a value of this shape may hold, and whether all of them can be sent. */
  contentsOf(root: number): { objects: Set<HeapObject>; isSendable: boolean } {
    const reached = new Set([root])
    for (const id of reached) {
      const { keys, index, any } = this.list[id]
      for (const next of [...keys.map(([, shape]) => shape), index, any]) if (next !== undefined) reached.add(next)
    }
    const objects = new Set([...reached].flatMap((id) => this.members[id]))
    return { objects, isSendable: ![...reached].some((id) => this.blocked.has(id)) }
  }

  markReplayed(isReplayed: (object: HeapObject) => boolean): void {
    this.list.forEach((shape, id) => this.members[id].some(isReplayed) && (shape.isReplayed = true))
  }

  private shapeOf(objects: Iterable<HeapObject>): number {
    const own = [...objects].filter((object) => object !== PRIMITIVE)
    const name = own
      .map((object) => this.ids.get(object) ?? this.ids.set(object, this.ids.size).size - 1)
      .sort((a, b) => a - b)
      .join()
    if (this.known.has(name)) return this.known.get(name)!
    const shape: Shape = { keys: [] }
    const id = this.list.push(shape) - 1
    this.known.set(name, id)
    this.members[id] = own

    // What a package returns is only known once it has run, and then the build checks it.
    const isUnknown = own.some(isForeign)
    if (!isUnknown && !own.every(isSendable)) this.blocked.add(id)
    const sendable = own.filter(isSendable)
    // Which fields a copy has is told by the objects that it was copied from, but which are read only by the copy.
    const sources = new Set(sendable)
    for (const source of sources) for (const next of source.identity.delegates.objects) sources.add(next)

    for (const key of new Set(sendable.flatMap((object) => [...(this.demands.get(object) ?? [])]))) {
      if (key === VALUE) continue
      if (key === KEYS) shape.hasKeys = true
      else if (key === DEEP && [...sources].some(({ kind }) => kind === 'data')) shape.any = WHOLE
      if (key === KEYS) continue
      const hasGetter = ({ getters }: HeapObject) => [...getters.byKey.keys()].some((each) => keysMatch(each, key))
      if (!isUnknown && sendable.some(hasGetter)) this.blocked.add(id)
      const next = this.shapeOf(fieldsOf(sources, key === DEEP ? ANY : key))
      if (key === INDEX) shape.index = next
      else if (key !== ANY && key !== DEEP) shape.keys.push([key, next])
      else if (shape.any !== WHOLE) shape.any = next
      // The objects below must still count as sent.
      else shape.keys.push([key, next])
    }
    return id
  }
}

function fieldsOf(objects: Iterable<HeapObject>, key: string): Set<HeapObject> {
  const found = new Set<HeapObject>()
  for (const object of objects) {
    if (key === 'length' && object.kind === 'array') continue
    const child = object instanceof DataPath && object.children.get(key)
    if (child) found.add(child)
    for (const [other, values] of object.identity.fields.byKey) {
      if (keysMatch(other, key)) for (const value of values.objects) found.add(value)
    }
  }
  return found
}
