// A backward slice of a page: from what can change, to all the code that the browser needs for it.
import type * as t from '@babel/types'
import { keyOf, valueOf } from '../nodes'
import { BrowserCode } from './browser-code'
import { Cutter, type Cut, type Decisions } from './cuts'
import { Dependences, isFresh, type Liveness } from './dependences'
import type { Effects } from './effects'
import { Variable, type Flow } from './flow'
import { KEYS, keysMatch, DEEP, type HeapObject } from './flow/heap'
import { isLiteralAttribute, isText } from './flow/jsx'
import { Flag } from './flow/step'
import { Shapes } from './shapes'
import { attributeOf, foldedHtml } from './lowered'
import { Content, Unit, UnitTree, type Component } from './units'

const RUNS_IN_BROWSER = Flag.EFFECT | Flag.BROWSER | Flag.UNKNOWN_SOLID
const SENDABLE_KINDS = new Set(['object', 'array', 'map', 'set', 'date', 'cell'])

/** One attempt. If it adds to `decisions`, its result is void, and the next attempt starts from those. */
export class Slice {
  readonly tree: UnitTree
  readonly dependences: Dependences
  readonly cutter: Cutter
  readonly code: BrowserCode
  shapes!: Shapes
  /** The shape of each cut's value. */
  readonly shapeOf = new Map<Cut, number>()
  isVoid = false
  private readonly queue: (() => void)[] = []
  private waiting: { object: HeapObject; key?: string; action(): void }[] = []
  private readonly visited = new Set<Unit>()
  private readonly sent = new Map<Cut, Set<HeapObject>>()

  constructor(
    readonly flow: Flow,
    readonly liveness: Liveness,
    readonly decisions: Decisions,
    prepared?: { tree: UnitTree; dependences: Dependences },
  ) {
    this.tree = prepared?.tree ?? new UnitTree(flow, decisions.whole)
    this.dependences = prepared?.dependences ?? new Dependences(flow, this.tree)
    this.cutter = new Cutter(flow, this.tree, this.dependences, decisions)
    this.code = new BrowserCode(this)
    for (const [step, effects] of liveness.rerun) {
      for (const unit of this.tree.units) if (unit.effects.steps.has(step)) this.dependences.addRepeated(unit, effects)
    }
  }

  run(): void {
    const eager = this.tree.units.filter(({ module }) => this.flow.modules.includes(module))
    for (const unit of eager) this.needIfRoot(unit)
    this.keepAttributesTogether()
    if (this.isVoid || this.queue.length === 0) return
    // These may matter to the page's other scripts, but are no reason to give it one.
    for (const unit of eager) {
      const { flags } = unit.effects
      const isRequest = flags & Flag.NETWORK && unit.node.type === 'ExpressionStatement'
      if ((flags & Flag.GLOBAL_OBJECT || isRequest) && !(this.dependences.taintOf(unit) & Flag.NODE)) {
        this.need(unit, isRequest ? 'it makes a request' : 'it uses `globalThis`')
      }
    }
    do {
      while (this.queue.length > 0) this.queue.pop()!()
      if (this.isVoid) return
      this.releaseWaiting()
      if (this.queue.length === 0) this.needWriters()
    } while (this.queue.length > 0)
    this.checkCuts()
  }

  needIfRoot(unit: Unit): void {
    const reason = this.reasonFor(unit)
    if (reason) this.need(unit, reason)
  }

  /** Why a unit must run in the browser, whatever else does. */
  private reasonFor(unit: Unit): string | undefined {
    const { effects, kind } = unit
    const flags = effects.flags | (this.dependences.later.get(unit)?.flags ?? 0)
    if (flags & Flag.EFFECT) return kind === 'statement' ? 'it has an effect' : 'it has a handler, a ref or an effect'
    if (flags & Flag.UNKNOWN_SOLID) return 'it uses code for Solid that the build cannot look into'
    if (flags & RUNS_IN_BROWSER) return "it uses one of the browser's globals"
    const isShown = kind === 'statement' ? effects.flags & Flag.META : kind !== 'provider' && kind !== 'component'
    if (!isShown) return undefined
    if (this.liveness.readsState(effects)) return 'it reads state that changes'
    return this.dependences.taintOf(unit) & RUNS_IN_BROWSER ? 'it reads a value that comes from the browser' : undefined
  }

