// Walks the code that the browser gets. It cuts what it can, and asks the slice for whatever the rest names or reads.
import { VISITOR_KEYS } from '@babel/types'
import type * as t from '@babel/types'
import { valueOf, walk } from '../nodes'
import type { Cut, Place } from './cuts'
import { effectsOf } from './effects'
import { isNamespace, UnanalysableError, Variable, type External, type Target } from './flow'
import { isNodeEnv } from './flow/expressions'
import { NODE_GLOBALS } from './flow/globals'
import { INDEX, VALUE, type HeapObject, type Location } from './flow/heap'
import { Flag, type Step } from './flow/step'
import type { Binding, SourceModule } from './module'
import { rowTestsAt, type RowTests } from './row-tests'
import type { Slice } from './slice'
import { attributeOf, helperAt } from './lowered'
import { type Component, type Unit } from './units'

/** A name from a module's top level that the browser's code uses. With `member`, it is that export of a namespace. */
export interface Link {
  binding: Binding
  member?: string
  target?: Variable | External
}

/** A place where the browser's code needs Node. */
export interface NodeUse {
  module: SourceModule
  node: t.Node
  name: string
}

interface Walk extends Place {
  /** Whether a test of `isServer` or `typeof` stands around it. */
  isGuarded?: boolean
  /** Whether an object literal here is data whose unread properties may go. */
  isData?: boolean
}

const isOptional = ({ type }: t.Node): boolean =>
  type === 'OptionalMemberExpression' || type === 'OptionalCallExpression'

export class BrowserCode {
  readonly cuts: Cut[] = []
  /** The keys that it reads, by object and, in data, by path. */
  readonly demands = new Map<HeapObject, Set<string>>()
  readonly reads = new Set<Location>()
  readonly allocations = new Set<HeapObject>()
  readonly variables = new Set<Variable>()
  /** The JSON files that it imports whole. */
  readonly json = new Set<HeapObject>()
  readonly spreads = new Set<t.Node>()
  /** By the top-level statement or the component that uses them. */
  readonly links = new Map<Unit | Component, Link[]>()
  /** The modules that it loads with `import()`. */
  readonly lazy = new Set<SourceModule>()
  readonly nodeUses: NodeUse[] = []
  /** While a component's whole copy is walked, the props that only its split copy gets. */
  private foreignProps = new Set<HeapObject>()
  /** By the expression of the list. */
  private readonly rowTests = new Map<t.Node, RowTests>()

  constructor(private readonly slice: Slice) {}

  hasFieldsRead(object: HeapObject): boolean {
    return [...(this.demands.get(object) ?? [])].some(
      (key) => key !== INDEX && key !== VALUE && key !== 'toString' && key !== 'length',
    )
  }

  visitUnit(unit: Unit): void {
    const { flow, tree, cutter } = this.slice
    const { node } = unit
    const state = cutter.stateCut(unit)
    if (state) {
      this.addCut(state)
      const { callee, arguments: args } = state.node as t.CallExpression
      const { id } = (node as t.VariableDeclaration).declarations[0]
      for (const part of [id, callee, ...args.slice(1)]) this.visit(part, { unit, region: 'sometimes', guards: [] })
      return
    }
    const uses = tree.components.get(node)?.uses ?? []
    this.foreignProps = new Set(uses.map((use) => flow.uses.get(use.node)!.props))
    this.visit(node, { unit, region: unit.isSite ? 'markup' : 'always', guards: [] })
    this.foreignProps = new Set()
  }

  private addCut(cut: Cut): void {
    this.cuts.push(cut)
    cut.unit.cuts.set(cut.node, cut)
  }

  visit(node: t.Node, place: Walk, mayCut = true): void {
    const { flow, cutter } = this.slice
    const { module } = place.unit
    const rows = this.rowTests.get(node)
    const cut = mayCut ? ((rows && cutter.filteredCutAt(rows, place)) ?? cutter.cutAt(node, place)) : undefined
    if (cut) return this.addCut(cut)
    const tests = rowTestsAt(node, flow, module)
    if (tests) this.rowTests.set(tests.list, tests)
    for (const step of [flow.steps.get(node), flow.bodies.get(node)]) if (step) this.apply(step)
    if (isNodeEnv(node)) return

    const reference = flow.referenceAt(node, module)
    if (reference) this.needReference(node, reference, place)
    if (reference && node.type !== 'CallExpression') return
    if (node.type === 'Identifier' && NODE_GLOBALS.has(node.name) && flow.steps.has(node))
      this.useNode(node, node.name, place)
    if (reference) return this.visit((node as t.CallExpression).callee, place)
    this.visitParts(node, place)
  }

