// Objects that are spread on an element, and how they combine with the attributes that are written beside them.
import type * as t from '@babel/types'
import type { Context } from '../../context'
import { at, block, call, clone, identifier, keyOf, object, string, valueOf, type Attribute } from '../../nodes'
import { notesOf } from '../../notes'
import { RAW_TEXT_TAGS } from '../../vocabulary/html'
import type { Resolved } from './resolve-tag'

/** The server would write these into a `script` or a `style` unescaped. */
const NO_CONTENT = { children: '', innerText: '', textContent: '' }
/** Where `value` is more than an attribute. A select and a textarea show theirs through their content. */
const VALUE_NAMES = new Map([
  ['input', 'attr:value prop:value'],
  ['select', ''],
  ['textarea', 'prop:value'],
])
/** Solid's preset has to see these. HTML's parser needs `is` and `multiple` as it creates the element. */
const STAYS_WRITTEN = /^(?:(?:use|prop|on|oncapture):|(?:ref|is|multiple|children|inner(?:HTML|Text)|textContent)$)/

export const isSpread = (node: Attribute): node is t.JSXSpreadAttribute => node.type === 'JSXSpreadAttribute'

/** Whether an attribute of this name, when it is written beside a spread, is merged with it. */
export const mergesWithSpread = (name: string): boolean => !STAYS_WRITTEN.test(name) || /^on:touch/.test(name)

/** A property of the object that is spread, which may be missing. */
export function readSpread({ argument }: t.JSXSpreadAttribute, name: string): t.Expression {
  const property = identifier(name)
  return { type: 'OptionalMemberExpression', object: clone(argument), property, computed: false, optional: true }
}

/** The value that `name` gets from written attributes and spreads together: the last one that is given. */
export function givenValue(attributes: Attribute[], name: string): t.Expression | undefined {
  let value: t.Expression | undefined
  for (const node of attributes) {
    if (isSpread(node) ? notesOf(node).omits?.includes(name) : keyOf(node) !== name) continue
    const next = isSpread(node) ? readSpread(node, name) : clone(valueOf(node))
    const isFinal = !value || next.type === 'StringLiteral'
    value = isFinal ? next : at(node, { type: 'LogicalExpression', operator: '??', left: next, right: value! })
  }
  return value
}

/** Puts a spread under the rules of written attributes. `isCustom` says that the element may define `value` itself. */
export function lowerSpread(
  node: t.JSXSpreadAttribute,
  { entry, html }: Resolved,
  isCustom: boolean,
  context: Context,
): Attribute {
  const isUniversal = context.settings.generate === 'universal'
  const names: Record<string, string> = { ...(RAW_TEXT_TAGS.has(html) ? NO_CONTENT : entry?.renames) }
  if (!isUniversal && (isCustom || VALUE_NAMES.has(html))) names.value = VALUE_NAMES.get(html) ?? 'value'
  for (const name of notesOf(node).omits ?? []) names[name] = ''
  const renames = Object.entries(names).map(([from, to]): [string, t.Expression] => [from, string(to)])
  const args = renames.length > 0 ? [node.argument, object(renames)] : [node.argument]
  const guard = context.helper(isUniversal ? 'elementProps' : 'htmlProps')
  return { ...node, argument: at(node.argument, call(guard, args)) }
}

/**
 * Makes one spread of an element's spreads and lowered attributes, in which the last value that is given wins. Solid's
 * preset would set most written attributes apart from the spread, which then overwrites or removes them for good.
 */
export function mergeWithSpreads(attributes: Attribute[], context: Context): Attribute[] {
  const apart: Attribute[] = []
  const sources: t.Expression[] = []
  let own: t.ObjectExpression | undefined
  for (const node of attributes) {
    if (isSpread(node)) {
      sources.push(node.argument)
      own = undefined
    } else if (mergesWithSpread(keyOf(node)!) || (notesOf(node).mirrors && keyOf(node)!.startsWith('prop:'))) {
      if (!own) sources.push((own = object([])))
      own.properties.push(propertyOf(node))
    } else apart.push(node)
  }
  if (sources.length === 1) return attributes
  const first = attributes.find(isSpread)!
  return [...apart, { ...first, argument: at(first.argument, call(context.helper('mergeProps'), sources)) }]
}

/** A value that can change is a getter, so that a change does not merge the sources again and recreate `children`. */
function propertyOf(node: t.JSXAttribute): t.ObjectProperty | t.ObjectMethod {
  const name = keyOf(node)!
  // `htmlProps` writes the name of a handler in lower case too.
  const key = string(/^on[a-z]+$/i.test(name) ? name.toLowerCase() : name)
  const value = node.value ? valueOf(node) : string('')
  if (/^(?:String|Boolean)Literal$|FunctionExpression$/.test(value.type)) {
    return at(node, { type: 'ObjectProperty', key, value, computed: false, shorthand: false })
  }
  const body = at(node, block([at(node, { type: 'ReturnStatement', argument: value })]))
  const flags = { computed: false, generator: false, async: false }
  return at(node, { type: 'ObjectMethod', kind: 'get', key, params: [], body, ...flags })
}
