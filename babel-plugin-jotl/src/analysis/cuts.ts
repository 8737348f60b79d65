// A cut is an expression whose value the build sends, in place of the code that would work it out.
import type * as t from '@babel/types'
import { walk } from '../nodes'
import { words } from '../vocabulary/html'
import { isFresh, type Dependences } from './dependences'
import { effectsOf, type Effects } from './effects'
import { Variable, type Flow } from './flow'
import { isMember } from './flow/expressions'
import { DataPath, INDEX, keysInterfere, PRIMITIVE, VALUE, type HeapObject, type Values } from './flow/heap'
import { Flag, type Step } from './flow/step'
import type { SourceModule } from './module'
import type { RowTests } from './row-tests'
import { helperAt } from './lowered'
import { Unit, type UnitTree } from './units'

/**
 * - `inline`: the build evaluates it where it stands.
 * - `hoisted`: it would run later or not at all, so the build evaluates it once more, beforehand.
 * - `state`: the first value of a signal or a store, taken after the statements that fill it.
 */
export interface Cut {
  kind: 'inline' | 'hoisted' | 'state'
  node: t.Expression
  unit: Unit
  step: Step
  effects: Effects
  values: Values
  /** What the build evaluates. */
  source: t.Expression
  /** The conditions around it that the build knows. Where one fails, the value is not sent. */
  guards: t.Expression[]
  /** In a script, the statement before which the value is taken. */
  position: number
  /** Whether it makes a new array each time, so that the browser must too. */
  isCopied?: boolean
  /** For state, its signal. */
  cell?: HeapObject
  /** For a list, the tests that a row must pass to be sent, and what they read. */
  rows?: RowTests & { effects: Effects }
}

/**
 * When an expression runs.
 * - `always` and `sometimes`: while its statement does.
 * - `prop`: when a component reads it.
 * - `markup`: when an island renders.
 * - `function`: when something calls the function around it.
 */
export type Region = 'always' | 'sometimes' | 'prop' | 'markup' | 'function'

export interface Place {
  unit: Unit
  region: Region
  guards: t.Expression[]
}

const CANDIDATES = words(`Identifier MemberExpression OptionalMemberExpression CallExpression OptionalCallExpression
  NewExpression TemplateLiteral TaggedTemplateExpression BinaryExpression LogicalExpression ConditionalExpression
  UnaryExpression ArrayExpression AwaitExpression`)

const SENDABLE = words('primitive object array map set date data')
const NEW_ARRAY_METHODS = words('concat filter flat flatMap map slice toReversed toSorted toSpliced with')
/** The compiler's own wrappers. What they wrap is judged instead. */
const WRAPPERS = words('asText listOf unwrap unwrapUnlessResource')
const STATE_HELPERS = words('createSignal createDeepSignal createAssignableStore reactive')

export const isSendable = (object: HeapObject): boolean =>
  SENDABLE.has(object.kind) && !(object instanceof DataPath && object.realm?.flagsOfValues)

export const isForeign = (object: HeapObject): boolean => object instanceof DataPath && object.realm !== undefined

/** What earlier attempts at a page have learnt. */
export interface Decisions {
  /** Markup that must be hydrated whole. */
  whole: Set<t.Node>
  /** Expressions that cannot be cut. */
  refused: Set<t.Node>
  /** Whether a render has shown that the value of an expression cannot be sent. */
  wasRefused(node: t.Node, module: SourceModule): boolean
  /** Literals that go as data, since parts of them do. */
  asData: Set<t.Node>
}

export class Cutter {
  /** The declarations that go as code only because that is smaller. */
  readonly literals = new Set<Unit>()
  private everything?: Effects

  constructor(
    private readonly flow: Flow,
    private readonly tree: UnitTree,
    private readonly dependences: Dependences,
    private readonly decisions: Decisions,
  ) {}

