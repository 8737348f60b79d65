// Finds the conditions by which code drops rows of a list, so that the build can leave those rows out of what it sends.
import type * as t from '@babel/types'
import { valueOf } from '../nodes'
import type { Flow } from './flow'
import type { SourceModule } from './module'
import { attributeOf, helperAt } from './lowered'

/** The code does nothing with a row of `list` that fails one of `tests`, which it evaluates in this order. */
export interface RowTests {
  list: t.Node
  /** The function that gets each row, as its only parameter. */
  row: t.ArrowFunctionExpression
  tests: t.Expression[]
  /** Whether the code is a loop, whose rows must keep their positions. */
  isLoop?: boolean
}

/** The compiler's own wrappers, which give an array back as it is. */
const LIST_WRAPPERS = new Set(['listOf', 'unwrap'])

const operandsOf = (test: t.Expression): t.Expression[] =>
  test.type === 'LogicalExpression' && test.operator === '&&'
    ? [...operandsOf(test.left), ...operandsOf(test.right)]
    : [test]

/** Whether a parameter only names a row or fields of it, and so runs no code of its own. */
const isPlainPattern = (node: t.Node): boolean =>
  node.type === 'Identifier' ||
  (node.type === 'ObjectPattern' &&
    node.properties.every((each) => each.type === 'ObjectProperty' && !each.computed && isPlainPattern(each.value)))

/** A function that takes the position too would see that rows are missing. */
const takesOnlyRow = (node: t.Node | undefined): node is t.ArrowFunctionExpression =>
  node?.type === 'ArrowFunctionExpression' && !node.async && node.params.length === 1 && isPlainPattern(node.params[0])

/** The tests of `list.filter((row) => a && b)`, or of a `~ for` whose whole body is an `~ if`. */
export function rowTestsAt(node: t.Node, flow: Flow, module: SourceModule): RowTests | undefined {
  if (node.type === 'CallExpression') return testsOfFilter(node)
  const subjectOf = (element: t.Node, tag: string, name: string): t.Expression | undefined => {
    if (element.type !== 'JSXElement' || element.openingElement.attributes.length !== 1) return undefined
    const attribute = helperAt(element.openingElement.name, flow, module) === tag && attributeOf(element, name)
    return attribute ? valueOf(attribute) : undefined
  }
  let list = subjectOf(node, 'For', 'each')
  if (!list) return undefined
  const { children } = node as t.JSXElement
  const row =
    children.length === 1 && children[0].type === 'JSXExpressionContainer' ? children[0].expression : undefined
  if (!takesOnlyRow(row)) return undefined
  const test = subjectOf(row.body, 'Show', 'when')
  while (list.type === 'CallExpression' && LIST_WRAPPERS.has(helperAt(list.callee, flow, module) ?? ''))
    list = list.arguments[0] as t.Expression
  return test && { list, row, tests: operandsOf(test), isLoop: true }
}

function testsOfFilter({ callee, arguments: [row] }: t.CallExpression): RowTests | undefined {
  if (callee.type !== 'MemberExpression' || callee.computed || (callee.property as t.Identifier).name !== 'filter')
    return undefined
  if (!takesOnlyRow(row) || row.body.type === 'BlockStatement') return undefined
  return { list: callee.object, row, tests: operandsOf(row.body) }
}
