// Hides the proxies of deep state where JavaScript would tell one from its object: in comparisons, in the searches of
// plain collections, and in the structured clone algorithm. Each edit replaces an operand, and keeps the node above it,
// which an earlier edit may have moved.
import type { Scope } from '@babel/traverse'
import type * as t from '@babel/types'
import { at, call } from '../../nodes'
import { notesOf } from '../../notes'
import { isProps } from './bindings'
import { isMember, keyName, rootOf, type Call } from './paths'
import { stateOf, type Edit, type Script } from './script'
import { shapeOf } from './shapes'

const EQUALITIES = new Set(['===', '!==', '==', '!='])
const SEARCHES = new Set(['includes', 'indexOf', 'lastIndexOf', 'has', 'get', 'set', 'add', 'delete'])
const CLONES = new Set(['structuredClone', 'postMessage', 'pushState', 'replaceState'])

export function planProxyEscapes(script: Script): Edit[] {
  const hasDeepState = [...script.states.values()].some(
    ({ kind, deep }) => deep || kind === 'object' || kind === 'store',
  )
  const through = (helper: string, node: t.Node): t.Expression =>
    at(node, call(script.context.helper(helper), [node as t.Expression]))

  /** Whether all of these may be objects, and one may be a proxy. */
  function mayDiffer(operands: t.Node[], scope: Scope): boolean {
    if (!operands.every((operand) => mayBeObject(operand, scope, script))) return false
    return hasDeepState || operands.some((operand) => comesFromOutside(operand, scope, script))
  }

  function planCall(node: Call, scope: Scope): Edit | undefined {
    const { callee, arguments: args } = node
    if (args.length === 0 || !mayBeObject(args[0], scope, script)) return undefined
    const isGlobal = (name: t.Node): name is t.Identifier => name.type === 'Identifier' && !scope.getBinding(name.name)
    const name = isMember(callee) ? keyName(callee) : isGlobal(callee) ? callee.name : undefined
    if (CLONES.has(name ?? '')) return () => void (args[0] = through('snapshot', args[0]))
    if (!isMember(callee)) return undefined
    if (name === 'is' && isGlobal(callee.object) && callee.object.name === 'Object' && mayDiffer(args, scope)) {
      return () => args.forEach((argument, index) => (args[index] = through('toRaw', argument)))
    }
    // A call around the middle of an optional chain would end its short circuit.
    const isInChain = callee.type === 'OptionalMemberExpression' && !callee.optional
    const isOptional = node.type === 'OptionalCallExpression' && node.optional
    if (!SEARCHES.has(name ?? '') || isInChain || isOptional || callee.object.type === 'Super') return undefined
    if (isDeepState(callee.object, scope, script) || !mayBeObject(callee.object, scope, script)) return undefined
    if (!mayDiffer([args[0]], scope)) return undefined
    return () => void (callee.object = through('byIdentity', callee.object))
  }

  return script.identityUses.flatMap(({ node, scope }): Edit | Edit[] => {
    if (node.type === 'BinaryExpression') {
      if (!EQUALITIES.has(node.operator) || !mayDiffer([node.left, node.right], scope)) return []
      return () => {
        node.left = through('toRaw', node.left)
        node.right = through('toRaw', node.right)
      }
    }
    if (node.type !== 'SwitchStatement') return planCall(node, scope) ?? []
    const cases = node.cases.filter(({ test }) => test && mayDiffer([node.discriminant, test], scope))
    if (cases.length === 0) return []
    return () => {
      node.discriminant = through('toRaw', node.discriminant)
      for (const each of cases) each.test = through('toRaw', each.test!)
    }
  })
}

function mayBeObject(node: t.Node, scope: Scope, script: Script): boolean {
  if (node.type === 'SpreadElement' || (isMember(node) && keyName(node) === 'length')) return false
  const binding = node.type === 'Identifier' ? scope.getBinding(node.name) : undefined
  return stateOf(binding, script) !== undefined || shapeOf(node, scope) !== 'primitive'
}

/** Deep state does its own searches by identity. */
function isDeepState(node: t.Node, scope: Scope, script: Script): boolean {
  const state = node.type === 'Identifier' ? stateOf(scope.getBinding(node.name), script) : undefined
  return state?.kind === 'object' || state?.kind === 'store' || state?.deep === true
}

/** In a file with no deep state, a proxy comes from props, from an import, or as a row of either. */
function comesFromOutside(node: t.Node, scope: Scope, script: Script): boolean {
  const root = rootOf(node)
  if (root.type !== 'Identifier') return false
  const binding = scope.getBinding(root.name)
  if (isProps(root, scope, script) || stateOf(binding, script)?.kind === 'part') return true
  return binding?.kind === 'module' || (!!binding && root === node && !!notesOf(binding.path.node).receives)
}
