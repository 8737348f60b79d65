import type * as t from '@babel/types'
import { at, container, isComponentName, string, tagOf, textOf, type Child } from '../../nodes'
import { lowerComponent } from './component'
import { lowerFor, lowerIf } from './control-flow'
import { lowerElement, lowerItem } from './element'
import { guardEscaping } from './escaping'
import { expandField } from './field'
import { keepsText } from './nesting'
import type { Place } from './place'
import { expandFence } from './preformatted'
import { lowerSlot } from './slot'
import { adoptLists } from './structure'

/** Takes over `children`. */
export function lowerChildren(children: Child[], place: Place): Child[] {
  const lowered = place.item ? adoptLists(children) : children
  let count = 0
  for (const child of lowered) {
    if (child.type === 'JSXElement') lowered[count++] = lowerNode(child, place)
    else if (textOf(child) === undefined) lowered[count++] = lowerValue(child as t.JSXExpressionContainer, place)
    else if (keepsText(child, place)) lowered[count++] = child
  }
  return count === lowered.length ? lowered : lowered.slice(0, count)
}

function lowerNode(node: t.JSXElement, place: Place): Child {
  const tag = tagOf(node)
  switch (tag) {
    case 'jotl:if':
      return lowerIf(node, place)
    case 'jotl:for':
      return lowerFor(node, place)
    case 'jotl:item':
      return lowerItem(node, place)
    case 'jotl:fence':
      return lowerElement(expandFence(node), place)
    case 'field':
      return lowerElement(expandField(node, place), place)
    case 'slot':
      return lowerSlot(node, place)
    default:
      return isComponentName(tag) ? lowerComponent(node, place) : lowerElement(node, place)
  }
}

function lowerValue(child: t.JSXExpressionContainer, { context }: Place): Child {
  const { expression } = child
  if (expression.type === 'TemplateLiteral' && expression.expressions.length === 0) {
    return at(child, container(at(expression, string(expression.quasis[0].value.cooked!))))
  }
  const value = guardEscaping(expression as t.Expression, context)
  return value === expression ? child : container(value)
}
