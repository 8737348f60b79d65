// Which unit writes what, which depends on which, and so what can change after the page has loaded.
import { effectsOf, Escapes, type Effects } from './effects'
import { Variable, type Flow } from './flow'
import { keysInterfere, type HeapObject, type Location } from './flow/heap'
import { Flag, type Step } from './flow/step'
import type { Unit, UnitTree } from './units'

export interface Write {
  unit: Unit
  key: string
  /** `may` and `query` are what code that cannot be seen might do, as the unit runs. */
  kind: 'certain' | 'may' | 'query' | 'later'
}

/** The flags that a value inherits from all that it was made of. */
const INHERITED =
  Flag.BROWSER |
  Flag.UNKNOWN_SOLID |
  Flag.NONDETERMINISTIC |
  Flag.NETWORK |
  Flag.NODE |
  Flag.GLOBAL_OBJECT |
  Flag.DATA |
  Flag.PROXY

/** Whether a value with this taint must be worked out again in the browser. What needs Node cannot be. */
export function isFresh(taint: number): boolean {
  if (taint & (Flag.BROWSER | Flag.UNKNOWN_SOLID | Flag.NONDETERMINISTIC)) return true
  return (taint & (Flag.NETWORK | Flag.GLOBAL_OBJECT)) !== 0 && !(taint & Flag.NODE)
}

function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = map.get(key)
  if (list) list.push(value)
  else map.set(key, [value])
}

export class Dependences {
  readonly escapes: Escapes
  /** What each unit schedules. */
  readonly later = new Map<Unit, Effects>()
  private readonly writes = new Map<HeapObject, Write[]>()
  private readonly creators = new Map<HeapObject, Unit[]>()
  private readonly sources = new Map<Unit, Unit[]>()
  private readonly taints = new Map<Unit, number>()

  constructor(
    private readonly flow: Flow,
    private readonly tree: UnitTree,
  ) {
    this.escapes = new Escapes(flow)
    for (const unit of tree.units) this.addWrites(unit)
    for (const unit of tree.units) this.sources.set(unit, this.directSources(unit.effects))
    for (let hasGrown = true; hasGrown;) {
      hasGrown = false
      for (const [unit, sources] of this.sources) {
        const taint = this.inherit(unit.effects.flags, sources)
        hasGrown ||= taint !== (this.taints.get(unit) ?? 0)
        this.taints.set(unit, taint)
      }
    }
  }

  private addWrites(unit: Unit): void {
    const { effects } = unit
    const add = (kind: Write['kind'], locations: Location[]) => {
      for (const { object, key } of locations) append(this.writes, object, { unit, key, kind })
    }
    for (const object of effects.allocations) append(this.creators, object, unit)
    add('certain', this.escapes.visible(effects.writes, effects))
    add('may', this.escapes.visible(effects.mayWrite, effects))
    add('query', this.escapes.visible(effects.queries, effects))
    // A statement that awaits is taken to await all that it starts.
    const { later, async } = effects.deferred
    const pending = effects.flags & Flag.AWAIT ? later : [...later, ...async]
    if (pending.length === 0) return
    const scheduled = effectsOf(pending, { includesLater: true })
    this.later.set(unit, scheduled)
    const all = new Set([...scheduled.writes, ...scheduled.mayWrite, ...scheduled.queries])
    add('later', this.escapes.visible(all, scheduled, effects))
  }

  /** Notes that a unit runs again whenever these steps do. */
  addRepeated(unit: Unit, repeated: Effects): void {
    for (const { object, key } of this.escapes.visible(repeated.writes, repeated)) {
      append(this.writes, object, { unit, key, kind: 'later' })
    }
  }

  writersOf({ object, key }: Location): Write[] {
    return this.writes.get(object)?.filter((write) => keysInterfere(write.key, key)) ?? []
  }

  allWritesTo(object: HeapObject): Write[] {
    return this.writes.get(object) ?? []
  }

  /** The statement or the loop that declares a variable. */
  declarationOf({ binding }: Variable): Unit | undefined {
    const loop = binding.owner.type === 'ArrowFunctionExpression' ? this.tree.byNode.get(binding.owner) : undefined
    return loop ?? (binding.statement && this.tree.byNode.get(binding.statement))
  }

