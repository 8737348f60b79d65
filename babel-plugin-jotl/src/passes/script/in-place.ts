// The warning about a change in place to a signal's value, which the page cannot see.
import type { Binding, NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import { notesOf } from '../../notes'
import { ARRAY_MUTATORS, isChanged } from './mutation'
import { above, initOf, isMember, stepAfter } from './paths'
import type { Script } from './script'
import { shapeOf } from './shapes'

const MUTATORS: Record<string, RegExp> = { Set: /^(add|clear|delete)$/, Map: /^(set|clear|delete)$/, Date: /^set[A-Z]/ }

export function warnOfChangesInPlace(script: Script): void {
  for (const [binding, { kind }] of script.states) if (kind === 'signal') checkSignal(binding, script)
}

/** `Set`, `Map` or `Date`, if the expression makes one. */
function builtInMade(node: t.Node | undefined): string | undefined {
  if (node?.type !== 'NewExpression' || node.callee.type !== 'Identifier') return undefined
  return Object.hasOwn(MUTATORS, node.callee.name) ? node.callee.name : undefined
}

const callsMutator = (value: NodePath, type: string): boolean =>
  above(value).key === 'callee' && MUTATORS[type].test(stepAfter(value) ?? '')

function checkSignal(binding: Binding, script: Script): void {
  const [value, options] = (initOf(binding) as t.CallExpression).arguments
  const type = builtInMade(value)
  const holdsElement = script.writesTo.get(binding)?.some(({ node }) => notesOf(node).whole === 'ref')
  // With `equals: false`, changing the value and assigning it again is Solid's own idiom.
  if (options || holdsElement || (!type && value && shapeOf(value, binding.scope) === 'instance')) return
  for (const reference of binding.referencePaths) {
    const read = reference.key === 'callee' ? above(reference) : reference
    if (type ? callsMutator(read, type) : isChangedBelow(read)) {
      script.context.reporter.report('signal-changed-in-place', reference.node, binding.identifier.name)
    }
  }
}

function isChangedBelow(path: NodePath): boolean {
  for (; path.key === 'object' && isMember(path.parent); path = above(path)) {
    if (isChanged(above(path)) || (above(path).key === 'callee' && ARRAY_MUTATORS.has(stepAfter(path)))) return true
  }
  return false
}
