// What can be proved about a value from how it is written.
import type { Binding, Scope } from '@babel/traverse'
import { VISITOR_KEYS, isFunction, type Node } from '@babel/types'
import type * as t from '@babel/types'
import { initOf, isFunctionLiteral, rootOf } from './paths'

/** `data` is what deep state can observe, or a choice of that and a primitive. An `instance` is any other object. */
export type Shape = 'primitive' | 'data' | 'instance' | 'function' | 'unknown'

const GIVE_PRIMITIVES = new Set(['Boolean', 'Math', 'Number', 'String', 'console', 'parseFloat', 'parseInt'])
const OBSERVABLE_TYPES = new Set(['Array', 'Date', 'Map', 'Object', 'Set'])
const PRIMITIVE_GLOBALS = new Set(['undefined', 'NaN', 'Infinity'])

/** How many names are followed to their declarations, which ends cycles and keeps the work linear. */
const REACH = 3

export function shapeOf(node: Node, scope: Scope, reach = REACH): Shape {
  switch (node.type) {
    case 'BigIntLiteral':
    case 'BinaryExpression':
    case 'BooleanLiteral':
    case 'NullLiteral':
    case 'NumericLiteral':
    case 'StringLiteral':
    case 'TemplateLiteral':
    case 'UnaryExpression':
    case 'UpdateExpression':
      return 'primitive'
    case 'ArrayExpression':
    case 'ObjectExpression':
      return 'data'
    case 'RegExpLiteral':
      return 'instance'
    case 'NewExpression':
      return shapeOfNew(node, scope)
    case 'ArrowFunctionExpression':
    case 'ClassExpression':
    case 'FunctionExpression':
      return 'function'
    case 'ConditionalExpression':
      return either(shapeOf(node.consequent, scope, reach), shapeOf(node.alternate, scope, reach))
    case 'LogicalExpression':
      return either(shapeOf(node.left, scope, reach), shapeOf(node.right, scope, reach))
    case 'AssignmentExpression':
      if (node.operator === '=') return shapeOf(node.right, scope, reach)
      return isLogicalAssignment(node) ? 'unknown' : 'primitive'
    case 'CallExpression': {
      const root = rootOf(node.callee)
      const known = root.type === 'Identifier' && GIVE_PRIMITIVES.has(root.name) && !scope.getBinding(root.name)
      return known ? 'primitive' : 'unknown'
    }
    case 'Identifier': {
      const binding = scope.getBinding(node.name)
      if (!binding) return PRIMITIVE_GLOBALS.has(node.name) ? 'primitive' : 'unknown'
      // A `let` may be assigned by a `ref`, which Babel does not count.
      return reach > 0 && binding.kind !== 'let' ? shapeOfBinding(binding, reach - 1) : 'unknown'
    }
    default:
      return 'unknown'
  }
}

function shapeOfNew({ callee }: t.NewExpression, scope: Scope): Shape {
  const name = callee.type === 'Identifier' ? callee.name : ''
  if (OBSERVABLE_TYPES.has(name)) return 'data'
  const declared = scope.getBinding(name)?.path.node
  // A subclass may be one of `Array`.
  if (declared?.type === 'ClassDeclaration' && declared.superClass) return 'data'
  return name === 'Function' || name === 'Proxy' ? 'unknown' : 'instance'
}

function either(a: Shape, b: Shape): Shape {
  if (a === b) return a
  if (mayBeFunction(a) || mayBeFunction(b)) return 'unknown'
  return a === 'data' || b === 'data' ? 'data' : 'instance'
}

export const mayBeFunction = (shape: Shape): boolean => shape === 'function' || shape === 'unknown'

export const isLogicalAssignment = ({ operator }: t.AssignmentExpression): boolean =>
  operator === '&&=' || operator === '||=' || operator === '??='

/** The shape of a name that is never assigned. */
export function shapeOfBinding(binding: Binding, reach = REACH): Shape {
  if (!binding.constant) return 'unknown'
  if (binding.path.isFunction() || binding.path.isClass()) return 'function'
  const init = initOf(binding)
  return init ? shapeOf(init, binding.path.scope, reach) : 'unknown'
}

/** The function that a name always stands for. */
export function functionOf(binding: Binding | undefined): t.Function | undefined {
  if (!binding?.constant) return undefined
  const { node } = binding.path
  if (node.type === 'FunctionDeclaration') return node
  const init = initOf(binding)
  return isFunctionLiteral(init) ? init : undefined
}

/** Whether `test` holds for a node or one below it, not counting what nested functions hold. */
export function contains(node: Node, test: (node: Node) => boolean): boolean {
  if (test(node)) return true
  if (isFunction(node)) return false
  return (VISITOR_KEYS[node.type] ?? []).some((key) => {
    const children = [node[key as keyof Node]].flat() as unknown as (Node | null)[]
    return children.some((child) => child && contains(child, test))
  })
}

/** Whether a function gives back an expression for which `test` holds. */
export function returns({ body }: t.Function, test: (value: t.Expression) => boolean): boolean {
  if (body.type !== 'BlockStatement') return test(body)
  return contains(body, (node) => node.type === 'ReturnStatement' && !!node.argument && test(node.argument))
}

/** Whether a name is Solid's derived signal: `const double = () => count() * 2`. */
export function isDerivedSignal(binding: Binding): boolean {
  const value = functionOf(binding)
  if (!isFunctionLiteral(value) || value.params.length > 0 || value.async || value.generator) return false
  return returns(value, ({ type }) => type !== 'AssignmentExpression' && type !== 'UpdateExpression')
}
