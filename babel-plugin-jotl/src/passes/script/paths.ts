// Questions about a place in the tree, and the one way to change it.
import traverse, { type Binding, type NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import { at, walk } from '../../nodes'
import { notesOf, type Notes } from '../../notes'

export type Member = t.MemberExpression | t.OptionalMemberExpression
export type Call = t.CallExpression | t.OptionalCallExpression

export const isMember = (node: t.Node): node is Member =>
  node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression'

export const isCall = (node: t.Node): node is Call =>
  node.type === 'CallExpression' || node.type === 'OptionalCallExpression'

export const isFunctionLiteral = (node?: t.Node | null): node is t.ArrowFunctionExpression | t.FunctionExpression =>
  node?.type === 'ArrowFunctionExpression' || node?.type === 'FunctionExpression'

export const isCapitalised = (name: string): boolean => /^\$?\p{Lu}/u.test(name)

/** The parent of anything below the program. */
export const above = (path: NodePath): NodePath => path.parentPath as NodePath

export const isCallee = (path: NodePath): boolean => path.key === 'callee' || path.key === 'tag'

/** The name in `object.name` or `{ name: value }`, unless it is computed. */
export function keyName(node: Member | t.ObjectProperty | t.ObjectMethod): string | undefined {
  const key = isMember(node) ? node.property : node.key
  if (key.type === 'StringLiteral') return key.value
  return key.type === 'Identifier' && !node.computed ? key.name : undefined
}

/** The name of the member step that follows an expression. */
export const stepAfter = (path: NodePath): string | undefined =>
  path.key === 'object' && isMember(path.parent) ? keyName(path.parent) : undefined

/** The `a` of `a.b.c`. */
export function rootOf(node: t.Node): t.Node {
  while (isMember(node)) node = node.object
  return node
}

/** The outermost expression that may have this one's value: it passes through `?:`, `&&`, `||`, `??` and commas. */
export function outcomeOf(path: NodePath): NodePath {
  for (;;) {
    const { parent, key } = path
    const passes =
      (parent.type === 'ConditionalExpression' && key !== 'test') ||
      (parent.type === 'LogicalExpression' && key === 'right') ||
      (parent.type === 'SequenceExpression' && key === parent.expressions.length - 1)
    if (!passes) return path
    path = above(path)
  }
}

/** What the expression is the whole value of, if that is a handler, `ref`, `use:` or `component`. */
export const wholeOf = (path: NodePath): Notes['whole'] =>
  notesOf(path.node).whole ?? notesOf(outcomeOf(path).node).whole

export function isValueUnused(path: NodePath): boolean {
  const { parent, key } = outcomeOf(path)
  if (parent.type === 'ForStatement') return key !== 'test'
  return parent.type === 'ExpressionStatement' || parent.type === 'SequenceExpression'
}

/** The assignment, update or loop that writes to this name or member, through any pattern around it. */
export function writerOf(path: NodePath): NodePath | undefined {
  const { parent, key } = path
  switch (parent.type) {
    case 'UpdateExpression':
      return above(path)
    case 'AssignmentExpression':
    case 'ForInStatement':
    case 'ForOfStatement':
      return key === 'left' ? above(path) : undefined
    case 'AssignmentPattern':
      return key === 'left' ? writerOf(above(path)) : undefined
    case 'ObjectProperty':
      return key === 'value' ? writerOf(above(path)) : undefined
    case 'ArrayPattern':
    case 'ObjectPattern':
    case 'RestElement':
      return writerOf(above(path))
    default:
      return undefined
  }
}

/** The statement of the program that holds a path. */
export function topStatementOf(path: NodePath): t.Node {
  while (path.parent.type !== 'Program') path = above(path)
  return path.node
}

/** The initial value of a variable that is declared by name, not in a pattern. */
export function initOf({ path: { node } }: Binding): t.Expression | undefined {
  return (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init) || undefined
}

/** Where an import comes from, and its name there: `default`, or `*` for a namespace. */
export function importOf(binding: Binding | undefined): { from: string; name: string } | undefined {
  if (binding?.path.parent.type !== 'ImportDeclaration') return undefined
  const { node, parent } = binding.path
  const from = parent.source.value
  if (node.type !== 'ImportSpecifier') return { from, name: node.type === 'ImportDefaultSpecifier' ? 'default' : '*' }
  return { from, name: node.imported.type === 'Identifier' ? node.imported.name : node.imported.value }
}

type Slots = Record<string | number, t.Node>

/** What stands at a path now, after the edits so far. `path.node` stays what was written. */
export const current = (path: NodePath): t.Expression =>
  (path.container as unknown as Slots)[path.key as string] as t.Expression

/** Puts a node in a path's place. Unlike `replaceWith`, it neither validates, requeues nor updates scopes. */
export function put(path: NodePath, node: t.Node): void {
  const slots = path.container as unknown as Slots
  slots[path.key as string] = at(path.node, node)
  const owner = path.parent.type === 'AssignmentPattern' && path.key === 'left' ? above(path).parent : path.parent
  if (owner.type === 'ObjectProperty') owner.shorthand = false
}

/** Babel caches paths and scopes by node, and the next traversal must not find ours, which are out of date. */
export function forgetPaths(root: t.Node): void {
  const { path, scope } = traverse.cache as unknown as Record<'path' | 'scope', WeakMap<t.Node, unknown>>
  walk(root, (node) => {
    path.delete(node)
    scope.delete(node)
  })
}
