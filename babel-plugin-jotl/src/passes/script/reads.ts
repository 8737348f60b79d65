// Makes each read give the value: it calls an accessor, or unwraps at run time what may be one.
import type { Binding, NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import { arrow, at, call, identifier } from '../../nodes'
import { notesOf } from '../../notes'
import { isProps } from './bindings'
import { helperCalled } from './helpers'
import { above, current, importOf, initOf, isCall, isCallee, isCapitalised, put, stepAfter, wholeOf } from './paths'
import { companion, isAccessor, isHiddenAccessor, stateOf, type Edit, type Script, type State } from './script'
import { isDerivedSignal, shapeOfBinding } from './shapes'
import { wantsValue } from './wants-value'

type Reference = NodePath<t.Identifier>

export function planReads(script: Script): Edit[] {
  const edits: Edit[] = []
  for (const { path, binding } of script.reads) {
    if (!binding || path.parent.type === 'ExportSpecifier') continue
    const before = edits.length
    edits.push(...planRead(path, binding, script))
    // Beside a spread, an attribute's value is what a getter returns.
    const isAttribute = path.parent.type === 'JSXExpressionContainer' || path.parent.type === 'ReturnStatement'
    const isHandler = notesOf(path.node).whole === 'handler' && isAttribute
    if (!isHandler || (edits.length === before && binding.constant)) continue
    // Solid looks a handler up once, and this one can change.
    const name = script.context.localName('event')
    const handle = script.context.helper('handle')
    edits.push(() => put(path, arrow([identifier(name)], call(handle, [current(path), identifier(name)]))))
  }
  return edits
}

const callIt =
  (path: NodePath): Edit =>
  () =>
    put(path, call(current(path), []))

const passTo =
  (helper: string, path: NodePath, { context }: Script): Edit =>
  () =>
    put(path, call(context.helper(helper), [current(path)]))

const rename =
  (path: NodePath, name: string): Edit =>
  () =>
    put(path, at(path.node, identifier(name)))

/** Whether it is called as an accessor is, with no arguments. */
const isCalledBare = ({ key, parent }: NodePath): boolean =>
  key === 'callee' && isCall(parent) && parent.arguments.length === 0

function planRead(path: Reference, binding: Binding, script: Script): Edit[] {
  const state = stateOf(binding, script)
  const { receives } = notesOf(binding.path.node)
  if (state && isAccessor(state)) return readAccessor(path, state, script)
  if (state && state.kind !== 'part' && isInOwnPattern(path, binding, script)) {
    return [rename(path, companion('initial', path.node.name, state, script))]
  }
  if (isHiddenAccessor(state)) return [callIt(path), ...(receives === 'unknown' ? unwrap(path, script) : [])]
  if (state?.kind === 'object' && isDateHandedOn(path, binding)) return [passTo('reactive', path, script)]
  if (receives) {
    if (receives === 'unknown') return unwrap(path, script)
    return receives === 'accessor' && !isCalledBare(path) ? [callIt(path)] : []
  }
  return notesOf(path.node).sigil === '&' ? readUnknown(path, binding, script) : []
}

/** `new Date(day)` calls no method of `day`, so the read itself has to subscribe. */
function isDateHandedOn(path: Reference, binding: Binding): boolean {
  const makesDate = (node?: t.Node): boolean =>
    node?.type === 'NewExpression' && node.callee.type === 'Identifier' && node.callee.name === 'Date'
  return makesDate(path.parent) || (makesDate(initOf(binding)) && path.key !== 'object' && path.isExpression())
}

/** In `let { a, b = a } = object`, the second `a` is read before its signal exists. */
function isInOwnPattern(path: Reference, { path: declarator }: Binding, script: Script): boolean {
  if (!declarator.isVariableDeclarator() || declarator.node.id.type === 'Identifier') return false
  if (script.propsPatterns.has(declarator)) return false
  return path.getFunctionParent() === declarator.getFunctionParent() && path.isDescendant(declarator.get('id'))
}

function readAccessor(path: Reference, state: State, script: Script): Edit[] {
  const { sigil, whole } = notesOf(path.node)
  if (state.kind === 'resource') {
    const step = stepAfter(path)
    if (step === 'refetch') return [rename(above(path), companion('refetch', path.node.name, state, script))]
    if (step === 'loading' || step === 'error' || (!sigil && (step === 'state' || step === 'latest'))) return []
  }
  const reads = sigil ? !isCalledBare(path) : whole === 'handler' || wantsValue(path, script)
  return reads ? [callIt(path)] : []
}

/** `&name`, where the name is not state of this file. */
function readUnknown(path: Reference, binding: Binding, script: Script): Edit[] {
  const source = importOf(binding)
  if (source?.name === '*') return stepAfter(path) ? unwrap(above(path), script, stepAfter(path)) : []
  if (isDerivedSignal(binding)) return mayUnwrap(path, path.node.name) ? [callIt(path)] : []
  const isKnown =
    shapeOfBinding(binding) !== 'unknown' ||
    isProps(path.node, path.scope, script) ||
    helperCalled(initOf(binding), binding.scope, script) ||
    source?.from.endsWith('.json')
  return isKnown ? [] : unwrap(path, script)
}

const mayUnwrap = (path: NodePath, name: string): boolean => !isCapitalised(name) && !isCallee(path) && !wholeOf(path)

function unwrap(path: NodePath, script: Script, name = (path.node as t.Identifier).name): Edit[] {
  if (!mayUnwrap(path, name)) return []
  const step = stepAfter(path)
  return [passTo(step === 'loading' || step === 'error' ? 'unwrapUnlessResource' : 'unwrap', path, script)]
}
