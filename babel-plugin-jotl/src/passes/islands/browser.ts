// The browser's copy of a component that has islands. It creates no nodes, but attaches to those that the server wrote.
import type * as t from '@babel/types'
import type { Cut } from '../../analysis/cuts'
import { isLiteralAttribute } from '../../analysis/flow/jsx'
import { KEYS } from '../../analysis/flow/heap'
import type { Slice } from '../../analysis/slice'
import { PRIMITIVE } from '../../analysis/flow/heap'
import { armsOf, fallbackOf, rowOf } from '../../analysis/lowered'
import { type Component, type Unit } from '../../analysis/units'
import {
  array,
  at,
  attribute,
  block,
  boolean,
  call,
  container,
  fragment,
  identifier,
  jsxIdentifier,
  keyOf,
  number,
  statement,
} from '../../nodes'
import type { Attribute, Child } from '../../nodes'
import { constant, copyOf, copyWith, cutsOf, helper, PREFIX, thunk, UNDEFINED } from './code'
import { propOf, valueIn, withoutChildren } from './server'

/** The names and addresses that depend on the module which the code goes into. */
export interface Linker {
  nameOf(component: Component): string
  /** What to import in place of the argument of an `import()`. */
  addressOf(source: t.StringLiteral): t.StringLiteral
}

/** A unit's code, which reads each value that was cut from the function `values`. */
export function withValues<Node extends t.Node>(
  root: Node,
  unit: Unit,
  values: string,
  cuts: Cut[],
  linker: Linker,
): Node {
  const replace = (node: t.Node): t.Node | undefined => {
    if (node !== root && unit.omitted.has(node) && !node.type.startsWith('JSX')) return copyOf(UNDEFINED)
    if (
      node.type === 'CallExpression' &&
      node.callee.type === 'Import' &&
      node.arguments[0].type === 'StringLiteral' &&
      !unit.cuts.has(node)
    ) {
      return { ...node, callee: { type: 'Import' }, arguments: [linker.addressOf(node.arguments[0])] }
    }
    const cut = unit.cuts.get(node)
    if (!cut) return undefined
    const value = at(node, call(identifier(values), [number(cuts.indexOf(cut))]))
    if (cut.kind === 'state') {
      const { callee, arguments: args } = node as t.CallExpression
      return at(
        node,
        call(copyOf(callee as t.Expression), [value, ...args.slice(1).map((each) => copyWith(each, replace))]),
      )
    }
    return cut.isCopied ? helper('copyOfList', value) : value
  }
  return copyWith(root, replace)
}

export function splitForBrowser(component: Component, slice: Slice, linker: Linker): t.FunctionDeclaration {
  return new BrowserComponent(component, slice, linker).build()
}

class BrowserComponent {
  private frames = 0

  constructor(
    private readonly component: Component,
    private readonly slice: Slice,
    private readonly linker: Linker,
  ) {}

  build(): t.FunctionDeclaration {
    const { statements, node, markup } = this.component
    const needed = statements.filter(({ isNeeded }) => isNeeded)
    const script = this.withFrame(needed, (copy) => needed.map((unit) => copy(unit.node as t.Statement, unit)))
    const body = block([...script, ...this.islandsIn(markup)])
    return { ...node, id: identifier(this.linker.nameOf(this.component)), params: node.params.map(copyOf), body }
  }

  /** Statements that start by taking the next values that the server recorded, if these units have any. */
  private withFrame(
    units: Unit[],
    build: (copy: <Node extends t.Node>(node: Node, unit: Unit) => Node) => t.Statement[],
  ): t.Statement[] {
    const cuts = cutsOf(units)
    const values = cuts.length > 0 ? `${PREFIX}values${this.frames++}` : ''
    const body = build((node, unit) => withValues(node, unit, values, cuts, this.linker))
    return cuts.length > 0 ? [constant(values, helper('sentValues')), ...body] : body
  }

