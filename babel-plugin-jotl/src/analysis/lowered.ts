// Reads the JSX that the compiler has lowered control flow and literal markup to.
import type * as t from '@babel/types'
import { container, keyOf, valueOf, type Child } from '../nodes'
import { type Flow } from './flow'
import type { SourceModule } from './module'

export function childrenOf(value: t.Expression): Child[] {
  if (value.type === 'JSXFragment') return value.children
  return [value.type === 'JSXElement' ? value : container(value)]
}

/** The function of a loop's row, and its markup. */
export function rowOf(loop: t.JSXElement): { row: t.ArrowFunctionExpression; markup: Child[] } {
  const row = (loop.children[0] as t.JSXExpressionContainer).expression as t.ArrowFunctionExpression
  const { body } = row
  return {
    row,
    markup: childrenOf(body.type === 'BlockStatement' ? (body.body.at(-1) as t.ReturnStatement).argument! : body),
  }
}

export const attributeOf = (node: t.JSXElement, name: string): t.JSXAttribute | undefined =>
  node.openingElement.attributes.findLast((each): each is t.JSXAttribute => keyOf(each) === name)

export function fallbackOf(node: t.JSXElement): Child[] {
  const fallback = attributeOf(node, 'fallback')
  return fallback ? childrenOf(valueOf(fallback)) : []
}

/** The `Show` itself, or each `Match` of a `Switch`. */
export const armsOf = (node: t.JSXElement): t.JSXElement[] =>
  attributeOf(node, 'when') ? [node] : (node.children as t.JSXElement[])

/** The name under which Solid or the runtime exports what a node names. */
export function helperAt(node: t.Node, flow: Flow, module: SourceModule): string | undefined {
  const target = module.bindings.has(node) ? flow.referenceAt(node, module)?.target : undefined
  return target && 'dependency' in target && target.dependency.kind === 'solid' ? target.name : undefined
}

/** The HTML of a child that the compiler has folded. */
export function foldedHtml(child: Child, flow: Flow, module: SourceModule): string | undefined {
  const value = child.type === 'JSXExpressionContainer' ? child.expression : undefined
  if (value?.type !== 'CallExpression' || helperAt(value.callee, flow, module) !== 'staticMarkup') return undefined
  return value.arguments[0].type === 'StringLiteral' ? value.arguments[0].value : undefined
}
