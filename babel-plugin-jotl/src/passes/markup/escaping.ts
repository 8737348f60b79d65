import type * as t from '@babel/types'
import type { Context } from '../../context'
import { at, call } from '../../nodes'

const SPECIAL = /[<>&"]/
const ARITHMETIC = new Set(['+', '-', '*', '/', '%'])

/**
 * For the server, Solid's preset escapes the operands of an expression instead of its result, and leaves the literals
 * among them unescaped. Where that could go wrong the expression goes in a call, whose result it escapes whole.
 */
export function guardEscaping(value: t.Expression, context: Context): t.Expression {
  return escapesWell(value) ? value : asText(value, context)
}

export const asText = (value: t.Expression, context: Context): t.Expression =>
  at(value, call(context.helper('asText'), [value]))

function escapesWell(node: t.Node): boolean {
  switch (node.type) {
    case 'StringLiteral':
      return !SPECIAL.test(node.value)
    case 'TemplateLiteral':
      return (
        node.quasis.every(({ value }) => !SPECIAL.test(value.cooked ?? '')) && node.expressions.every(isPlainOperand)
      )
    case 'BinaryExpression':
      return ARITHMETIC.has(node.operator) && isPlainOperand(node.left) && isPlainOperand(node.right)
    case 'ConditionalExpression':
      return escapesWell(node.consequent) && escapesWell(node.alternate)
    case 'TSAsExpression':
    case 'TSNonNullExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
      return escapesWell(node.expression)
    case 'LogicalExpression':
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return false
    default:
      return true
  }
}

/** An object as an operand is turned into text after the preset has had its chance to escape it. */
function isPlainOperand(node: t.Node): boolean {
  return node.type === 'NumericLiteral' || (node.type === 'StringLiteral' && escapesWell(node))
}