  private visitParts(node: t.Node, place: Walk): void {
    const { unit } = place
    const inner: Walk = { ...place, isData: false }
    const sometimes: Walk = { ...inner, region: place.region === 'always' ? 'sometimes' : place.region }
    switch (node.type) {
      case 'ImportDeclaration':
      case 'MetaProperty':
      case 'PrivateName':
      case 'JSXClosingElement':
        return
      case 'VariableDeclarator':
        this.visit(node.id, sometimes)
        return void (node.init && this.visit(node.init, { ...inner, isData: place.region === 'always' }))
      case 'JSXAttribute':
        this.visit(node.name, inner)
        return void (node.value && this.visit(valueOf(node), { ...inner, isData: place.region === 'prop' }))
      case 'ArrayExpression':
        return node.elements.forEach((element) => element && this.visit(element, place))
      case 'ObjectExpression':
        return node.properties.forEach((property) => this.visitProperty(property, node, place))
      case 'IfStatement':
      case 'ConditionalExpression':
        return this.visitChoice(node.test, [node.consequent], [node.alternate], inner, sometimes)
      case 'LogicalExpression':
        return this.visitChoice(node.left, [], [], inner, sometimes, node.right)
      case 'JSXElement': {
        const markup: Walk = { ...inner, region: place.region === 'function' ? 'function' : 'markup' }
        const isShow = helperAt(node.openingElement.name, this.slice.flow, unit.module) === 'Show'
        const when = isShow ? attributeOf(node, 'when') : undefined
        if (!when?.value) return [node.openingElement, ...node.children].forEach((part) => this.visit(part, markup))
        const others = node.openingElement.attributes.filter((each) => each !== when)
        for (const part of [node.openingElement.name, ...others]) this.visit(part, markup)
        return this.visitChoice(valueOf(when), node.children, [], markup, markup)
      }
      case 'CallExpression':
        if (node.callee.type === 'Import') this.needImport(node, place)
    }
    const isFunction = /Function|Method$|^Class(Private)?Property$/.test(node.type)
    const runsOnce =
      /^(VariableDeclaration|ExpressionStatement|TemplateLiteral|SpreadElement|ObjectProperty)$|^(Call|New|Member|Binary|Unary|Await|Sequence)Expression$/
    const isPlainAssignment = node.type === 'AssignmentExpression' && node.operator === '='
    const below = isFunction
      ? this.inFunction(node, inner)
      : runsOnce.test(node.type) || isPlainAssignment
        ? inner
        : sometimes
    const fields = node as unknown as Record<string, t.Node | (t.Node | null)[] | null>
    for (const key of VISITOR_KEYS[node.type]) {
      if (key === 'label' || ((key === 'key' || key === 'property') && !fields.computed)) continue
      // A value in place of `a?.b` would not skip the rest of `a?.b.c`.
      const continuesChain = isOptional(node) && (key === 'object' || key === 'callee')
      for (const child of [fields[key]].flat())
        if (child) this.visit(child, below, !(continuesChain && isOptional(child)))
    }
  }

  private inFunction(node: t.Node, place: Walk): Walk {
    const isRow = place.region === 'markup' && (node.extra as { renders?: boolean } | undefined)?.renders
    const isGuarded = place.isGuarded || ('body' in node && testsEnvironment(node))
    return { ...place, isGuarded, region: isRow || place.unit.module.components.has(node) ? 'markup' : 'function' }
  }

  /** What stands under a condition that the build knows is sent only if the condition lets it be read. */
  private visitChoice(
    test: t.Expression,
    yes: t.Node[],
    no: (t.Node | null | undefined)[],
    place: Walk,
    arms: Walk,
    other?: t.Node,
  ): void {
    this.visit(test, place)
    const cut = place.unit.cuts.get(test)
    const isGuarded = arms.isGuarded || testsEnvironment(test)
    const under = (guard: t.Expression): Walk => ({
      ...arms,
      isGuarded,
      guards: cut?.kind === 'hoisted' ? [...arms.guards, guard] : arms.guards,
    })
    for (const part of yes) this.visit(part, under(test))
    for (const part of no)
      if (part) this.visit(part, under({ type: 'UnaryExpression', operator: '!', prefix: true, argument: test }))
    if (other) this.visit(other, { ...arms, isGuarded })
  }

  private visitProperty(property: t.Node, literal: t.ObjectExpression, place: Walk): void {
    const { flow } = this.slice
    const object = flow.steps.get(literal)?.allocations.get('object')
    const isNamed = property.type === 'ObjectProperty' && !property.computed
    if (!place.isData || !object || !isNamed) return this.visit(property, place)
    const { key, value } = property
    const step = flow.steps.get(value)
    const effects = effectsOf(step ? [step] : [])
    const { flags, writes, mayWrite, deferred } = effects
    // Reading state subscribes to it, whether or not the value is used.
    const isInert =
      !this.slice.liveness.readsState(effects) &&
      !(flags & ~(Flag.DATA | Flag.NODE | Flag.NAMED_CALL)) &&
      writes.size + mayWrite.size + deferred.later.length === 0
    const isFunction = [...(step?.result?.objects ?? [])].some(({ kind }) => kind === 'function')
    const name = key.type === 'Identifier' ? key.name : String((key as t.StringLiteral).value)
    if (!isInert || isFunction || name === '__proto__') return this.visit(value, place)
    place.unit.omitted.add(value)
    this.slice.whenRead(object, name, () => {
      place.unit.omitted.delete(value)
      this.visit(value, place)
    })
  }