  /** Solid updates all the attributes of a template together, so one that reads untracked state follows the others. */
  private keepAttributesTogether(): void {
    const templates = new Map<Unit, Unit[]>()
    for (const unit of this.tree.units) {
      if (unit.kind !== 'attribute' || unit.effects.flags & Flag.EFFECT) continue
      let root = unit.parent as Unit
      while (root.parent instanceof Unit && root.parent.kind === 'element') root = root.parent
      if (templates.has(root)) templates.get(root)!.push(unit)
      else templates.set(root, [unit])
    }
    for (const [root, attributes] of templates) {
      const live = attributes.filter(({ effects }) => this.liveness.readsState(effects))
      const follows = (unit: Unit) => live.some((other) => other !== unit) && this.liveness.readsUntracked(unit.effects)
      if (attributes.some(follows)) this.decide('whole', root.node)
    }
  }

  decide(list: Exclude<keyof Decisions, 'wasRefused'>, node: t.Node): void {
    this.decisions[list].add(node)
    this.isVoid = true
  }

  /** Has the browser run a unit's own code. */
  need(unit: Unit, reason?: string): void {
    unit.reason ??= reason
    if (this.visited.has(unit)) return
    this.visited.add(unit)
    const isSpread = unit.node.type === 'JSXSpreadAttribute'
    if (['branch', 'loop', 'slot', 'fallback'].includes(unit.kind)) return this.decide('whole', unit.node)
    if (isSpread) return this.decide('whole', (unit.parent as Unit).node)
    this.keep(unit, true)
    this.queue.push(() => this.visit(unit))
  }

  private visit(unit: Unit): void {
    if (unit.kind === 'provider') this.needProp(unit, attributeOf(unit.node as t.JSXElement, 'value'))
    else if (unit.kind === 'component') this.needSpreads(unit)
    else this.code.visitUnit(unit)
  }

  /** Keeps a unit and all around it. `isOwn` is false on the way out from a slot, which is only needed for its content. */
  private keep(unit: Unit, isOwn: boolean): void {
    if (!unit.isNeeded) {
      unit.isNeeded = true
      this.queue.push(() => this.prepare(unit))
    }
    const { parent, component } = unit
    if (parent instanceof Unit) this.keep(parent, isOwn)
    else if (parent) this.keepContent(parent, isOwn)
    else if (component) this.keepComponent(component, isOwn)
  }

  private keepComponent(component: Component, isOwn: boolean): void {
    component.isNeeded = true
    if (!isOwn || component.hasIslands) return
    component.hasIslands = true
    for (const use of component.uses) this.keep(use, true)
  }

  private keepContent(content: Content, isOwn: boolean): void {
    const isNew = !content.isNeeded
    content.isNeeded = true
    this.keep(content.use, isOwn)
    if (!isNew) return
    for (const slot of this.slotsShowing(content.step)) {
      if (slot.kind === 'fallback' && !this.isNeverEmpty(content)) this.decide('whole', slot.node)
      this.keep(slot, false)
      // The content may have come through a spread.
      for (const use of slot.component!.uses) {
        if (use === content.use || use.steps.length === 0) continue
        this.keep(use, false)
        this.queue.push(() => this.needSpreads(use))
      }
    }
    if (content.use.steps.length > 0) this.queue.push(() => this.needSpreads(content.use))
  }

  private slotsShowing(getter: Content['step']): Unit[] {
    const shows = ({ effects }: Unit) =>
      [...effects.steps].some(({ edges }) => edges.some(([target]) => target === getter))
    return this.tree.units.filter((unit) => unit.prop !== undefined && shows(unit))
  }

  private isNeverEmpty({ children, use }: Content): boolean {
    return children.some((child) => {
      const kind = this.tree.byNode.get(child)?.kind
      return isText(child) || kind === 'element' || kind === 'leaf' || foldedHtml(child, this.flow, use.module)
    })
  }

