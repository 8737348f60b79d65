// The functions that a script can use with no import.
import type { NodePath, Scope } from '@babel/traverse'
import type * as t from '@babel/types'
import { notesOf } from '../../notes'
import { importOf } from './paths'
import type { Script } from './script'

/** Each helper, and the function of Solid's or the runtime's that it stands for. */
export const HELPERS = {
  signal: 'createSignal',
  memo: 'createMemo',
  resource: 'createResource',
  effect: 'createWatcher',
  store: 'reactive',
  selector: 'createSelector',
  deferred: 'createDeferred',
  on_mount: 'onMount',
  on_cleanup: 'onCleanup',
}

export type Helper = keyof typeof HELPERS

/** Whether a module is one of Solid's, or JOTL's runtime. */
export const isSolid = (from: string): boolean => /^(solid-js($|\/)|jotl-runtime$|jotl\/runtime$)/.test(from)

/** The helper that a name means: it is not bound at all, or is imported from Solid or the runtime. */
export function helperNamed(name: string, scope: Scope, { context }: Script): Helper | undefined {
  const binding = scope.getBinding(name)
  if (binding) {
    const source = importOf(binding)
    if (!source || !(isSolid(source.from) || source.from === context.settings.runtime)) return undefined
    name = source.name
  }
  return Object.hasOwn(HELPERS, name) ? (name as Helper) : undefined
}

export function helperAt({ node, scope }: NodePath<t.Identifier>, script: Script): Helper | undefined {
  const { sigil, lone } = notesOf(node)
  return sigil || lone ? undefined : helperNamed(node.name, scope, script)
}

/** The helper that an expression calls. */
export function helperCalled(node: t.Node | undefined, scope: Scope, script: Script): Helper | undefined {
  if (node?.type !== 'CallExpression' || node.callee.type !== 'Identifier') return undefined
  return helperNamed(node.callee.name, scope, script)
}

/** Whether an earlier pass made this call, to a function of Solid's or the runtime's. */
export function isGeneratedCall(node: t.Node, { context }: Script): node is t.CallExpression & { generated?: never } {
  return node.type === 'CallExpression' && node.callee.type === 'Identifier' && context.isHelper(node.callee.name)
}