  /** The cut at this node, if it can be one and that keeps something out of the browser. */
  cutAt(node: t.Node, { unit, region, guards }: Place): Cut | undefined {
    const { flow, dependences } = this
    const step = flow.steps.get(node)
    if (!CANDIDATES.has(node.type) || !step?.result || !step.isResultUsed || step.flags & Flag.PROXY) return undefined
    if (flow.targets.has(node) || this.decisions.refused.has(node) || !flow.modules.includes(unit.module))
      return undefined
    const objects = [...step.result.objects]
    if (!objects.every(isSendable) && !objects.some(isForeign)) return undefined

    const effects = effectsOf([step])
    const taint = dependences.taintOf(effects)
    if (effects.flags & (Flag.EFFECT | Flag.MARKUP | Flag.META) || isFresh(taint)) return undefined
    const isPrivate = (taint & (Flag.DATA | Flag.NODE)) !== 0
    if (!isPrivate && (!objects.every(isSendable) || (node.type === 'NewExpression' && objects.some(isForeign))))
      return undefined
    if (taint & Flag.PROXY && objects.some((object) => object.kind !== 'data' && object.isObserved)) return undefined
    if (this.decisions.wasRefused(node, unit.module) || !this.isWorthwhile(node, unit, effects)) return undefined

    const usesNode = (effects.flags & Flag.NODE) !== 0
    const writes = dependences.escapes.visible(new Set([...effects.writes, ...effects.mayWrite]), effects)
    if (!usesNode && (writes.length > 0 || effects.deferred.later.length > 0)) return undefined
    const expression = node as t.Expression
    const cut: Cut = {
      kind: 'inline',
      node: expression,
      source: expression,
      unit,
      step,
      effects,
      values: step.result,
      guards: [],
      position: unit.index,
    }
    if (region === 'always') return cut
    Object.assign(cut, { kind: 'hoisted', guards, position: unit.isSite ? 0 : Infinity })
    return this.canHoist(cut, region, isPrivate) ? cut : undefined
  }

  /** The cut for a list without the rows that the browser would only drop, as far as the build can tell which. */
  filteredCutAt(rows: RowTests, place: Place): Cut | undefined {
    const { flow, dependences } = this
    const runsAlways = place.region === 'always'
    const cut = this.cutAt(rows.list, runsAlways ? { ...place, region: 'sometimes' } : place)
    if (!cut || this.decisions.refused.has(rows.row) || (runsAlways && cut.effects.flags & Flag.NODE)) return undefined
    const lists = [...cut.values.objects].filter((object) => object !== PRIMITIVE)
    for (const [index, test] of rows.tests.entries()) {
      const tests = rows.tests.slice(0, index + 1)
      const effects = effectsOf(tests.flatMap((each) => flow.steps.get(each) ?? []))
      const { flags, writes, mayWrite, queries, reads } = effects
      for (const list of lists) reads.add(list.identity.at(INDEX))
      // The function's own step reads the fields that its parameter names.
      for (const { object, key } of flow.bodies.get(rows.row)?.reads ?? []) reads.add(object.identity.at(key))
      const isPure = !(flags & ~(Flag.DATA | Flag.NAMED_CALL)) && writes.size + mayWrite.size + queries.size === 0
      if (!isPure || isFresh(dependences.taintOf(effects)) || !this.isSelfContained(test, cut.unit, rows.row)) break
      if (!this.readsOnlyFinalValues({ ...cut, effects })) break
      cut.rows = { ...rows, tests, effects }
    }
    return cut.rows && cut
  }

  private canHoist(cut: Cut, region: Region, isPrivate: boolean): boolean {
    const { effects, node } = cut
    const { flags, deferred } = effects
    // An island that needs Node is an error, since its author may not mean the value to be public.
    if (flags & Flag.NODE && (region === 'function' || region === 'markup')) return false
    // Each call into Node has a step for its callbacks, which is empty unless it was given a function.
    const finishesLater = deferred.async.some(({ edges, writes }) => edges.length + writes.size > 0)
    if (flags & (Flag.UNREPEATABLE | Flag.AWAIT) || finishesLater) return false
    if (!isPrivate && (effects.queries.size > 0 || (region === 'function' && flags & Flag.NAMED_CALL))) return false
    if (!this.isSelfContained(node, cut.unit) || !this.readsOnlyFinalValues(cut)) return false

    const created = [...cut.values.objects].filter((object) => effects.allocations.has(object.identity))
    if (created.length === 0) return true
    const method = node.type === 'CallExpression' && isMember(node.callee) ? node.callee.property : undefined
    const isNewArray = method?.type === 'Identifier' && NEW_ARRAY_METHODS.has(method.name)
    cut.isCopied = (isNewArray || node.type === 'ArrayExpression') && !created.some(isForeign)
    return cut.isCopied || isPrivate || region !== 'function'
  }

