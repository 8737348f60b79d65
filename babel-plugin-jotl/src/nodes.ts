// Builders for the nodes that markup needs. They give what `@babel/types` gives, without loading it or validating:
// a static page compiles in less time than that package takes to load. Common nodes are born with every field
// that they will get, so that V8 sees one shape of each.
import type * as t from '@babel/types'
import type { Range } from './diagnostics/diagnostic'

export type Child = t.JSXElement['children'][number]
export type Attribute = t.JSXAttribute | t.JSXSpreadAttribute
export type ElementName = t.JSXOpeningElement['name']

/** Gives a node the position of what it stands for, which source maps and diagnostics follow. */
export function at<N extends t.Node>(range: Range, node: N): N {
  node.start = range.start
  node.end = range.end
  return node
}

export const jsxIdentifier = (name: string): t.JSXIdentifier => ({
  type: 'JSXIdentifier',
  name,
  start: undefined,
  end: undefined,
})
export const identifier = (name: string): t.Identifier => ({ type: 'Identifier', name })
export const string = (value: string): t.StringLiteral => ({
  type: 'StringLiteral',
  value,
  start: undefined,
  end: undefined,
})
export const boolean = (value: boolean): t.BooleanLiteral => ({ type: 'BooleanLiteral', value })
export const array = (elements: t.Expression[]): t.ArrayExpression => ({ type: 'ArrayExpression', elements })

export function number(value: number): t.Expression {
  const literal: t.NumericLiteral = { type: 'NumericLiteral', value: Math.abs(value) }
  return value < 0 ? { type: 'UnaryExpression', operator: '-', prefix: true, argument: literal } : literal
}

export function object(entries: [key: string, value: t.Expression][]): t.ObjectExpression {
  const properties = entries.map(([key, value]): t.ObjectProperty => {
    return { type: 'ObjectProperty', key: string(key), value, computed: false, shorthand: false }
  })
  return { type: 'ObjectExpression', properties }
}

export function call(callee: t.Expression, args: t.CallExpression['arguments']): t.CallExpression {
  return { type: 'CallExpression', callee, arguments: args }
}

export function member(object: t.Expression, name: string): t.MemberExpression {
  return { type: 'MemberExpression', object, property: identifier(name), computed: false }
}

export function arrow(params: t.FunctionParameter[], body: t.Expression | t.BlockStatement): t.ArrowFunctionExpression {
  return { type: 'ArrowFunctionExpression', params, body, async: false, expression: body.type !== 'BlockStatement' }
}

export function conditional(test: t.Expression, consequent: t.Expression, alternate: t.Expression): t.Expression {
  return { type: 'ConditionalExpression', test, consequent, alternate }
}

export function statement(expression: t.Expression): t.ExpressionStatement {
  return { type: 'ExpressionStatement', expression, start: expression.start, end: expression.end }
}

export function block(body: t.Statement[]): t.BlockStatement {
  return { type: 'BlockStatement', body, directives: [] }
}

export function container(expression: t.Expression): t.JSXExpressionContainer {
  return { type: 'JSXExpressionContainer', expression, start: expression.start, end: expression.end }
}

/** Text is a string literal in a container, which Solid escapes and inlines. A `JSXText` would go in unescaped. */
export const text = (value: string): t.JSXExpressionContainer => container(string(value))

export function jsxName(name: string): t.JSXIdentifier | t.JSXNamespacedName {
  const colon = name.indexOf(':')
  if (colon < 0) return jsxIdentifier(name)
  return {
    type: 'JSXNamespacedName',
    namespace: jsxIdentifier(name.slice(0, colon)),
    name: jsxIdentifier(name.slice(colon + 1)),
  }
}

export function attribute(name: string | t.JSXAttribute['name'], given?: t.Expression | string): t.JSXAttribute {
  const value = given === undefined ? null : container(typeof given === 'string' ? string(given) : given)
  const key = typeof name === 'string' ? jsxName(name) : name
  return { type: 'JSXAttribute', name: key, value, start: undefined, end: undefined }
}

/** It has no closing tag until `closeTag`, as most elements are folded or dropped before anything needs one. */
export function element(name: string | ElementName, attributes: Attribute[], children: Child[]): t.JSXElement {
  return around(opening(typeof name === 'string' ? jsxName(name) : name, attributes), children)
}

export function opening(name: ElementName, attributes: Attribute[]): t.JSXOpeningElement {
  return { type: 'JSXOpeningElement', name, attributes, selfClosing: false, start: undefined, end: undefined }
}

export function around(openingElement: t.JSXOpeningElement, children: Child[]): t.JSXElement {
  const { start, end } = openingElement
  return { type: 'JSXElement', openingElement, closingElement: null, children, start, end, extra: undefined }
}

