// What a piece of code does together with all that it calls.
import { Variable, type Flow } from './flow'
import { DataPath, PRIMITIVE, VALUE, type HeapObject, type Location } from './flow/heap'
import type { Step, Timing } from './flow/step'

export interface Effects {
  flags: number
  steps: Set<Step>
  reads: Set<Location>
  writes: Set<Location>
  /** What code that the analysis cannot see may change. */
  mayWrite: Set<Location>
  /** The same, by a package's function that is called for its result. */
  queries: Set<Location>
  allocations: Set<HeapObject>
  /** The steps behind its edges of each timing but `now`. Those of `later` are no part of the rest. */
  deferred: Record<Exclude<Timing, 'now'>, Step[]>
}

export interface Traversal {
  /** Whether to take in the code that runs later too. */
  includesLater?: boolean
  skips?: (step: Step) => boolean
}

export function effectsOf(roots: Iterable<Step>, { includesLater, skips }: Traversal = {}): Effects {
  const effects: Effects = {
    flags: 0,
    steps: new Set(roots),
    reads: new Set(),
    writes: new Set(),
    mayWrite: new Set(),
    queries: new Set(),
    allocations: new Set(),
    deferred: { async: [], tracked: [], later: [] },
  }
  // A set's loop also visits what is added meanwhile.
  for (const step of effects.steps) {
    effects.flags |= step.flags
    for (const { object, key } of step.reads) effects.reads.add(object.identity.at(key))
    for (const location of step.copies) effects.reads.add(location)
    for (const location of step.writes) effects.writes.add(location)
    for (const location of step.mayWrite) (step.isPackageQuery ? effects.queries : effects.mayWrite).add(location)
    for (const object of step.allocations.values()) effects.allocations.add(object.identity)
    for (const [target, timing] of step.edges) {
      if (skips?.(target)) continue
      if (timing !== 'now') effects.deferred[timing].push(target)
      if (timing !== 'later' || includesLater) effects.steps.add(target)
    }
  }
  return effects
}

/** Tells the objects that code makes for its own use from those that other code can see. */
export class Escapes {
  private readonly reachable = new Map<Variable, Set<HeapObject>>()

  constructor(private readonly flow: Flow) {}

  /** The writes that other code can see. If the code runs later, `creator` is the code that scheduled it. */
  visible(locations: Set<Location>, effects: Effects, creator?: Effects): Location[] {
    let outer: Variable[] | undefined
    return [...locations].filter(({ object }) => {
      if (!this.isCreatedBy(object, effects) || (creator && this.isCreatedBy(object, creator))) return true
      outer ??= [effects, creator].flatMap((each) => (each ? this.outerVariables(each) : []))
      return outer.some((variable) => this.reachableFrom(variable).has(object))
    })
  }

  private isCreatedBy(object: HeapObject, { allocations, steps }: Effects): boolean {
    if (!(object instanceof Variable)) return allocations.has(object)
    const { owner } = object.binding
    return owner.type === 'Program' ? !object.isStatic : steps.has(this.flow.bodies.get(owner)!)
  }

  private outerVariables(effects: Effects): Variable[] {
    const read = [...effects.reads].map(({ object }) => object)
    return read.filter((object): object is Variable => object instanceof Variable && !this.isCreatedBy(object, effects))
  }

  private reachableFrom(variable: Variable): Set<HeapObject> {
    let found = this.reachable.get(variable)
    if (found) return found
    this.reachable.set(variable, (found = new Set(variable.fields.get(VALUE).objects)))
    for (const object of found) {
      if (object === PRIMITIVE) continue
      const tables = [object.fields, object.getters, object.setters]
      const sets = [...tables.flatMap(({ byKey }) => [...byKey.values()]), object.delegates]
      if (object instanceof DataPath && object.realm) sets.push(object.realm.held)
      for (const { objects } of sets) for (const next of objects) found.add(next)
      for (const next of object.captures) found.add(next)
      found.add(object.identity)
    }
    return found
  }
}
