// Gives each helper its implementation, and lets those that follow a source take plain state as one.
import type { NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import { arrow, call } from '../../nodes'
import { isProps } from './bindings'
import { HELPERS, helperAt, type Helper } from './helpers'
import { above, current, isFunctionLiteral, put, rootOf } from './paths'
import { isAccessor, stateOf, type Edit, type Script } from './script'
import { functionOf, mayBeFunction, returns, shapeOf } from './shapes'

export function planHelperCalls(script: Script): Edit[] {
  return script.reads.flatMap(({ path }) => {
    const helper = helperAt(path, script)
    if (!helper) return []
    const caller = path.key === 'callee' && path.parentPath.isCallExpression() ? path.parentPath : undefined
    if ((helper === 'signal' || helper === 'resource') && caller?.parent.type !== 'VariableDeclarator') {
      script.context.reporter.report('state-without-name', path.node, helper)
    }
    const name = caller ? implementationOf(helper, caller, script) : HELPERS[helper]
    const sources = caller ? planSources(name, caller.get('arguments'), script) : []
    return [() => put(path, script.context.helper(name)), ...sources]
  })
}

function implementationOf(helper: Helper, caller: NodePath<t.CallExpression>, script: Script): string {
  if (helper === 'effect') return effectFor(caller)
  if (helper !== 'store') return HELPERS[helper]
  const { id } = above(caller).node as Partial<t.VariableDeclarator>
  const binding = id?.type === 'Identifier' ? caller.scope.getBinding(id.name) : undefined
  return binding && caller.key === 'init' && script.writesTo.has(binding) ? 'createAssignableStore' : HELPERS.store
}

/** The least that does the job: Solid's own effect, unless there may be a cleanup or a source. */
function effectFor({ node, scope }: NodePath<t.CallExpression>): string {
  const [first, second] = node.arguments
  if (first?.type === 'SpreadElement' || (second && mayBeFunction(shapeOf(second, scope)))) return 'createWatcher'
  const body = first?.type === 'Identifier' ? functionOf(scope.getBinding(first.name)) : first
  if (!isFunctionLiteral(body) && body?.type !== 'FunctionDeclaration') return 'createEffectWithCleanup'
  // The names in the body are not those of `scope`, so no declaration is looked up.
  const mayCleanUp = !body.async && returns(body, (value) => mayBeFunction(shapeOf(value, scope, 0)))
  return mayCleanUp ? 'createEffectWithCleanup' : 'createEffect'
}

function planSources(name: string, [source, second]: NodePath[], script: Script): Edit[] {
  if (!source) return []
  if (name === 'createWatcher') {
    const sources = source.isArrayExpression() ? (source.get('elements') as NodePath[]) : [source]
    return sources.flatMap((path) => planSource(path, 'readDeeply', script))
  }
  const hasFetcher = name === 'createResource' && second && mayBeFunction(shapeOf(second.node, second.scope))
  const follows = hasFetcher || name === 'createSelector' || name === 'createDeferred'
  return follows ? planSource(source, 'unwrap', script) : []
}

/** A `let`, a prop or a path into state would be read once and for all, so it is handed over as a function. */
function planSource(path: NodePath, reader: string, script: Script): Edit[] {
  const { node, scope } = path
  const root = node && rootOf(node)
  if (root?.type !== 'Identifier') return []
  const binding = scope.getBinding(root.name)
  const state = stateOf(binding, script)
  if (root === node && isAccessor(state)) return []
  if (!state && !isProps(root, scope, script) && (binding?.kind !== 'let' || functionOf(binding))) return []
  return [() => put(path, arrow([], call(script.context.helper(reader), [current(path)])))]
}
