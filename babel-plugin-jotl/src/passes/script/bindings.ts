// Decides which names are state, and of what kind.
import type { Binding, NodePath, Scope } from '@babel/traverse'
import type * as t from '@babel/types'
import { notesOf } from '../../notes'
import { helperAt, helperCalled, type Helper } from './helpers'
import { changesTo } from './mutation'
import { above, initOf, isCall, rootOf, writerOf } from './paths'
import type { Script, State } from './script'
import { shapeOf, type Shape } from './shapes'
import { mayHoldNegativeZero } from './signed-zero'

const DECLARES: Partial<Record<Helper, State['kind']>> = {
  signal: 'signal',
  memo: 'memo',
  deferred: 'memo',
  resource: 'resource',
  store: 'store',
}

const CANCELS_TIMER = new Set(['clearTimeout', 'clearInterval', 'cancelAnimationFrame'])

export function findState(script: Script): void {
  for (const { path } of script.reads) findDeclaredState(path, script)
  for (const pattern of script.rowPatterns) markParts(pattern, script)
  for (const scope of scriptScopes(script)) {
    for (const binding of Object.values(scope.bindings)) {
      if (!isScriptVariable(binding) || script.states.has(binding)) continue
      const declarator = binding.path as NodePath<t.VariableDeclarator>
      if (destructuresProps(declarator, script)) markProp(binding, declarator, script)
      else if (binding.kind === 'let') markReactiveLet(binding, script)
    }
  }
}

/** The scope of the top-level script, and that of each component. */
export function scriptScopes({ program, components }: Script): Scope[] {
  const functions = [...components.values()].map(({ declaration }) => program.scope.getBinding(declaration.id!.name))
  return [program.scope, ...functions.flatMap((binding) => (binding ? [binding.path.scope] : []))]
}

/** Whether an expression is a component's `props`, or what is left of them: the `rest` of `{ a, ...rest }`. */
export function isProps(node: t.Node, scope: Scope, script: Script): boolean {
  if (node.type !== 'Identifier') return false
  const binding = scope.getBinding(node.name)
  if (!binding) return node.name === 'props'
  if (binding.kind === 'param') return script.components.has(binding.scope.block)
  return script.propsPatterns.has(binding.path as NodePath<t.VariableDeclarator>) && !script.states.has(binding)
}

/** What TypeScript's enums and namespaces leave behind has no position, and is not the user's `let`. */
function isScriptVariable({ kind, path }: Binding): boolean {
  return (kind === 'let' || kind === 'const') && path.isVariableDeclarator() && typeof path.parent.start === 'number'
}

function findDeclaredState(path: NodePath<t.Identifier>, script: Script): void {
  const helper = path.key === 'callee' ? helperAt(path, script) : undefined
  const kind = helper && DECLARES[helper]
  if (!kind) return
  const { parent, scope } = above(path)
  if (parent.type !== 'VariableDeclarator' || parent.id.type !== 'Identifier') return
  script.states.set(scope.getBinding(parent.id.name)!, { kind })
}

function markParts(pattern: NodePath, script: Script): void {
  for (const name of Object.keys(pattern.getBindingIdentifiers())) {
    script.states.set(pattern.scope.getBinding(name)!, { kind: 'part' })
  }
}

function destructuresProps({ node: { id, init }, scope }: NodePath<t.VariableDeclarator>, script: Script): boolean {
  if (id.type === 'Identifier' || !init) return false
  const root = rootOf(init)
  if (root.type !== 'Identifier') return false
  const binding = scope.getBinding(root.name)
  return isProps(root, scope, script) || (!!binding && script.states.get(binding)?.kind === 'part')
}

function markProp(binding: Binding, declarator: NodePath<t.VariableDeclarator>, script: Script): void {
  script.propsPatterns.add(declarator)
  const { id, init } = declarator.node
  const last = id.type === 'ObjectPattern' ? id.properties.at(-1) : undefined
  const isRest = last?.type === 'RestElement' && last.argument === binding.identifier
  // A prop that a `let` goes on to assign is only that variable's first value.
  if (binding.kind === 'let' && script.writesTo.has(binding)) markReactiveLet(binding, script)
  else if (!isRest || !isProps(init!, declarator.scope, script)) script.states.set(binding, { kind: 'part' })
}

function markReactiveLet(binding: Binding, script: Script): void {
  const { init } = binding.path.node as t.VariableDeclarator
  if (init && helperCalled(init, binding.scope, script)) return
  const writes = script.writesTo.get(binding) ?? []
  if (writes.length > 0 && writes.every(({ node }) => notesOf(node).whole === 'ref')) {
    // An element needs no proxy, and no signal unless the markup shows something of it.
    if (binding.referencePaths.some(isShown)) script.states.set(binding, { kind: 'variable' })
  } else if (writes.length === 0) {
    if (needsProxy(binding, writes, script)) script.states.set(binding, { kind: 'object' })
  } else if (!isTimerHandle(binding)) {
    const deep = needsProxy(binding, writes, script)
    script.states.set(binding, { kind: 'variable', deep, signedZero: !deep && mayHoldNegativeZero(binding, writes) })
  }
}

function isShown({ node }: NodePath): boolean {
  const { sigil, whole } = notesOf(node)
  return sigil === '&' && !whole
}

/** As a signal, it would make an effect that clears a timer and sets it again run for ever. */
function isTimerHandle({ referencePaths }: Binding): boolean {
  const cancels = ({ parent }: NodePath): boolean =>
    isCall(parent) && parent.callee.type === 'Identifier' && CANCELS_TIMER.has(parent.callee.name)
  return referencePaths.length > 0 && referencePaths.every(cancels)
}

function needsProxy(binding: Binding, writes: NodePath[], script: Script): boolean {
  const init = initOf(binding)
  const isBare = !(binding.path.node as t.VariableDeclarator).init
  const first = init ? shapeOf(init, binding.scope) : isBare ? 'primitive' : 'unknown'
  const shapes = new Set([first, ...writes.map(shapeWritten)])
  if (!shapes.has('data') && !shapes.has('unknown')) return false
  const { mutated, escapes } = changesTo(binding, script)
  // What starts as a string, number or boolean is taken to stay one, unless this file shows otherwise.
  const isScalar = init?.type === 'StringLiteral' || init?.type === 'NumericLiteral' || init?.type === 'BooleanLiteral'
  return mutated || (escapes && (shapes.has('data') || !isScalar))
}

function shapeWritten(target: NodePath): Shape {
  const writer = writerOf(target)
  if (!writer) return 'instance'
  return writer === target.parentPath && writer.isExpression() ? shapeOf(writer.node, writer.scope) : 'unknown'
}
