// The server's copy of a component that has islands. It writes markers around them, records the values that they
// read, and renders everything else outside hydration.
import type * as t from '@babel/types'
import type { Cut } from '../../analysis/cuts'
import { effectsOf } from '../../analysis/effects'
import { isText } from '../../analysis/flow/jsx'
import { Flag } from '../../analysis/flow/step'
import type { SourceModule } from '../../analysis/module'
import type { Slice } from '../../analysis/slice'
import { armsOf, attributeOf, fallbackOf, foldedHtml, helperAt, rowOf } from '../../analysis/lowered'
import { type Component, type Unit } from '../../analysis/units'
import {
  array,
  arrow,
  attribute,
  block,
  boolean,
  call,
  container,
  fragment,
  identifier,
  jsxIdentifier,
  keyOf,
  member,
} from '../../nodes'
import { number, object, statement, string, tagOf, textOf, valueOf, type Attribute, type Child } from '../../nodes'
import { elementHtml, escapeText } from '../static-html'
import { constant, copyOf, copyWith, cutsOf, fileOf, helper, helperImports, idOf, idOfCut, PREFIX, thunk } from './code'

/** The property of a component's function that holds its copy with islands. */
export const SPLIT = '$islands'

/** The value of a hoisted cut, or `null` where a condition keeps the browser from reading it. */
function guarded({ source, guards, rows }: Cut): t.Expression {
  const tests = rows?.tests.map((test) => arrow([copyOf(rows.row.params[0] as t.Identifier)], copyOf(test)))
  return guards.reduceRight<t.Expression>(
    (value, test) => ({
      type: 'ConditionalExpression',
      test: copyOf(test),
      consequent: value,
      alternate: { type: 'NullLiteral' },
    }),
    tests ? helper(rows?.isLoop ? 'rowsOrStubs' : 'rowsThatPass', copyOf(source), ...tests) : copyOf(source),
  )
}

export function propOf(name: string): t.Expression {
  return { type: 'MemberExpression', object: identifier('props'), property: string(name), computed: true }
}

export function withoutChildren(node: t.JSXElement, attributes: Attribute[], children: Child[] = []): t.JSXElement {
  const name = copyOf(node.openingElement.name)
  const openingElement = { ...node.openingElement, name, attributes, selfClosing: children.length === 0 }
  const closingElement: t.JSXClosingElement | null =
    children.length > 0 ? { type: 'JSXClosingElement', name: copyOf(name) } : null
  return { ...node, openingElement, closingElement, children }
}

export function splitForServer(component: Component, slice: Slice): t.FunctionExpression {
  return new ServerComponent(component, slice).build()
}

class ServerComponent {
  constructor(
    private readonly component: Component,
    private readonly slice: Slice,
  ) {}

  build(): t.FunctionExpression {
    const { statements, node, markup } = this.component
    const cuts = cutsOf(statements)
    const values = `${PREFIX}values0`
    const send = (cut: Cut) => this.send(values, cut, cuts.indexOf(cut))
    const takenBefore = (index: number) =>
      cuts
        .filter((cut) => cut.kind !== 'inline' && cut.position === index)
        .map(send)
        .map(statement)
    const body = cuts.length > 0 ? [constant(values, helper('valuesForIsland'))] : []
    for (const unit of statements) {
      const inline = (part: t.Node) => (unit.cuts.get(part)?.kind === 'inline' ? send(unit.cuts.get(part)!) : undefined)
      const code = copyWith(unit.node as t.Statement, inline)
      body.push(...takenBefore(unit.index))
      // The browser counts hydration ids too, and must not find them used up by a statement that it does not run.
      const isApart = !unit.isNeeded && this.mayCountIds(unit)
      if (!isApart) body.push(code)
      else {
        const context = `${PREFIX}context${unit.index}`
        body.push(constant(context, helper('leaveHydration', this.idOf(unit.node))), code)
        body.push(statement(helper('resumeHydration', identifier(context))))
      }
    }
    body.push(...takenBefore(statements.length), { type: 'ReturnStatement', argument: this.markup(markup) })
    return {
      type: 'FunctionExpression',
      id: null,
      params: node.params.map(copyOf),
      body: block(body),
      async: false,
      generator: false,
    }
  }

  private idOf(node: t.Node): t.Expression {
    return string(idOf(node, this.component.module))
  }

  private mayCountIds({ effects }: Pick<Unit, 'effects'>): boolean {
    return (effects.flags & (Flag.UNREPEATABLE | Flag.MARKUP)) !== 0
  }

