// The parts of a page that run exactly once, as it loads. Each can be sent to the browser or left out on its own.
import type * as t from '@babel/types'
import { isComponentName, keyOf, tagOf, valueOf, walk, type Child } from '../nodes'
import { notesOf } from '../notes'
import { TEXT_ONLY_TAGS, words } from '../vocabulary/html'
import type { Cut } from './cuts'
import { effectsOf, Escapes, type Effects } from './effects'
import { UnanalysableError, Variable, type Flow } from './flow'
import { isFunctionChild, isText } from './flow/jsx'
import { Flag, type Step } from './flow/step'
import type { SourceModule } from './module'
import { fallbackOf, childrenOf, rowOf, attributeOf, armsOf, helperAt, foldedHtml } from './lowered'

/**
 * - `statement`: one of a module's or a component's script.
 * - `hole`: a value or any markup that is hydrated whole, if at all.
 * - `leaf`: an element whose content cannot have markers.
 * - `slot`: a prop that is shown. `fallback` is a slot with content of its own.
 * - `branch`, `loop`, `component`, `provider` and `element` are static themselves, but may have islands inside.
 */
export type UnitKind =
  | 'statement'
  | 'hole'
  | 'leaf'
  | 'attribute'
  | 'slot'
  | 'fallback'
  | 'branch'
  | 'loop'
  | 'component'
  | 'provider'
  | 'element'

export class Unit {
  /** What it does itself, without the units inside it. */
  effects!: Effects
  steps: Step[] = []
  /** For a statement, its position in the script. */
  index = 0
  /** The units directly inside it. */
  readonly units: Unit[] = []
  /** For a component's use: the component, and the markup that it is given. */
  target?: Component
  readonly contents: Content[] = []
  /** For a slot, the prop that it shows. */
  prop?: string

  /** Whether the browser runs it. */
  isNeeded = false
  /** Why, if the reason is its own and not that of a unit inside it. */
  reason?: string
  readonly cuts = new Map<t.Node, Cut>()
  /** Values of properties and props that the browser never reads. */
  readonly omitted = new Set<t.Node>()

  constructor(
    readonly kind: UnitKind,
    readonly node: t.Node,
    readonly module: SourceModule,
    readonly component?: Component,
    readonly parent?: Unit | Content,
  ) {}

  get isSite(): boolean {
    return this.kind !== 'statement'
  }
}

/** Markup that is handed to a component as a prop. */
export class Content {
  /** Whether it has an island. */
  isNeeded = false

  constructor(
    readonly use: Unit,
    readonly name: string,
    /** The attribute, or for children the element. */
    readonly node: t.Node,
    readonly children: Child[],
    readonly step: Step,
  ) {}
}

export class Component {
  readonly statements: Unit[] = []
  readonly uses: Unit[] = []
  isNeeded = false
  /** Whether it has an island of its own, and not only in content that it shows. */
  hasIslands = false

  constructor(
    readonly node: t.FunctionDeclaration,
    readonly module: SourceModule,
  ) {}

  get markup(): Child[] {
    return childrenOf((this.node.body.body.at(-1) as t.ReturnStatement).argument!)
  }
}

/** A marker inside these would be text, or would change what the parser makes of their first line. */
const LEAF_TAGS = new Set([...TEXT_ONLY_TAGS, ...words('noscript template')])
const CONTENT_ATTRIBUTES = words('children innerHTML innerText textContent')

export class UnitTree {
  readonly units: Unit[] = []
  readonly statements = new Map<SourceModule, Unit[]>()
  readonly components = new Map<t.Node, Component>()
  /** By the node of a statement, an attribute or a child, and for a loop also by the function of its row. */
  readonly byNode = new Map<t.Node, Unit>()
  readonly contents = new Map<Step, Content>()
  readonly root: Component

  /** `whole` has the elements and the content that must not be split. */
  constructor(
    private readonly flow: Flow,
    private readonly whole: ReadonlySet<t.Node>,
  ) {
    for (const module of flow.moduleSteps.keys())
      this.statements.set(module, this.addScript(module.file.program.body, module))
    const root = this.componentOf(flow.root)
    if (!root) throw new UnanalysableError(flow.page, undefined, 'its script returns early')
    this.root = root
    const escapes = new Escapes(flow)
    const isContent = (step: Step) => step.isMarkup || this.contents.has(step)
    for (const unit of this.units) {
      const showsContent = unit.kind === 'slot' || unit.kind === 'fallback'
      const onlyTests = unit.kind === 'branch' || unit.kind === 'loop'
      const skips = showsContent ? isContent : onlyTests ? (step: Step) => step.isMarkup : undefined
      // Testing for content creates it, which shows if that changes something.
      const all = onlyTests ? effectsOf(unit.steps) : undefined
      const changesState = all && all.flags & Flag.MARKUP && escapes.visible(all.writes, all).length > 0
      unit.effects = changesState ? all : effectsOf(unit.steps, { skips })
    }
  }

