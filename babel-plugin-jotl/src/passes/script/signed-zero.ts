// A signal ignores a value that is `===` to its own, and so would keep `0` when it is assigned `-0`.
import type { Binding, NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import { identifier, member } from '../../nodes'
import { notesOf } from '../../notes'
import { writerOf } from './paths'

/** The operators that can give `-0` when their left operand is something else. */
const MAKE_NEGATIVE_ZERO = new Set(['*', '/', '%', '**'])

/** Whether an expression may be `-0`, given that the variable called `own` is not. */
function mayBeNegativeZero(node: t.Node, own: string): boolean {
  const may = (operand: t.Node): boolean => mayBeNegativeZero(operand, own)
  switch (node.type) {
    case 'Identifier':
      return node.name !== own && node.name !== 'undefined'
    case 'UnaryExpression':
      if (node.argument.type === 'NumericLiteral') return node.operator === '-' && node.argument.value === 0
      return node.operator === '-' || node.operator === '+'
    case 'BinaryExpression':
      if (node.operator === '+') return may(node.left) && may(node.right)
      return node.operator === '-' ? may(node.left) : MAKE_NEGATIVE_ZERO.has(node.operator)
    case 'AssignmentExpression':
      if (['=', '&&=', '||=', '??='].includes(node.operator)) return may(node.right)
      return MAKE_NEGATIVE_ZERO.has(node.operator.slice(0, -1))
    case 'ConditionalExpression':
      return may(node.consequent) || may(node.alternate)
    case 'UpdateExpression':
      return !node.prefix && may(node.argument)
    default:
      return !/Literal$|^(Array|Object|New|Class|Function|ArrowFunction)Expression$|^JSX/.test(node.type)
  }
}

export function mayHoldNegativeZero({ path, identifier: { name } }: Binding, writes: NodePath[]): boolean {
  const { init } = path.node as t.VariableDeclarator
  const writesOne = (target: NodePath): boolean => {
    const writer = writerOf(target)
    if (!writer || notesOf(writer.node).binds) return false
    return writer !== target.parentPath || mayBeNegativeZero(writer.node, name)
  }
  return (!!init && mayBeNegativeZero(init, name)) || writes.some(writesOne)
}

/** `{ equals: Object.is }` */
export function sameValueOption(): t.ObjectExpression {
  const value = member(identifier('Object'), 'is')
  const equals: t.ObjectProperty = {
    type: 'ObjectProperty',
    key: identifier('equals'),
    value,
    computed: false,
    shorthand: false,
  }
  return { type: 'ObjectExpression', properties: [equals] }
}