  private send(values: string, cut: Cut, index: number): t.Expression {
    return call(identifier(values), [number(index), string(idOfCut(cut)), thunk(guarded(cut)), string(cut.kind)])
  }

  /** Takes the values that these units read, and then evaluates `value`. */
  private afterCuts(units: Unit[], value: t.Expression): t.Expression {
    const cuts = cutsOf(units)
    if (cuts.length === 0) return value
    const values = `${PREFIX}values1`
    const sends = cuts.map((cut, index) => statement(this.send(values, cut, index)))
    return call(
      thunk(
        block([constant(values, helper('valuesForIsland')), ...sends, { type: 'ReturnStatement', argument: value }]),
      ),
      [],
    )
  }

  /** Children as HTML strings with values between them. */
  private markup(children: Child[]): t.Expression {
    const strings = ['']
    const values: t.Expression[] = []
    const add = (part: string | t.Expression): void => {
      if (typeof part === 'string') strings[strings.length - 1] += part
      else {
        values.push(part)
        strings.push('')
      }
    }
    for (const child of children) this.addChild(child, add)
    return helper('joinMarkup', array(strings.map(string)), ...values)
  }

  private addChild(child: Child, add: (part: string | t.Expression) => void): void {
    const { flow, tree } = this.slice
    if (isText(child)) return add(escapeText(child.type === 'JSXText' ? child.value : (textOf(child) ?? '')))
    const html = foldedHtml(child, flow, this.component.module)
    if (html !== undefined) return add(html)
    const unit = tree.byNode.get(child)!
    const isLiteral = unit.kind === 'element' && !unit.units.some(({ kind }) => kind === 'attribute')
    const tags = isLiteral ? elementHtml(child as t.JSXElement, '') : undefined
    if (tags === undefined)
      return add(unit.isNeeded ? this.needed(unit) : this.buildOnly('staticHtml', child, valueIn(child)))
    const closing = `</${tagOf(child as t.JSXElement)}>`
    if (!tags.endsWith(closing)) return add(tags)
    add(tags.slice(0, -closing.length))
    for (const inner of (child as t.JSXElement).children) this.addChild(inner, add)
    add(closing)
  }

  private buildOnly(
    name: 'staticHtml' | 'staticContent' | 'buildOnly',
    holder: t.Node,
    value: t.Expression,
  ): t.Expression {
    return helper(name, this.idOf(holder), thunk(copyOf(value)))
  }

  private needed(unit: Unit): t.Expression {
    const node = unit.node as t.JSXElement
    const arm = (children: Child[]) => thunk(this.markup(children))
    const subject = (holder: t.JSXElement, name: string) =>
      this.buildOnly('buildOnly', holder, valueOf(attributeOf(holder, name)!))
    switch (unit.kind) {
      case 'hole':
        return this.afterCuts([unit], helper('serverIsland', thunk(copyOf(valueIn(node)))))
      case 'leaf':
        return this.afterCuts([unit], copyOf(node))
      case 'slot':
        return propOf(unit.prop!)
      case 'fallback':
        return helper('serverSlot', thunk(propOf(unit.prop!)), arm(node.children))
      case 'branch': {
        const tests = armsOf(node).map((each) => thunk(subject(each, 'when')))
        return helper(
          'serverBranch',
          array(tests),
          array([...armsOf(node).map(({ children }) => arm(children)), arm(fallbackOf(node))]),
        )
      }
      case 'loop': {
        const { row, markup } = rowOf(node)
        const declarations = row.body.type === 'BlockStatement' ? row.body.body.slice(0, -1).map(copyOf) : []
        const body = block([...declarations, { type: 'ReturnStatement', argument: this.markup(markup) }])
        const isKeyed = helperAt(node.openingElement.name, this.slice.flow, unit.module) === 'Key'
        const each = { ...row, params: row.params.map(copyOf), body, expression: false }
        return helper('serverLoop', subject(node, 'each'), each, arm(fallbackOf(node)), boolean(isKeyed))
      }
      case 'element':
        return this.element(unit, node)
      case 'provider':
        return this.afterCuts([unit], withoutChildren(node, this.props(unit), [container(this.markup(node.children))]))
      default:
        return this.afterCuts([unit], this.use(unit, node))
    }
  }