  /** What a unit needs merely to hold the islands inside it. */
  private prepare(unit: Unit): void {
    const node = unit.node as t.JSXElement
    if ((unit.kind === 'branch' || unit.kind === 'loop') && isFresh(this.dependences.taintOf(unit)))
      this.decide('whole', node)
    if (unit.kind === 'provider') {
      this.code.visit(node.openingElement.name, { unit, region: 'prop', guards: [] })
      const value = attributeOf(node, 'value')
      if (value && !this.visited.has(unit)) unit.omitted.add(value)
    }
    if (unit.kind !== 'component') return
    unit.target!.isNeeded = true
    const { props, children } = this.flow.uses.get(node)!
    for (const attribute of node.openingElement.attributes) {
      unit.omitted.add(attribute)
      const name = keyOf(attribute)
      this.whenRead(props, name, () =>
        name ? this.needProp(unit, attribute as t.JSXAttribute) : this.needSpreads(unit),
      )
    }
    unit.omitted.add(node.openingElement)
    if (children) this.whenRead(props, 'children', () => this.needProp(unit, node.openingElement))
  }

  /** `holder` is an attribute, or for the children the opening tag. */
  private needProp(unit: Unit, holder: t.JSXAttribute | t.JSXOpeningElement | undefined): void {
    if (!holder) return
    if (unit.contents.some(({ node }) => node === holder)) return this.decide('whole', holder)
    unit.omitted.delete(holder)
    const node = unit.node as t.JSXElement
    if (holder.type === 'JSXAttribute' && isLiteralAttribute(holder)) return
    const getter = holder.type === 'JSXAttribute' ? this.flow.steps.get(holder)! : this.flow.uses.get(node)!.children!
    // A slot that only passes split content on cannot show what is hydrated whole.
    const isMarkup = holder.type !== 'JSXAttribute' || valueOf(holder).type.startsWith('JSX')
    if (isMarkup) for (const slot of this.slotsShowing(getter)) if (slot.isNeeded) this.need(slot)
    for (const part of holder.type === 'JSXAttribute' ? [holder] : node.children) {
      this.code.visit(part, { unit, region: isMarkup ? 'markup' : 'prop', guards: [] })
    }
  }

  private needSpreads(unit: Unit): void {
    for (const attribute of (unit.node as t.JSXElement).openingElement.attributes) {
      if (attribute.type !== 'JSXSpreadAttribute' || this.code.spreads.has(attribute)) continue
      this.code.spreads.add(attribute)
      this.code.visit(attribute, { unit, region: 'prop', guards: [] })
    }
  }

  /** Runs `action` once the browser's code reads that key of the object, or any key if none is given. */
  whenRead(object: HeapObject, key: string | undefined, action: () => void): void {
    this.waiting.push({ object, key, action })
  }

  private releaseWaiting(): void {
    this.waiting = this.waiting.filter(({ object, key, action }) => {
      const read = [...(this.code.demands.get(object) ?? [])]
      const isRead = read.some((each) => key === undefined || each === DEEP || (each !== KEYS && keysMatch(each, key)))
      if (isRead) this.queue.push(action)
      return !isRead
    })
  }

  /** Has the browser repeat each write to what it reads, unless the value that it is sent has that write in it. */
  private needWriters(): void {
    const { dependences, code } = this
    this.placeCuts()
    const cutsHolding = new Map<HeapObject, Cut[]>()
    for (const [cut, objects] of this.sent) {
      for (const object of objects) cutsHolding.set(object, [...(cutsHolding.get(object) ?? []), cut])
    }
    for (const location of code.reads) {
      const { object } = location
      const cuts = cutsHolding.get(object) ?? []
      const isCode = this.isCode(object)
      for (const { unit, kind } of dependences.writersOf(location)) {
        if (this.visited.has(unit) || (!isCode && cuts.length === 0)) continue
        const taint = dependences.taintOf(unit)
        const isInValue =
          kind !== 'later' && !isFresh(taint) && cuts.every((cut) => this.cutter.precedes(unit, object, cut))
        // The build checks that code which it cannot see has left a sent value alone.
        if (!isCode && (isInValue || kind === 'may' || kind === 'query')) continue
        if (kind === 'query' && taint & (Flag.DATA | Flag.NODE)) continue
        this.need(unit, 'it changes something that an island reads')
      }
    }
  }