  private apply(step: Step): void {
    for (const { object, key } of step.reads) {
      if (this.foreignProps.has(object)) continue
      if (!this.demands.has(object)) this.demands.set(object, new Set())
      this.demands.get(object)!.add(key)
      this.reads.add(object.identity.at(key))
    }
    for (const location of step.copies) this.reads.add(location)
    for (const object of step.allocations.values()) this.allocations.add(object.identity)
    for (const callback of step.callbacks.values()) this.apply(callback)
  }

  private needReference(
    node: t.Node,
    { binding, member, target }: { binding: Binding; member?: string; target?: Target },
    place: Walk,
  ): void {
    const { flow } = this.slice
    const { module } = place.unit
    if (target && isNamespace(target)) {
      if (member) throw new UnanalysableError(module, node, 'it uses a namespace within a namespace')
      for (const name of flow.exportNames(target))
        this.needReference(node, { binding, member: name, target: flow.exportOf(target, name) }, place)
      return
    }
    if (binding.owner.type === 'Program' && binding.statement) {
      const user = place.unit.component ?? place.unit
      const links = this.links.get(user) ?? []
      if (!links.some((link) => link.binding === binding && link.member === member))
        links.push({ binding, member, target })
      this.links.set(user, links)
    }
    if (target) this.needTarget(node, target, place)
  }

  private needTarget(node: t.Node, target: Variable | External, place: Walk): void {
    const { flow, dependences, tree } = this.slice
    if (!(target instanceof Variable)) {
      const { dependency } = target
      if (dependency.kind === 'json') this.json.add(flow.dataOf(dependency.id).identity)
      if (dependency.kind === 'node') this.useNode(node, dependency.id, place)
      if (dependency.kind === 'package' && dependency.traits.usesNode) this.useNode(node, dependency.name, place)
      return
    }
    if (!target.isStatic) return
    // The variables of a component that is sent whole are all in its function.
    const isInWholeCopy = target.binding.owner.type !== 'Program' && !place.unit.component
    const isDeclaredInside =
      place.unit.isSite && !dependences.declarationOf(target) && target.binding.owner !== place.unit.component!.node
    if (isInWholeCopy || isDeclaredInside) return
    if (target.binding.isParameter && target.binding.owner === tree.root.node) {
      throw new UnanalysableError(target.module, node, 'it needs props that cannot be sent in part')
    }
    this.variables.add(target)
    this.reads.add(target.at(VALUE))
    const declaration = dependences.declarationOf(target)
    if (declaration)
      this.slice.need(
        declaration,
        declaration.isSite ? 'an island needs its rows as code' : `an island uses \`${target.binding.name}\``,
      )
  }

  private useNode(node: t.Node, name: string, { unit, isGuarded }: Walk): void {
    if (name === 'require') throw new UnanalysableError(unit.module, node, 'an island calls `require`')
    if (!isGuarded) this.nodeUses.push({ module: unit.module, node, name })
  }

  private needImport(node: t.CallExpression, place: Walk): void {
    const { flow, tree } = this.slice
    const { module } = place.unit
    const [source] = node.arguments
    if (source.type !== 'StringLiteral') {
      const start =
        source.type === 'TemplateLiteral' ? source.quasis[0].value.raw : source.type === 'BinaryExpression' ? '.' : ''
      if (start.startsWith('.')) throw new UnanalysableError(module, node, 'it imports a file whose name is computed')
      return
    }
    const dependency = flow.resolve(module, source.value)
    if (dependency.kind !== 'source') return this.needTarget(node, { dependency, name: '*' }, place)
    if (this.lazy.has(dependency)) return
    this.lazy.add(dependency)
    for (const name of flow.exportNames(dependency)) {
      const target = flow.exportOf(dependency, name)!
      if (isNamespace(target)) throw new UnanalysableError(module, node, 'it imports a namespace within a namespace')
      this.needTarget(node, target, place)
    }
    for (const loaded of flow.loadedWith(dependency))
      for (const unit of tree.statements.get(loaded)!) this.slice.needIfRoot(unit)
  }
}

/** Whether code asks where it runs, so that its use of Node may never be reached in a browser. */
function testsEnvironment(root: t.Node): boolean {
  let found = false
  walk(root, (node) => {
    const subject = node.type === 'UnaryExpression' && node.operator === 'typeof' ? node.argument : undefined
    found ||= subject?.type === 'Identifier' && /^(process|window|document|Buffer|global)$/.test(subject.name)
    found ||= node.type === 'Identifier' && node.name === 'isServer'
  })
  return found
}