  private add(unit: Unit, ...nodes: (t.Node | undefined)[]): Unit {
    unit.steps = nodes.flatMap((node) => (node && this.flow.steps.get(node)) || [])
    this.units.push(unit)
    this.byNode.set(unit.node, unit)
    if (unit.parent instanceof Unit) unit.parent.units.push(unit)
    return unit
  }

  private addScript(body: t.Statement[], module: SourceModule, component?: Component): Unit[] {
    return body.map((node, index) =>
      Object.assign(this.add(new Unit('statement', node, module, component), node), { index }),
    )
  }

  private componentOf(target: unknown): Component | undefined {
    if (!(target instanceof Variable) || !target.binding.isConstant) return undefined
    const { module } = target
    const node = target.binding.statement as t.FunctionDeclaration
    if (this.components.has(node)) return this.components.get(node)
    if (!module.components.has(node) || !this.flow.modules.includes(module)) return undefined
    // Functions that were lifted or hoisted may stand anywhere before the markup.
    const script = node.body.body.slice(0, -1)
    if (script.some(returnsEarly)) return undefined
    const component = new Component(node, module)
    this.components.set(node, component)
    component.statements.push(...this.addScript(script, module, component))
    this.addChildren(component.markup, component)
    return component
  }

  private addChildren(children: Child[], component: Component, parent?: Unit | Content): void {
    const { module } = component
    for (const child of children) {
      if (isText(child) || foldedHtml(child, this.flow, module) !== undefined) continue
      if (child.type === 'JSXElement' && !this.whole.has(child)) {
        if (isComponentName(tagOf(child))) this.addComponent(child, component, parent)
        else this.addElement(child, component, parent)
        continue
      }
      const prop = this.whole.has(child) ? undefined : this.propShownBy(child, component)
      this.add(new Unit(prop ? 'slot' : 'hole', child, module, component, parent), child).prop = prop
    }
  }

  private addElement(node: t.JSXElement, component: Component, parent?: Unit | Content): void {
    const { module } = component
    const { attributes } = node.openingElement
    const tag = tagOf(node)
    const hasSpread = attributes.some(({ type }) => type === 'JSXSpreadAttribute')
    const opensWithValue =
      tag === 'pre' && node.children[0]?.type === 'JSXExpressionContainer' && !isText(node.children[0])
    const setsContent = attributes.some((each) => CONTENT_ATTRIBUTES.has(keyOf(each) ?? ''))
    // A select shows its value again when its options change, so the two are hydrated together.
    const showsValue = tag === 'select' && attributes.some((each) => notesOf(each).mirrors)
    if (
      LEAF_TAGS.has(tag) ||
      showsValue ||
      opensWithValue ||
      setsContent ||
      (hasSpread && node.children.length === 0)
    ) {
      // A browser that runs scripts never renders the content of a `noscript`.
      return void this.add(new Unit('leaf', node, module, component, parent), tag === 'noscript' ? undefined : node)
    }
    const element = this.add(new Unit('element', node, module, component, parent))
    for (const attribute of attributes) {
      if (this.flow.steps.has(attribute))
        this.add(new Unit('attribute', attribute, module, component, element), attribute)
    }
    this.addChildren(node.children, component, element)
  }

