// Tells the objects that are state from those that may be part of the DOM.
import type { Binding, NodePath, Scope } from '@babel/traverse'
import type * as t from '@babel/types'
import { notesOf } from '../../notes'
import { words } from '../../vocabulary/html'
import { helperCalled } from './helpers'
import { isCall, isMember } from './paths'
import type { Script } from './script'

/**
 * - `state`: state that starts as data, a loop's row, or a part of either.
 * - `plain`: data that is not state.
 * - `outside`: an element, or what a global or an import gives.
 * - `unknown`: any of these, as a parameter is.
 */
export type Origin = 'state' | 'plain' | 'outside' | 'unknown'

/** The globals that have nothing to do with the page. */
export const LANGUAGE_GLOBALS = words(
  'undefined NaN Infinity Math Number String Boolean BigInt Array Object JSON Date Set Map parseInt parseFloat isNaN',
)

const DOM_ONLY_PROPERTY = new RegExp(
  '^(?:(?:offset|client|scroll|natural|video)[A-Z].*|selection(?:Start|End|Direction)|(?:inner|outer)[A-Z].*|' +
    '(?:first|last)(?:Element)?Child|(?:next|previous)(?:Element)?Sibling|parent(?:Node|Element)|child(?:Nodes|ElementCount)|' +
    'textContent|nodeValue|className|classList|dataset|isConnected|shadowRoot|ownerDocument|activeElement|' +
    '(?:current|related)Target|selected(?:Index|Options)|valueAs.*|validity|validationMessage|aria[A-Z].*)$',
)

/** Elements and events have these, but so does much data. */
const DOM_PROPERTIES = words(
  'target value checked indeterminate disabled hidden style children attributes elements options form files cells ' +
    'src href width height tabIndex currentTime',
)

const GIVE_PRIMITIVES = words('value checked textContent valueAsNumber')

export function isDomProperty(name: string, origin: Origin): boolean {
  return DOM_ONLY_PROPERTY.test(name) || (origin === 'unknown' && DOM_PROPERTIES.has(name))
}

/** How many aliases are followed, which also ends cycles. */
const MAX_ALIASES = 4

export function originOf(node: t.Node, scope: Scope, script: Script, reach = MAX_ALIASES): Origin {
  if (isMember(node)) {
    const origin = originOf(node.object, scope, script, reach)
    const name = !node.computed && node.property.type === 'Identifier' ? node.property.name : ''
    if (origin !== 'outside' && !isDomProperty(name, origin)) return origin
    return GIVE_PRIMITIVES.has(name) ? 'unknown' : 'outside'
  }
  if (isCall(node)) {
    const origin = originOf(node.callee, scope, script, reach)
    // A plain list or an imported function may well give a row of state.
    if (origin === 'plain' || (origin === 'outside' && !isMember(node.callee))) return 'unknown'
    return origin
  }
  if (node.type !== 'Identifier') return isData(node) ? 'plain' : 'unknown'
  const binding = scope.getBinding(node.name)
  if (!binding) return LANGUAGE_GLOBALS.has(node.name) ? 'plain' : 'outside'
  return reach > 0 ? originOfBinding(binding, script, reach - 1) : 'unknown'
}

function isData(node: t.Node): boolean {
  if (node.type === 'NewExpression') return node.callee.type === 'Identifier' && LANGUAGE_GLOBALS.has(node.callee.name)
  return node.type === 'ArrayExpression' || node.type === 'ObjectExpression'
}

function originOfBinding(binding: Binding, script: Script, reach: number): Origin {
  const { node } = binding.path
  const writes = script.writesTo.get(binding) ?? []
  const kind = script.states.get(binding)?.kind
  if (binding.kind === 'module' || kind === 'resource') return 'outside'
  const isGivenElement = ({ node, parent, scope }: NodePath): boolean =>
    notesOf(node).whole === 'ref' ||
    (parent.type === 'AssignmentExpression' && originOf(parent.right, scope, script, 0) === 'outside')
  if (writes.some(isGivenElement)) return 'outside'
  if (kind === 'store' || notesOf(node).receives) return 'state'
  if (node.type !== 'VariableDeclarator' || !node.init) return 'unknown'
  const isHelper = helperCalled(node.init, binding.scope, script) !== undefined
  const value = isHelper ? (node.init as t.CallExpression).arguments[0] : node.init
  const origin = value ? originOf(value, binding.scope, script, reach) : 'unknown'
  if (origin !== 'plain') return kind && origin === 'outside' && isImported(value, binding.scope) ? 'unknown' : origin
  if (kind) return 'state'
  return node.id.type === 'Identifier' ? 'plain' : 'unknown'
}

const isImported = (node: t.Node, scope: Scope): boolean =>
  node.type === 'Identifier' && scope.getBinding(node.name)?.kind === 'module'
