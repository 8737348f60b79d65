// Does with lowered JSX what the code from Solid's compiler would do.
import type * as t from '@babel/types'
import { isComponentName, keyOf, tagOf, valueOf, type Attribute, type Child } from 'babel-plugin-jotl/nodes'
import { ensureStyleInDocument } from 'jotl-runtime/head/document-styles'
import { createElement } from './element'
import { assignTo, evaluate, isAccessor } from './evaluate'
import type { Frame } from './frame'
import { createComponent, createMemo, Dynamic, mergeProps, untrack, type Component, type JSX } from './solid'
import type { Template } from './template'

export function render({ markup, sheets }: Template, frame: Frame): JSX.Element {
  // Each goes in front of those before it.
  for (const [id, { text, layer }] of [...sheets].reverse()) ensureStyleInDocument(id, text, layer)
  return renderChildren(markup, frame) as JSX.Element
}

export const expressionOf = (child: Child): t.Node =>
  child.type === 'JSXExpressionContainer' ? child.expression : child

/** Whether an expression has one value for good. */
export const isFixed = ({ type }: t.Node): boolean => /^(?:String|Numeric|Boolean)Literal$|^ArrowFunction/.test(type)

/** Children as one value, in which each part that can change is a memo. */
export function renderChildren(children: Child[], frame: Frame): unknown {
  const parts = children.map(expressionOf).map((node) => {
    const value = (): unknown => evaluate(node, frame)
    return node.type === 'JSXElement' || isFixed(node) ? value() : createMemo(value)
  })
  return parts.length === 1 ? parts[0] : parts
}

export function renderElement(node: t.JSXElement, frame: Frame): unknown {
  const tag = tagOf(node)
  // A value that is read on the way must not make whoever asked for this element ask again.
  return untrack(() => (isComponentName(tag) ? renderComponent(tag, node, frame) : createElement(tag, node, frame)))
}

function renderComponent(tag: string, { openingElement, children }: t.JSXElement, frame: Frame): unknown {
  const [root, ...path] = tag.split('.')
  const component = path.reduce((owner, name) => (owner as Record<string, unknown>)?.[name], frame.definition(root))
  if (typeof component !== 'function') throw new TypeError(`\`${tag}\` is not a component. Define a function for it.`)
  const sources = sourcesOf(openingElement.attributes, frame, (node) => {
    const value = evaluate(valueOf(node), frame)
    return component === Dynamic && keyOf(node) === 'component' ? componentFrom(value) : value
  })
  if (children.length > 0) {
    const only = children.length === 1 && expressionOf(children[0])
    addProp(sources.at(-1)!, 'children', () => (only ? evaluate(only, frame) : renderChildren(children, frame)))
  }
  return createComponent(component as Component, sources.length === 1 ? sources[0] : mergeProps(...sources))
}

/** `Dynamic` follows an accessor. One that turns out to give markup was a component, whose name a minifier has taken. */
function componentFrom(value: unknown): unknown {
  if (!isAccessor(value)) return value
  const result = value()
  return result && typeof result === 'object' ? () => result : result
}

/** Attributes as the arguments of `mergeProps`: objects of getters, with a function for each spread between them. */
export function sourcesOf(attributes: Attribute[], frame: Frame, read: (node: t.JSXAttribute) => unknown): object[] {
  const sources: object[] = [{}]
  for (const node of attributes) {
    if (node.type === 'JSXSpreadAttribute') sources.push(() => evaluate(node.argument, frame), {})
    else if (keyOf(node) === 'ref') Object.assign(sources.at(-1)!, { ref: refOf(valueOf(node), frame) })
    else addProp(sources.at(-1)!, keyOf(node)!, () => read(node))
  }
  return sources
}

function addProp(props: object, name: string, get: () => unknown): void {
  Object.defineProperty(props, name, { get, enumerable: true, configurable: true })
}

export function refOf(target: t.Expression, frame: Frame): (element: unknown) => void {
  return (element) => {
    const value = evaluate(target, frame)
    if (typeof value === 'function') value(element)
    else if (target.type === 'MemberExpression') assignTo(target, element, frame)
  }
}