  private addComponent(node: t.JSXElement, component: Component, parent?: Unit | Content): void {
    const { flow } = this
    const { module } = component
    const { name, attributes } = node.openingElement
    const add = (kind: UnitKind, ...nodes: (t.Node | undefined)[]) =>
      this.add(new Unit(kind, node, module, component, parent), ...nodes)
    const helper = helperAt(name, flow, module)
    const hasOnly = (element: t.JSXElement, names: string) =>
      element.openingElement.attributes.every((each) => words(names).has(keyOf(each) ?? ''))
    const isArm = (arm: Child, tag: string): boolean =>
      arm.type === 'JSXElement' &&
      helperAt(arm.openingElement.name, flow, module) === tag &&
      hasOnly(arm, 'when fallback') &&
      attributeOf(arm, 'when') !== undefined &&
      !arm.children.some(isFunctionChild)
    const fallback = attributeOf(node, 'fallback')
    const hasPlainFallback = !fallback || valueOf(fallback).type.startsWith('JSX')
    const isSwitch =
      helper === 'Switch' && hasOnly(node, 'fallback') && node.children.every((arm) => isArm(arm, 'Match'))
    const [only] = node.children
    const isRow = node.children.length === 1 && isFunctionChild(only) && isWrittenRow(rowOf(node).row)
    const shown = helper === 'Slot' ? attributeOf(node, 'content') : undefined
    const prop = shown && this.propShownBy(shown.value as Child, component)
    const callees = [...flow.uses.get(node)!.callees.objects]

    if (hasPlainFallback && (isSwitch || isArm(node, 'Show'))) {
      const arms = armsOf(node)
      const unit = add('branch', ...arms.map((arm) => attributeOf(arm, 'when')))
      this.addChildren([...arms.flatMap(({ children }) => children), ...fallbackOf(node)], component, unit)
    } else if (
      hasPlainFallback &&
      isRow &&
      (helper === 'For' || helper === 'Key') &&
      hasOnly(node, 'each by fallback')
    ) {
      const { row, markup } = rowOf(node)
      const unit = add('loop', attributeOf(node, 'each'))
      unit.steps.push(flow.iterationOf(unit.steps[0]))
      this.byNode.set(row, unit)
      this.addChildren([...markup, ...fallbackOf(node)], component, unit)
    } else if (prop) {
      const unit = add('fallback', shown)
      unit.prop = prop
      this.addChildren(node.children, component, unit)
    } else if (
      callees.length === 1 &&
      callees[0].provides &&
      hasOnly(node, 'value') &&
      !node.children.some(isFunctionChild)
    ) {
      const unit = add('provider', name, attributeOf(node, 'value'))
      unit.steps.push(flow.provisionOf(callees[0].provides))
      this.addChildren(node.children, component, unit)
    } else {
      const target = this.componentOf(flow.referenceAt(name, module)?.target)
      if (!target) return void add('hole', node)
      const unit = add('component', ...attributes.filter(({ type }) => type === 'JSXSpreadAttribute'))
      unit.target = target
      target.uses.push(unit)
      this.addContents(node, unit)
    }
  }

  private addContents(node: t.JSXElement, use: Unit): void {
    const add = (name: string, holder: t.Node, children: Child[], step: Step): void => {
      if (this.whole.has(holder)) return
      const content = new Content(use, name, holder, children, step)
      use.contents.push(content)
      this.contents.set(step, content)
      this.addChildren(children, use.component!, content)
    }
    for (const attribute of node.openingElement.attributes) {
      const value = attribute.type === 'JSXAttribute' ? valueOf(attribute) : undefined
      if (value?.type === 'JSXElement' || value?.type === 'JSXFragment') {
        add(keyOf(attribute)!, attribute, childrenOf(value), this.flow.steps.get(attribute)!)
      }
    }
    const { children } = this.flow.uses.get(node)!
    if (children && !node.children.some(isFunctionChild)) add('children', node.openingElement, node.children, children)
  }

  /** The prop that a child shows, as `props.name` or through a name from destructured props. */
  private propShownBy(child: Child, { node, module }: Component): string | undefined {
    let value: t.Node | null | undefined = child.type === 'JSXExpressionContainer' ? child.expression : undefined
    if (value?.type === 'CallExpression' && value.arguments.length === 0) {
      const binding = module.bindings.get(value.callee)
      const declaration = binding?.isConstant && binding.owner === node ? binding.statement : undefined
      const accessor = declaration?.type === 'VariableDeclaration' ? declaration.declarations[0].init : undefined
      value = accessor?.type === 'ArrowFunctionExpression' ? accessor.body : undefined
    }
    if (value?.type !== 'MemberExpression') return undefined
    const props = module.bindings.get(value.object)
    if (!props?.isParameter || !props.isConstant || props.owner !== node) return undefined
    if (value.computed) return value.property.type === 'StringLiteral' ? value.property.value : undefined
    return (value.property as t.Identifier).name
  }
}

/** Whether a function is the row of `~ for`. Content that `as` hands over gets arguments of unknown kinds. */
function isWrittenRow(row: t.Node): boolean {
  if (row.type !== 'ArrowFunctionExpression' || !notesOf(row).renders) return false
  const last = row.body.type === 'BlockStatement' ? (row.body.body.at(-1) as t.ReturnStatement).argument : row.body
  return last?.type === 'JSXElement' || last?.type === 'JSXFragment'
}

function returnsEarly(statement: t.Statement): boolean {
  const inFunctions = new Set<t.Node>()
  let found = false
  walk(statement, (node) => {
    if (/Function|Method$/.test(node.type) && !inFunctions.has(node)) walk(node, (inner) => inFunctions.add(inner))
    found ||= node.type === 'ReturnStatement' && !inFunctions.has(node)
  })
  return found
}
