// Turns each assignment to state into a call of its setter, with JavaScript's value, order and short-circuit.
import type { Binding, NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import type { ReadOnly } from '../../diagnostics/catalogue/script'
import { arrow, at, call, identifier, member } from '../../nodes'
import { notesOf } from '../../notes'
import { isValueUnused, put, writerOf } from './paths'
import { companion, stateOf, type Edit, type Script, type State } from './script'
import { contains, isLogicalAssignment, mayBeFunction, shapeOf } from './shapes'

type Target = NodePath<t.Identifier>

/** The pieces that a write to one name is built from. */
interface Setter {
  /** Calls the setter, which takes a value, or a function from the old value to the new. */
  set(value: t.Expression): t.Expression
  /** Calls a helper of the runtime with the setter. */
  through(helper: string, ...rest: t.Expression[]): t.Expression
  /** The value now, subscribing to nothing. */
  peek(): t.Expression
  /** The parameter of a generated function. */
  parameter(): t.Identifier
}

export function planWrites(script: Script): Edit[] {
  const parameter = (): t.Identifier => identifier(script.context.localName('value'))
  const edits = script.writes.flatMap(({ path, binding }) => {
    if (!binding || !checkWritable(path, binding, script)) return []
    const state = stateOf(binding, script)
    if (state) return planWrite(path, setterFor(path.node, state, parameter, script))
    if (writerOf(path)) return []
    const right = parameter()
    return () =>
      put(path, arrow([parameter()], { type: 'AssignmentExpression', operator: '=', left: path.node, right }))
  })
  // Last first, since an assignment's target comes before the assignments in its value.
  return edits.reverse()
}

function whyReadOnly(binding: Binding, script: Script): ReadOnly | undefined {
  const kind = stateOf(binding, script)?.kind
  if (kind === 'memo') return 'memo'
  if (notesOf(binding.path.node).receives) return 'row'
  if (kind === 'part') return 'prop'
  if (binding.kind === 'module') return 'import'
  return binding.kind === 'const' ? 'const' : undefined
}

function checkWritable(target: Target, binding: Binding, script: Script): boolean {
  const why = whyReadOnly(binding, script)
  if (!why) return true
  const { node } = target
  const writer = writerOf(target)
  const attribute = writer ? notesOf(writer.node).binds && 'bind' : 'ref'
  if (attribute) script.context.reporter.report('read-only-bind', node, attribute, node.name, why)
  else script.context.reporter.report('read-only-assignment', node, node.name, why)
  return false
}

function setterFor(node: t.Identifier, state: State, parameter: Setter['parameter'], script: Script): Setter {
  const { context } = script
  const name = companion('setter', node.name, state, script)
  const setter = (): t.Identifier => at(node, identifier(name))
  return {
    set: (value) => call(setter(), [value]),
    through: (helper, ...rest) => call(context.helper(helper), [setter(), ...rest]),
    peek: () => (state.kind === 'store' ? node : call(context.helper('untrack'), [node])),
    parameter,
  }
}

function planWrite(target: Target, setter: Setter): Edit {
  const writer = writerOf(target)
  if (!writer) return () => put(target, arrow([setter.parameter()], setter.set(arrow([], setter.parameter()))))
  if (writer.isUpdateExpression()) return planUpdate(writer, setter)
  if (writer.isAssignmentExpression() && writer === target.parentPath) return planAssignment(writer, setter)
  // In a pattern or a loop's head, a property with a setter leaves all the rest to JavaScript.
  return () => put(target, member(setter.through('assignable'), 'value'))
}

function planUpdate(path: NodePath<t.UpdateExpression>, { set, through, parameter }: Setter): Edit {
  const { operator, prefix } = path.node
  if (!prefix && !isValueUnused(path)) {
    return () => put(path, through(operator === '++' ? 'postIncrement' : 'postDecrement'))
  }
  // `++value`, since `value + 1` would join strings and fail on a BigInt.
  const next: t.Expression = { type: 'UpdateExpression', operator, prefix: true, argument: parameter() }
  return () => put(path, set(arrow([parameter()], next)))
}

function planAssignment(path: NodePath<t.AssignmentExpression>, { set, through, peek, parameter }: Setter): Edit {
  const { node, scope } = path
  const operator = node.operator.slice(0, -1)
  const isPlain = !mayBeFunction(shapeOf(node.right, scope))
  // What awaits or yields cannot move into a function.
  const suspends = contains(node.right, ({ type }) => type === 'AwaitExpression' || type === 'YieldExpression')

  const store = (): t.Expression => {
    if (isPlain) return set(node.right)
    return suspends ? through('assign', node.right) : set(arrow([], node.right))
  }
  const combine = (left: t.Expression): t.Expression =>
    ({ type: 'BinaryExpression', operator, left, right: node.right }) as t.BinaryExpression

  if (node.operator === '=') return () => put(path, store())
  if (isLogicalAssignment(node)) {
    return () => put(path, { type: 'LogicalExpression', operator, left: peek(), right: store() } as t.LogicalExpression)
  }
  return () => put(path, set(suspends ? combine(peek()) : arrow([parameter()], combine(parameter()))))
}