  private islandsIn(children: Child[]): t.Statement[] {
    return children.flatMap((child) => {
      const unit = this.slice.tree.byNode.get(child)
      return unit?.isNeeded ? this.attach(unit) : []
    })
  }

  private run(children: Child[]): t.ArrowFunctionExpression {
    return thunk(block(this.islandsIn(children)))
  }

  private isPrimitive(node: t.Node): boolean {
    const objects = this.slice.flow.steps.get(node)?.result?.objects
    return objects?.size === 1 && objects.has(PRIMITIVE)
  }

  private attach(unit: Unit): t.Statement[] {
    const node = unit.node as t.JSXElement
    const one = (value: t.Expression): t.Statement[] => [at(node, statement(value))]
    switch (unit.kind) {
      case 'hole':
        return this.withFrame([unit], (copy) => {
          const value = copy(valueIn(node), unit)
          // In JSX, Solid's preset runs a branch again only when its condition flips.
          const isChoice = value.type === 'ConditionalExpression' || value.type === 'LogicalExpression'
          const render = thunk(isChoice ? fragment([container(value)]) : value)
          const isMarkup = isChoice || node.type === 'JSXElement'
          if (isMarkup) return one(helper('island', render, boolean(true)))
          return one(helper(this.isPrimitive(valueIn(node)) ? 'textIsland' : 'island', render))
        })
      case 'leaf':
        return this.withFrame([unit], (copy) => one(copy(node, unit)))
      case 'slot':
        return one(helper('passOn', propOf(unit.prop!)))
      case 'fallback':
        return one(helper('sentSlot', thunk(propOf(unit.prop!)), this.run(node.children)))
      case 'branch':
        return one(
          helper(
            'sentBranch',
            array([...armsOf(node).map(({ children }) => children), fallbackOf(node)].map((each) => this.run(each))),
          ),
        )
      case 'loop':
        return one(helper('sentLoop', this.run(rowOf(node).markup), this.run(fallbackOf(node))))
      case 'element': {
        const own = unit.units.filter(({ kind, isNeeded }) => kind === 'attribute' && isNeeded)
        // Solid treats the attributes of a customised element differently.
        const is = node.openingElement.attributes
          .filter((each) => keyOf(each) === 'is' && isLiteralAttribute(each))
          .map(copyOf)
        const element = this.withFrame(own, (copy) =>
          one(withoutChildren(node, [...is, ...own.map((each) => copy(each.node as Attribute, each))])),
        )
        return [...(own.length > 0 ? element : []), ...this.islandsIn(node.children)]
      }
      default:
        return this.withFrame([unit], (copy) => one(this.use(unit, node, (part) => copy(part, unit))))
    }
  }

  private use(unit: Unit, node: t.JSXElement, copy: <Node extends t.Node>(node: Node) => Node): t.JSXElement {
    const { code, flow } = this.slice
    const { openingElement: opener } = node
    const getter = (children: Child[]) => call(this.run(children), [])
    const listsKeys = code.demands.get(flow.uses.get(node)!.props)?.has(KEYS)
    const contentOf = (holder: t.Node) => unit.contents.find((content) => content.node === holder && content.isNeeded)
    const attributes = opener.attributes.flatMap((each): Attribute[] => {
      if (each.type === 'JSXSpreadAttribute') return code.spreads.has(each) ? [copy(each)] : []
      if (!unit.omitted.has(each)) return [copy(each)]
      const content = contentOf(each)
      return content || listsKeys
        ? [attribute(keyOf(each)!, content ? getter(content.children) : copyOf(UNDEFINED))]
        : []
    })
    if (unit.kind === 'provider') return withoutChildren(node, attributes, [container(getter(node.children))])
    const children = contentOf(opener)
      ? [container(getter(node.children))]
      : unit.omitted.has(opener)
        ? []
        : node.children.map(copy)
    const name = jsxIdentifier(this.linker.nameOf(unit.target!))
    return withoutChildren({ ...node, openingElement: { ...opener, name } }, attributes, children)
  }
}
