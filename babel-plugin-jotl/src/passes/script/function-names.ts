// `f = () => {}` names the function `f`. As the argument of a setter it would have no name.
import type * as t from '@babel/types'
import { at, identifier, member } from '../../nodes'
import { stateOf, type Edit, type Script } from './script'
import { isLogicalAssignment } from './shapes'

/** An anonymous function or class becomes `{ name: value }.name`, which names it as a variable would. */
export function withName(value: t.Expression, name: string): t.Expression {
  const isAnonymous =
    value.type === 'ArrowFunctionExpression' ||
    ((value.type === 'FunctionExpression' || value.type === 'ClassExpression') && !value.id)
  if (!isAnonymous) return value
  const property: t.ObjectProperty = {
    type: 'ObjectProperty',
    key: identifier(name),
    value,
    computed: false,
    shorthand: false,
  }
  return at(value, member({ type: 'ObjectExpression', properties: [property] }, name))
}

export function planFunctionNames(script: Script): Edit[] {
  return script.writes.flatMap(({ path: { node, parent, key }, binding }) => {
    if (key !== 'left' || stateOf(binding, script)?.kind !== 'variable') return []
    const assigns = parent.type === 'AssignmentExpression' && (parent.operator === '=' || isLogicalAssignment(parent))
    if (!assigns && parent.type !== 'AssignmentPattern') return []
    return () => void (parent.right = withName(parent.right, node.name))
  })
}
