// Whether an object that is spread onto an element may carry handlers.
import type { Binding, NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import { helperCalled, isGeneratedCall } from './helpers'
import { importOf, isCall, keyName, rootOf } from './paths'
import type { Script } from './script'
import { mayBeFunction, shapeOf } from './shapes'

export const isHandlerName = (name: string): boolean => /^(on[A-Z_:]|use:|prop:|ref$)/.test(name)

export function isHandlerProperty(property: t.ObjectProperty | t.ObjectMethod, { program }: Script): boolean {
  const name = keyName(property) ?? ''
  if (property.type === 'ObjectMethod') return name.startsWith('on') || isHandlerName(name)
  const shape = shapeOf(property.value, program.scope, 0)
  return isHandlerName(name) ? mayBeFunction(shape) || shape === 'data' : name.startsWith('on') && shape === 'function'
}

/** Whether it comes from code that cannot be seen. Handlers in props count where the parent writes them. */
export function isOpaque(node: t.Node, path: NodePath, script: Script, seen = new Set<Binding>()): boolean {
  const check = (child: t.Node): boolean => isOpaque(child, path, script, seen)
  const root = rootOf(node)
  if (isGeneratedCall(root, script)) return root.arguments.some(check)
  if (isCall(root)) {
    if (helperCalled(root, path.scope, script)) return root.arguments.some(check)
    const isRead = root.callee.type === 'Identifier' && script.states.has(path.scope.getBinding(root.callee.name)!)
    return !isRead || check(root.callee)
  }
  if (root.type === 'ObjectExpression') return root.properties.some(check)
  if (root.type === 'SpreadElement') return check(root.argument)
  if (root.type === 'ArrowFunctionExpression') return check(root.body)
  if (root.type === 'ConditionalExpression') return check(root.consequent) || check(root.alternate)
  if (root.type === 'LogicalExpression') return check(root.left) || check(root.right)
  const binding = root.type === 'Identifier' ? path.scope.getBinding(root.name) : undefined
  if (!binding || seen.has(binding)) return false
  seen.add(binding)
  if (binding.kind === 'module') return !importOf(binding)?.from.endsWith('.json')
  const { init } = binding.path.node as Partial<t.VariableDeclarator>
  return !!init && check(init)
}
