import type * as t from '@babel/types'
import type { Context } from '../../context'
import {
  at,
  attribute,
  clone,
  container,
  findAttribute,
  keyOf,
  stringOf,
  tagOf,
  toExpression,
  valueOf,
} from '../../nodes'
import type { Attribute, Child } from '../../nodes'
import { note, notesOf } from '../../notes'
import { checkDuplicates, guardUrl, lowerRef, typed } from './attributes'
import { lowerChildren } from './children'
import { lowerDynamicProps } from './dynamic'
import { checkHandler, handlerProp, lowerHandler } from './handlers'
import type { Place } from './place'
import { takeSlots } from './slot'
import { isSpread } from './spread'
import { guardStyle } from './styling'
import { mergeStylingProps } from './styling-props'
import { renderFunctionOf, TRANSPARENT, type RenderFunction } from './written'

export function lowerComponent(node: t.JSXElement, place: Place): t.JSXElement {
  const { context, component, namespace } = place
  const tag = tagOf(node)
  const inside: Place = TRANSPARENT.has(tag) ? place : { context, component, namespace, selected: place.selected }
  const render = renderFunctionOf(node)
  const attributes = lowerProps(tag, node.openingElement.attributes, context)
  const { slots, rest } = takeSlots(render?.body.children ?? node.children, inside)
  for (const slot of slots) {
    const name = keyOf(slot)!
    if (findAttribute(attributes, name)) context.reporter.report('slot-conflict', slot, name)
    attributes.push(slot)
  }
  const children = lowerChildren(rest, inside)
  return {
    ...node,
    openingElement: { ...node.openingElement, attributes },
    children: render ? [container(handOver(render, children))] : children,
  }
}

/** The function that `as` makes, around lowered content. What it will be handed is known only at run time. */
export function handOver(render: RenderFunction, children: Child[]): t.ArrowFunctionExpression {
  for (const param of render.params) note(param, { receives: 'unknown' })
  return { ...render, body: toExpression(children) }
}

function lowerProps(tag: string, attributes: Attribute[], context: Context): Attribute[] {
  checkDuplicates(attributes, context)
  const isDynamic = tag === 'Dynamic'
  const lowered: Attribute[] = []
  for (const node of attributes) {
    if (isSpread(node)) lowered.push(node)
    else if (notesOf(node).breakpoint) context.reporter.report('override-on-component', node)
    else lowered.push(...lowerProp(node, isDynamic ? attributes : undefined, tag, context))
  }
  return isDynamic ? lowerDynamicProps(lowered, context) : mergeStylingProps(lowered, context)
}

/** `dynamic` holds all of the attributes when the component is `Dynamic`, which may well render an element. */
function lowerProp(node: t.JSXAttribute, dynamic: Attribute[] | undefined, tag: string, context: Context): Attribute[] {
  const name = keyOf(node)!
  const value = valueOf(node)
  const prop = (to: t.Expression): Attribute => at(node, { ...node, value: attribute(name, to).value })
  if (name === 'ref') return lowerRef(node, context)
  if (name === 'bind') context.reporter.report('bind-element', node, tag)
  if (name.startsWith('on_')) {
    if (!checkHandler(node, context)) return []
    if (!dynamic) return [prop(handlerProp(value, context))]
    const asElement = lowerHandler(clone(node), context)
    return stringOf(findAttribute(dynamic, 'component')) ? [asElement] : [asElement, prop(handlerProp(value, context))]
  }
  if (name === 'style') return [prop(guardStyle(typed(value), context))]
  if (name === 'component') return [prop(note(value, { whole: 'prop' }))]
  if (/^on[A-Z]/.test(name) && value.type !== 'StringLiteral') return [prop(note(value, { whole: 'prop' }))]
  return [prop(dynamic ? guardUrl(name, typed(value), context) : typed(value))]
}
