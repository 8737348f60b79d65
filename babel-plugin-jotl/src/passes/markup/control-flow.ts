import type * as t from '@babel/types'
import {
  arrow,
  at,
  attribute,
  call,
  clone,
  container,
  element,
  findAttribute,
  isComponentName,
  tagOf,
  takeAttribute,
  textOf,
  toExpression,
  valueOf,
} from '../../nodes'
import type { Attribute, Child } from '../../nodes'
import { note } from '../../notes'
import { lowerChildren } from './children'
import type { Place } from './place'
import { renderFunctionOf, type RenderFunction } from './written'

/** One branch is `Show`, and more are `Switch` and `Match`. */
export function lowerIf(node: t.JSXElement, place: Place): t.JSXElement {
  const branches = (node.children as t.JSXElement[]).filter((part) => tagOf(part) === 'jotl:branch')
  const lowerBranch = (name: string, branch: t.JSXElement, more: Attribute[]): t.JSXElement =>
    flow(name, branch, [...branch.openingElement.attributes, ...more], lowerChildren(branch.children, place), place)
  if (branches.length === 1) return lowerBranch('Show', branches[0], fallbackOf(node, place))
  const matches = branches.map((branch) => lowerBranch('Match', branch, []))
  return flow('Switch', node, fallbackOf(node, place), matches, place)
}

/** A loop is `For`, or `Key` when its row has a `key`. */
export function lowerFor(node: t.JSXElement, place: Place): t.JSXElement {
  const row = renderFunctionOf(node)!
  const list = valueOf(findAttribute(node.openingElement.attributes, 'each')!)
  const each = list.type === 'ArrayExpression' ? list : at(list, call(place.context.helper('listOf'), [list]))
  const attributes: Attribute[] = [attribute('each', each)]
  const key = takeKey(row, place)
  if (key)
    attributes.push(
      attribute(
        'by',
        arrow(
          row.params.map((param) => note(clone(param), { receives: 'value' })),
          key,
        ),
      ),
    )
  row.params.forEach((param, index) => note(param, { receives: key || index > 0 ? 'accessor' : 'value' }))
  const lowered = { ...row, body: toExpression(lowerChildren(row.body.children, place)) }
  return flow(key ? 'Key' : 'For', node, [...attributes, ...fallbackOf(node, place)], [container(lowered)], place)
}

function takeKey(row: RenderFunction, { item }: Place): t.Expression | undefined {
  for (const root of row.body.children) {
    if (root.type !== 'JSXElement') continue
    // On a column, `key` is an attribute.
    if (item === 'th' && tagOf(root) === 'jotl:item') continue
    const key = takeAttribute(root.openingElement.attributes, 'key')
    if (key) return valueOf(key)
  }
  return undefined
}

function fallbackOf(node: t.JSXElement, place: Place): Attribute[] {
  const last = node.children.at(-1)
  if (last?.type !== 'JSXElement' || tagOf(last) !== 'jotl:else') return []
  const content = lowerChildren(last.children, place)
  // On a server, `Show` and `Switch` drop a fallback of `0`. They keep one that is in a list.
  if (tagOf(node) === 'jotl:if' && mayBeZero(content)) content.push(container({ type: 'NullLiteral' }))
  return [at(last, attribute('fallback', toExpression(content)))]
}

function mayBeZero([first, ...others]: Child[]): boolean {
  if (others.length > 0) return false
  if (first?.type === 'JSXElement') return isComponentName(tagOf(first))
  return first?.type === 'JSXExpressionContainer' && textOf(first) === undefined
}

function flow(
  name: string,
  range: t.Node,
  attributes: Attribute[],
  children: Child[],
  { context }: Place,
): t.JSXElement {
  const node = at(range, element(context.helper(name).name, attributes, children))
  at(range, at(range, node.openingElement).name)
  return node
}