  /** Whether something other than the cut changes an object that each evaluation of it would make anew. */
  changesWhatItCreates({ effects, values, isCopied, kind }: Cut, sent: Set<HeapObject>): boolean {
    if (kind !== 'hoisted') return false
    const created = [...sent].filter(
      (object) => effects.allocations.has(object) && !(isCopied && values.objects.has(object)),
    )
    if (created.length === 0) return false
    this.everything ??= effectsOf([this.flow.render, ...this.flow.moduleSteps.values()], { includesLater: true })
    const others = [...this.everything.steps].filter((step) => !effects.steps.has(step))
    return others.some(({ writes }) => [...writes].some(({ object }) => created.includes(object)))
  }

  /** Whether all that a hoisted expression reads has its last value by the time that the build evaluates it. */
  readsOnlyFinalValues(cut: Cut): boolean {
    if (cut.kind !== 'hoisted') return true
    const ownWrites = cut.effects.flags & Flag.NODE ? [...cut.effects.writes] : []
    return [...cut.effects.reads].every((location) => {
      if (ownWrites.some(({ object, key }) => object === location.object && keysInterfere(key, location.key)))
        return true
      if (location.object instanceof Variable && this.isDeclaredAfter(location.object, cut)) return false
      const isRealm = cut.effects.queries.has(location)
      return this.dependences.writersOf(location).every(({ unit, kind }) => {
        return kind === 'query' || (kind === 'later' ? isRealm : this.precedes(unit, location.object, cut))
      })
    })
  }

  private isDeclaredAfter(variable: Variable, { unit, position }: Cut): boolean {
    const declaration = this.dependences.declarationOf(variable)
    if (unit.isSite || declaration?.kind !== 'statement' || declaration.node.type === 'FunctionDeclaration')
      return false
    return (
      declaration.module === unit.module && declaration.component === unit.component && declaration.index >= position
    )
  }

  /** Whether a unit has made its writes to an object before the build takes the value of a cut. */
  precedes(writer: Unit, object: HeapObject, { unit, position }: Cut): boolean {
    if (!this.dependences.precedesMarkup(writer, object)) return false
    if (unit.isSite) return true
    if (writer.module === unit.module && writer.component === unit.component) return writer.index < position
    if (unit.component) return true
    const { modules } = this.flow
    return !writer.component && modules.indexOf(writer.module) < modules.indexOf(unit.module)
  }

  /** Whether the expression names only what exists where the build evaluates it, and the parameter of `row`. */
  private isSelfContained(root: t.Node, unit: Unit, row?: t.Node): boolean {
    const owners = new Set<t.Node | undefined>([unit.component?.node])
    for (let each = unit.parent; each; each = each instanceof Unit ? each.parent : each.use) {
      if (each instanceof Unit && each.kind === 'loop')
        owners.add(((each.node as t.JSXElement).children[0] as t.JSXExpressionContainer).expression)
    }
    const inside = new Set<t.Node | undefined>(row && [row])
    let isContained = true
    walk(root, (node) => {
      inside.add(node)
      if (/^(ThisExpression|Super|YieldExpression|AwaitExpression|MetaProperty)$/.test(node.type)) isContained = false
      if (node.type !== 'Identifier' || !(this.flow.steps.has(node) || this.flow.targets.has(node))) return
      const binding = unit.module.bindings.get(node)
      if (!binding) isContained &&= node.name !== 'arguments'
      else if (!binding.imported && !inside.has(binding.owner)) {
        const { isStatic } = this.flow.variable(binding, unit.module)
        isContained &&= isStatic && (binding.owner.type === 'Program' || owners.has(binding.owner))
      }
    })
    return isContained
  }