export function closeTag(node: t.JSXElement): void {
  node.closingElement = { type: 'JSXClosingElement', name: copyName(node.openingElement.name) }
}

function copyName<Name extends ElementName>(name: Name): Name {
  if (name.type !== 'JSXMemberExpression') return jsxName(nameOf(name)) as Name
  return { type: name.type, object: copyName(name.object), property: copyName(name.property) } as Name
}

export function fragment(children: Child[]): t.JSXFragment {
  return {
    type: 'JSXFragment',
    openingFragment: { type: 'JSXOpeningFragment' },
    closingFragment: { type: 'JSXClosingFragment' },
    children,
  }
}

/** Children as one value: a lone element, or a fragment. */
export function toExpression(children: Child[]): t.JSXElement | t.JSXFragment {
  return children.length === 1 && children[0].type === 'JSXElement' ? children[0] : fragment(children)
}

/** A JSX name as it is written: `div`, `on:click`, `Theme.Provider`. */
export function nameOf(name: ElementName): string {
  if (name.type === 'JSXIdentifier') return name.name
  if (name.type === 'JSXNamespacedName') return `${name.namespace.name}:${name.name.name}`
  return `${nameOf(name.object)}.${name.property.name}`
}

export const tagOf = (node: t.JSXElement): string => nameOf(node.openingElement.name)

/** Whether a tag names a component: it has a capital or is a member path. */
export function isComponentName(tag: string): boolean {
  const first = tag.charCodeAt(0)
  return first < 97 || first > 122 || tag.includes('.')
}

/** The attribute's name, or undefined for a spread. */
export function keyOf(node: Attribute): string | undefined {
  return node.type === 'JSXAttribute' ? nameOf(node.name) : undefined
}

/** The attribute's value. One that is written with none is `true`. */
export function valueOf(node: t.JSXAttribute): t.Expression {
  if (!node.value) return at(node, boolean(true))
  return node.value.type === 'JSXExpressionContainer' ? (node.value.expression as t.Expression) : node.value
}

export function findAttribute(attributes: Attribute[], name: string): t.JSXAttribute | undefined {
  return attributes.findLast((node): node is t.JSXAttribute => keyOf(node) === name)
}

/** Removes an attribute from the list and returns it. */
export function takeAttribute(attributes: Attribute[], name: string): t.JSXAttribute | undefined {
  const found = findAttribute(attributes, name)
  if (found) attributes.splice(attributes.indexOf(found), 1)
  return found
}

/** The attribute's value when that is a literal string. */
export function stringOf(node: t.JSXAttribute | undefined): string | undefined {
  const value = node?.value && valueOf(node)
  return value?.type === 'StringLiteral' ? value.value : undefined
}

/** The child's text when it is literal. */
export function textOf(node: Child | undefined): string | undefined {
  if (node?.type !== 'JSXExpressionContainer') return undefined
  return node.expression.type === 'StringLiteral' ? node.expression.value : undefined
}

const NOT_CHILDREN = new Set(['loc', 'extra', 'leadingComments', 'trailingComments', 'innerComments', 'comments'])

/** Calls `visit` on a node and on all below it, parents first. It knows no scopes. */
export function walk(node: t.Node, visit: (node: t.Node) => void): void {
  visit(node)
  // Markup is most of any file, and knowing its fields is several times quicker than finding them.
  switch (node.type) {
    case 'JSXElement':
      walk(node.openingElement, visit)
      for (const child of node.children) walk(child, visit)
      if (node.closingElement) walk(node.closingElement, visit)
      return
    case 'JSXOpeningElement':
      walk(node.name, visit)
      for (const attribute of node.attributes) walk(attribute, visit)
      return
    case 'JSXExpressionContainer':
      return walk(node.expression, visit)
    case 'JSXIdentifier':
    case 'StringLiteral':
      return
  }
  for (const key in node) {
    const value: unknown = node[key as keyof t.Node]
    if (typeof value !== 'object' || !value || NOT_CHILDREN.has(key)) continue
    if (!Array.isArray(value)) {
      if ('type' in value) walk(value as t.Node, visit)
    } else for (const item of value) if (item?.type) walk(item, visit)
  }
}

/** A deep copy that keeps positions, which `cloneNode` drops. */
export function clone<Value>(value: Value): Value {
  if (typeof value !== 'object' || !value) return value
  if (Array.isArray(value)) return value.map(clone) as Value
  const copy = {} as Value
  for (const key in value) copy[key] = key === 'loc' ? value[key] : clone(value[key])
  return copy
}
