// A resource that nothing refetches or assigns is data like any other, once the server has waited for it.
import type * as t from '@babel/types'
import { array, arrow, call, number } from '../../nodes'

export interface Resource extends t.VariableDeclaration {
  declarations: [t.VariableDeclarator & { init: t.CallExpression }]
}

/** `const [value] = createResource(…)`, with neither Solid's actions nor its options. */
export function isPlainResource(node: t.Statement, creates: (callee: string) => boolean): node is Resource {
  if (node.type !== 'VariableDeclaration' || node.declarations.length !== 1) return false
  const [{ id, init }] = node.declarations
  if (id.type !== 'ArrayPattern' || id.elements.length !== 1 || id.elements[0]?.type !== 'Identifier') return false
  if (init?.type !== 'CallExpression' || init.callee.type !== 'Identifier' || !creates(init.callee.name)) return false
  return init.arguments.length <= 2 && init.arguments.every(({ type }) => type !== 'ObjectExpression')
}

const withInit = (node: Resource, init: t.Expression): t.Statement => ({
  ...node,
  declarations: [{ ...node.declarations[0], init }],
})

/** For the analysis: it changes only if its source or its fetcher does. */
export const asData = (node: Resource): t.Statement =>
  withInit(node, array(node.declarations[0].init.arguments as t.Expression[]))

/** For the server, when the browser's copy has dropped it. */
export const unsent = (node: Resource, helper: t.Identifier, index: number): t.Statement =>
  withInit(node, call(helper, [number(index), arrow([], node.declarations[0].init)]))