  private directSources({ reads }: Effects): Unit[] {
    const found = new Set<Unit>()
    for (const location of reads) {
      const declaration = location.object instanceof Variable && this.declarationOf(location.object)
      if (declaration) found.add(declaration)
      for (const { unit, kind } of this.writersOf(location)) if (kind === 'certain' || kind === 'may') found.add(unit)
    }
    return [...found]
  }

  /** The units whose work may have gone into what this code reads, and into these others. */
  allSources(effects: Effects, others: Unit[]): Set<Unit> {
    const found = new Set([...this.directSources(effects), ...others])
    for (const unit of found) for (const source of this.sources.get(unit)!) found.add(source)
    return found
  }

  private inherit(flags: number, sources: Unit[]): number {
    const taint = sources.reduce((sum, source) => sum | (this.taints.get(source) ?? 0), flags) & INHERITED
    // Code that calls Node cannot run again, even if it also asks the time.
    return flags & Flag.NODE ? taint & ~Flag.NONDETERMINISTIC : taint
  }

  taintOf(subject: Unit | Effects): number {
    return 'node' in subject ? this.taints.get(subject)! : this.inherit(subject.flags, this.directSources(subject))
  }

  /** Whether a unit has made all its writes to an object before any markup that can see the object is rendered. */
  precedesMarkup(unit: Unit, object: HeapObject): boolean {
    const { component } = unit
    if (unit.isSite) return false
    if (!component) return this.flow.modules.includes(unit.module)
    if (component === this.tree.root && component.uses.length === 0) return true
    const owners =
      object instanceof Variable ? [this.declarationOf(object)] : (this.creators.get(object) ?? [undefined])
    return owners.every((owner) => owner && !owner.isSite && owner.component === component)
  }
}

/** The locations that Solid tracks and that something writes once markup has read them. */
export class Liveness {
  private readonly written = new Map<HeapObject, string[]>()
  /** The tracked steps that write, and that Solid may run again. */
  readonly rerun = new Map<Step, Effects>()

  constructor(flow: Flow, tree: UnitTree, dependences: Dependences) {
    const note = (locations: Iterable<Location>) => {
      for (const { object, key } of locations) append(this.written, object, key)
    }
    const everything = effectsOf([flow.render, ...flow.moduleSteps.values()], { includesLater: true })
    const scheduled = [...dependences.later.values()]
    for (const { writes, mayWrite, queries } of [
      ...scheduled,
      effectsOf(everything.deferred.later, { includesLater: true }),
    ]) {
      for (const locations of [writes, mayWrite, queries]) note(locations)
    }
    for (const unit of tree.units) {
      const visible = dependences.escapes.visible(unit.effects.writes, unit.effects)
      note(visible.filter(({ object }) => !dependences.precedesMarkup(unit, object)))
    }

    // A memo or a piece of markup that writes does so again when what it reads changes.
    const writing = new Map<Step, Effects>()
    for (const step of new Set(everything.writes.size > 0 ? everything.deferred.tracked : [])) {
      const effects = effectsOf([step])
      if (effects.writes.size > 0) writing.set(step, effects)
    }
    for (let before = Infinity; writing.size < before;) {
      before = writing.size
      for (const [step, effects] of writing) {
        if (!this.readsState(effects)) continue
        note(dependences.escapes.visible(effects.writes, effects))
        this.rerun.set(step, effects)
        writing.delete(step)
      }
    }
  }

  private isWritten({ object, key }: Location): boolean {
    return this.written.get(object)?.some((written) => keysInterfere(written, key)) ?? false
  }

  /** The one answer to "can this change?": whether code reads state that is written after the first render. */
  readsState({ reads }: Effects): boolean {
    for (const location of reads) if (location.object.isObserved && this.isWritten(location)) return true
    return false
  }

  /** Whether code reads something that changes without telling Solid. */
  readsUntracked({ reads }: Effects): boolean {
    for (const location of reads) if (!location.object.isObserved && this.isWritten(location)) return true
    return false
  }
}