  private isWorthwhile(node: t.Node, { module }: Unit, { reads, flags, queries }: Effects): boolean {
    if (node.type === 'CallExpression' && WRAPPERS.has(helperAt(node.callee, this.flow, module) ?? '')) return false
    if (flags & (Flag.NODE | Flag.DATA) || queries.size > 0) return true
    const variables = [...reads].map(({ object }) => object).filter((object) => object instanceof Variable)
    const declarations = variables.map((variable) => this.literalBehind(variable))
    if (declarations.includes(undefined)) return true
    // A literal that is small, or that the browser needs whole anyway, is better sent once, in the script.
    let selects = false
    walk(node, (part) => {
      selects ||= /CallExpression$/.test(part.type) && (part as t.CallExpression).callee.type !== 'Identifier'
      selects ||=
        /CallExpression$/.test(part.type) &&
        helperAt((part as t.CallExpression).callee, this.flow, module) === undefined
      selects ||= isMember(part) && (part.computed || (part.property as t.Identifier).name === 'length')
    })
    const holdsObjects = variables.some(({ values }) => [...values.objects].some(({ kind }) => kind !== 'primitive'))
    if (selects && holdsObjects) return true
    for (const declaration of declarations) this.literals.add(declaration!)
    return false
  }

  /** The declaration of a variable that is a plain literal, which nothing changes while the page loads. */
  private literalBehind(variable: Variable): Unit | undefined {
    const unit = this.dependences.declarationOf(variable)
    if (unit?.kind !== 'statement' || this.decisions.asData.has(unit.node)) return undefined
    const { reads, flags, allocations, queries } = unit.effects
    if (reads.size > 0 || flags !== 0 || queries.size > 0) return undefined
    const writes = [variable, ...allocations].flatMap((object) => this.dependences.allWritesTo(object))
    return writes.every((write) => write.unit === unit || write.kind !== 'certain') ? unit : undefined
  }

  /** The cut for state that later statements fill from the build's data, such as `let rows = []` before a loop. */
  stateCut(unit: Unit): Cut | undefined {
    const { flow, dependences } = this
    const { node, module, effects: own } = unit
    const { id, init } = node.type === 'VariableDeclaration' ? node.declarations[0] : { id: undefined, init: undefined }
    if (init?.type !== 'CallExpression' || this.decisions.refused.has(init) || !flow.modules.includes(module))
      return undefined
    const helper = helperAt(init.callee, flow, module) ?? ''
    const name = id?.type === 'ArrayPattern' ? id.elements[0] : id
    if (!STATE_HELPERS.has(helper) || name?.type !== 'Identifier' || isFresh(dependences.taintOf(unit)))
      return undefined
    if (this.decisions.wasRefused(init, module)) return undefined
    if (own.flags & Flag.EFFECT || dependences.escapes.visible(own.writes, own).length > 0) return undefined

    const step = flow.steps.get(init)!
    const cell = helper.endsWith('Signal') ? step.allocations.get('cell') : undefined
    const values = cell?.fields.get(VALUE) ?? flow.variable(module.bindings.get(name)!, module).values
    const siblings = unit.component?.statements ?? this.tree.statements.get(module)!
    const isFilledBy = ({ unit: writer, kind }: { unit: Unit; kind: string }) =>
      kind === 'certain' &&
      writer !== unit &&
      siblings.includes(writer) &&
      dependences.taintOf(writer) & (Flag.DATA | Flag.NODE)
    const parts = [...own.allocations, ...values.objects]
    if (!parts.some((object) => dependences.allWritesTo(object.identity).some(isFilledBy))) return undefined
    const source: t.Expression = cell ? { type: 'CallExpression', callee: name, arguments: [] } : name
    return { kind: 'state', node: init, source, unit, step, effects: own, values, guards: [], position: Infinity, cell }
  }
}