  private element(unit: Unit, node: t.JSXElement): t.Expression {
    const own = unit.units.filter(({ kind }) => kind === 'attribute')
    const { attributes } = node.openingElement
    // Without a child of its own, an element would show the `children` of what is spread on it.
    const filler = attributes.some(({ type }) => type === 'JSXSpreadAttribute') ? [container(this.markup([]))] : []
    const copies = attributes.map((each) => {
      const part = own.find((candidate) => candidate.node === each)
      const isApart = part && !part.isNeeded && each.type === 'JSXAttribute' && this.mayCountIds(part)
      return isApart ? attribute(copyOf(each.name), this.buildOnly('buildOnly', each, valueOf(each))) : copyOf(each)
    })
    const empty = withoutChildren(node, copies, filler)
    const tags = own.some(({ isNeeded }) => isNeeded)
      ? this.afterCuts(own, empty)
      : helper('staticHtml', this.idOf(node), thunk(empty))
    return node.children.length === 0 ? tags : helper('withContent', tags, this.markup(node.children))
  }

  private props(unit: Unit): Attribute[] {
    return (unit.node as t.JSXElement).openingElement.attributes.map((each) => {
      if (each.type !== 'JSXAttribute' || !unit.omitted.has(each)) return copyOf(each)
      const content = unit.contents.find(({ node }) => node === each)
      if (content?.isNeeded) return attribute(keyOf(each)!, this.markup(content.children))
      const step = this.slice.flow.steps.get(each)
      if (!step || !this.mayCountIds({ effects: effectsOf([step]) })) return copyOf(each)
      const isMarkup = valueOf(each).type.startsWith('JSX')
      return attribute(keyOf(each)!, this.buildOnly(isMarkup ? 'staticContent' : 'buildOnly', each, valueOf(each)))
    })
  }

  private use(unit: Unit, node: t.JSXElement): t.Expression {
    const { openingElement: opener } = node
    const content = unit.contents.find((each) => each.node === opener)
    let children = node.children.map(copyOf)
    if (content?.isNeeded) children = [container(this.markup(content.children))]
    else if (children.length > 0 && unit.omitted.has(opener)) {
      children = [
        container(
          this.buildOnly('staticContent', opener, children.length === 1 ? valueIn(children[0]) : fragment(children)),
        ),
      ]
    }
    const name: t.JSXMemberExpression = {
      type: 'JSXMemberExpression',
      object: opener.name as t.JSXIdentifier,
      property: jsxIdentifier(SPLIT),
    }
    return withoutChildren({ ...node, openingElement: { ...opener, name } }, this.props(unit), children)
  }
}

export function valueIn(child: Child): t.Expression {
  if (child.type === 'JSXText') return string(child.value)
  return (child.type === 'JSXExpressionContainer' ? child.expression : child) as t.Expression
}

/** A cut in a module's own statements, without the analysis that found it. */
export interface ModuleCut extends Pick<Cut, 'kind' | 'node' | 'position'> {
  id: string
  value: t.Expression
}

export const moduleCutOf = (cut: Cut): ModuleCut => {
  return { id: idOfCut(cut), kind: cut.kind, node: cut.node, position: cut.position, value: guarded(cut) }
}

/** What the pages of a build ask of one module. It runs once for all of them, so it has to serve them all. */
export interface ServerRequests {
  cuts: Map<string, ModuleCut>
  /** By the name of the component, and then by a key that a page's render asks for. */
  variants: Map<string, Map<string, t.FunctionExpression>>
  /** The component that is only ever rendered with islands, if there is one. */
  unused?: string
}

export function serverModule({ file }: SourceModule, { cuts, variants, unused }: ServerRequests): t.File {
  const all = [...cuts.values()]
  const takenBefore = (index: number): t.Statement[] =>
    all
      .filter(({ kind, position }) => kind !== 'inline' && position === index)
      .map(({ id, kind, value }) =>
        statement(helper('hoistFromModule', string(id), thunk(copyOf(value)), string(kind))),
      )
  const wrap = (node: t.Node, done?: t.Node): t.Node | undefined => {
    const here = node === done ? [] : all.filter((cut) => cut.kind === 'inline' && cut.node === node)
    if (here.length === 0) return undefined
    const inner = copyWith(node as t.Expression, (part) => wrap(part, node))
    return here.reduce((value, { id }) => helper('sendFromModule', string(id), value), inner)
  }
  const body = [...variants].map(([name, copies]): t.Statement => {
    const right = helper('variantForPage', object([...copies].map(([key, copy]) => [key, copyOf(copy)])))
    return statement({ type: 'AssignmentExpression', operator: '=', left: member(identifier(name), SPLIT), right })
  })
  file.program.body.forEach((node, index) => {
    const isUnused = node.type === 'FunctionDeclaration' && node.id!.name === unused
    body.push(...takenBefore(index), isUnused ? copyOf({ ...node, body: block([]) }) : copyWith(node, wrap))
  })
  body.push(...takenBefore(file.program.body.length))
  return fileOf([...helperImports(body), ...body])
}