  /** Whether the browser creates an object itself. */
  private isCode(object: HeapObject): boolean {
    if (object instanceof Variable) return !object.isStatic || this.code.variables.has(object)
    const { allocations, json } = this.code
    return allocations.has(object) || json.has(object) || !SENDABLE_KINDS.has(object.kind) || object.isGlobal
  }

  /** Finds when each value must be taken, and what is in it. */
  private placeCuts(): void {
    this.shapes = new Shapes(this.code.demands)
    for (const cut of this.code.cuts) {
      const { unit, kind, step } = cut
      if (kind !== 'inline' && !unit.isSite) {
        const script = unit.component?.statements ?? this.tree.statements.get(unit.module)!
        const declares = ({ object }: { object: HeapObject }) =>
          object instanceof Variable && this.dependences.declarationOf(object) === unit
        // Only a function declaration can be called before its own statement has run.
        const earliest = unit.node.type === 'FunctionDeclaration' ? 0 : unit.index
        const usesIt = ({ effects, index }: Unit) =>
          kind === 'state'
            ? index > unit.index && [...effects.reads].some(declares)
            : index >= earliest && effects.steps.has(step)
        cut.position = script.find((each) => each.isNeeded && usesIt(each))?.index ?? script.length
      }
      const shape = this.shapes.of(cut.values)
      const { objects, isSendable } = this.shapes.contentsOf(shape)
      this.shapeOf.set(cut, shape)
      this.sent.set(cut, new Set([...objects, ...(cut.cell ? [cut.cell] : [])].map(({ identity }) => identity)))
      const isRead = (object: HeapObject) => object.kind !== 'data' || this.code.hasFieldsRead(object)
      const isProxy = (object: HeapObject) => object.identity.isObserved && isRead(object)
      const mayBeProxy = kind !== 'state' && this.dependences.taintOf(cut.effects) & Flag.PROXY
      if (!isSendable || (mayBeProxy && [...objects].some(isProxy))) this.decide('refused', cut.node)
    }
  }

  private checkCuts(): void {
    if (this.isVoid) return
    const { dependences, cutter, code } = this
    const isRepeated = (object: HeapObject) =>
      dependences.allWritesTo(object.identity).some(({ unit, kind }) => kind !== 'later' && this.visited.has(unit))
    this.shapes.markReplayed(isRepeated)
    for (const [cut, objects] of this.sent) {
      const twins = this.twinsOf(cut, objects)
      const literal = twins.find((unit) => cutter.literals.has(unit) && !this.decisions.asData.has(unit.node))
      const { writes, mayWrite, queries } = cut.effects
      const isPrivate = dependences.taintOf(cut.effects) & (Flag.DATA | Flag.NODE)
      const lost = cut.kind === 'inline' && !isPrivate ? [...writes, ...mayWrite, ...queries] : []
      const losesWrite = dependences.escapes.visible(new Set(lost), cut.effects).some((each) => code.reads.has(each))
      const isJsonTwin = [...objects].some((object) => code.json.has(object))
      // If a list cannot be sent without its dropped rows, it may still be sent with them.
      const refusable = cut.rows?.row ?? cut.node
      const isFinal = (effects: Effects) => cutter.readsOnlyFinalValues({ ...cut, effects })
      const isStale = !isFinal(cut.effects) || (cut.rows && !isFinal(cut.rows.effects))
      if (literal) this.decide('asData', literal.node)
      else if (twins.length > 0 || isJsonTwin || losesWrite) this.decide('refused', refusable)
      else if (isStale || cutter.changesWhatItCreates(cut, objects)) this.decide('refused', refusable)
    }
  }

  /** The units with which the browser would make a second copy of an object in a sent value. */
  private twinsOf(cut: Cut, objects: Set<HeapObject>): Unit[] {
    const doubled = [...objects].filter((object) => this.code.allocations.has(object))
    if (doubled.length === 0) return []
    const writers = [...objects].flatMap((object) => this.dependences.allWritesTo(object))
    const earlier = writers.filter(({ unit, kind }) => kind !== 'later' && !unit.isSite).map(({ unit }) => unit)
    return [...this.dependences.allSources(cut.effects, earlier)].filter(
      (unit) => this.visited.has(unit) && doubled.some((object) => unit.effects.allocations.has(object)),
    )
  }
}
