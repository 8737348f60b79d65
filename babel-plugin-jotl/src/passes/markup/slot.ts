// Both ends of a slot: `slot=name` on a component's child, and `> slot` in the component.
import type * as t from '@babel/types'
import {
  at,
  attribute,
  container,
  element,
  findAttribute,
  identifier,
  keyOf,
  member,
  string,
  stringOf,
  takeAttribute,
  toExpression,
} from '../../nodes'
import type { Child } from '../../nodes'
import { note } from '../../notes'
import { lowerChildren } from './children'
import { handOver } from './component'
import type { Place } from './place'
import { isFlow, leavesOf, renderFunctionOf, trimmed } from './written'

const SLOT_NAME = /^[\p{ID_Start}_][\p{ID_Continue}-]*$/u

function nameIn(node: t.JSXAttribute, { context }: Place): string {
  const name = stringOf(node) ?? ''
  if (SLOT_NAME.test(name)) return name
  context.reporter.report('slot-name', node)
  return 'unnamed'
}

export function lowerSlot(node: t.JSXElement, place: Place): Child {
  const { context } = place
  const { attributes } = node.openingElement
  const other = attributes.find((candidate) => keyOf(candidate) !== 'name')
  if (other) context.reporter.report('slot-attribute', other)
  const render = renderFunctionOf(node)
  if (render) context.reporter.report('as-on-element', render.params[0] ?? node, 'slot')

  const given = findAttribute(attributes, 'name')
  const name = given ? nameIn(given, place) : 'children'
  const prop = member(at(node.openingElement.name, identifier('props')), name)
  const content = at(node, name.includes('-') ? { ...prop, property: string(name), computed: true } : prop)
  note(content, { slot: true })
  if (node.children.length === 0 || render) return container(content)
  return at(
    node,
    element(context.helper('Slot').name, [attribute('content', content)], lowerChildren(node.children, place)),
  )
}

/** Splits a component's content into the props that its `slot=` children fill, lowered, and the rest, as written. */
export function takeSlots(children: Child[], place: Place): { slots: t.JSXAttribute[]; rest: Child[] } {
  const groups = new Map<string, t.JSXElement[]>()
  const rest: Child[] = []
  for (const child of children) {
    const name = child.type === 'JSXElement' ? takeSlotName(child, place) : undefined
    if (name === undefined) rest.push(child)
    else if (groups.has(name)) groups.get(name)!.push(child as t.JSXElement)
    else groups.set(name, [child as t.JSXElement])
  }
  const slots = [...groups].map(([name, group]) => at(group[0], attribute(name, slotValue(name, group, place))))
  return { slots, rest: slots.length > 0 ? trimmed(rest) : children }
}

function takeSlotName(child: t.JSXElement, place: Place): string | undefined {
  const leaves = leavesOf(child)
  const names = leaves.map((leaf) => {
    const slot = leaf.type === 'JSXElement' ? takeAttribute(leaf.openingElement.attributes, 'slot') : undefined
    return slot && nameIn(slot, place)
  })
  const name = names.find(Boolean)
  const fits = (leaf: Child, index: number): boolean => names[index] === name && !renderFunctionOf(leaf as t.JSXElement)
  if (name && isFlow(child) && !leaves.every(fits)) place.context.reporter.report('slot-in-flow', child.openingElement)
  return name
}

function slotValue(name: string, group: t.JSXElement[], place: Place): t.Expression {
  const [first] = group
  const render = isFlow(first) ? undefined : renderFunctionOf(first)
  if (!render) return toExpression(lowerChildren(group, place))
  if (group.length > 1) place.context.reporter.report('slot-conflict', group[1].openingElement, name)
  return handOver(render, lowerChildren([{ ...first, children: render.body.children }], place))
}
