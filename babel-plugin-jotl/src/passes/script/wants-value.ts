// Where a bare signal is read: the places in which a function makes no sense.
import type { NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import { isComponentName, keyOf, nameOf } from '../../nodes'
import { FLOW_COMPONENTS } from '../../solid'
import { helperCalled, isGeneratedCall } from './helpers'
import { above, keyName, outcomeOf, wholeOf } from './paths'
import { stateOf, type Script } from './script'
import { isLogicalAssignment } from './shapes'

export function wantsValue(reference: NodePath, script: Script): boolean {
  const path = outcomeOf(reference)
  const { parent, key } = path
  switch (parent.type) {
    case 'BinaryExpression':
    case 'ConditionalExpression':
    case 'DoWhileStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
    case 'IfStatement':
    case 'JSXSpreadAttribute':
    case 'LogicalExpression':
    case 'MemberExpression':
    case 'OptionalMemberExpression':
    case 'SpreadElement':
    case 'SwitchCase':
    case 'SwitchStatement':
    case 'UnaryExpression':
    case 'WhileStatement':
      return true
    case 'ForStatement':
      return key === 'test'
    case 'TemplateLiteral':
      // A tag may want the accessor itself, as `jot` and `html` do.
      return above(path).key !== 'quasi'
    case 'VariableDeclarator':
      return parent.id.type !== 'Identifier'
    case 'AssignmentExpression':
      if (parent.operator !== '=' && !isLogicalAssignment(parent)) return true
      return parent.left.type.endsWith('Pattern') || isSignal(parent.left, path, script)
    case 'AssignmentPattern':
      return isSignal(parent.left, path, script)
    case 'CallExpression':
      return key !== 'callee' && isValueArgument(path, parent, script)
    case 'ArrayExpression':
      return isValueEntry(path, above(path), script)
    case 'ObjectProperty':
      return key === 'key' || isValueEntry(path, above(above(path)), script)
    case 'JSXExpressionContainer':
      return isValueInMarkup(above(path), script)
    default:
      return false
  }
}

function isSignal(target: t.Node | null | undefined, { scope }: NodePath, script: Script): boolean {
  if (target?.type === 'AssignmentPattern') target = target.left
  const kind = target?.type === 'Identifier' && stateOf(scope.getBinding(target.name), script)?.kind
  return kind === 'signal' || kind === 'resource'
}

function isValueArgument(path: NodePath, call: t.CallExpression, script: Script): boolean {
  if (isGeneratedCall(call, script)) return !wholeOf(path)
  return path.key === 0 && helperCalled(call, path.scope, script) === 'signal'
}

/** An entry of a literal is read when it goes straight into a signal, `[a, b] = [b, a]`, or into an element. */
function isValueEntry(entry: NodePath, literal: NodePath, script: Script): boolean {
  const { parent } = literal
  if (parent.type === 'AssignmentExpression') return isSignal(targetOf(entry, parent.left), entry, script)
  if (isGeneratedCall(parent, script)) return !wholeOf(literal)
  if (parent.type !== 'JSXExpressionContainer' || above(literal).parent.type !== 'JSXAttribute') return false
  return !wholeOf(literal) && isValueInMarkup(above(literal), script)
}

function targetOf({ key, parent }: NodePath, pattern: t.Node): t.Node | null | undefined {
  if (pattern.type === 'ArrayPattern') return pattern.elements[key as number]
  if (pattern.type !== 'ObjectPattern' || parent.type !== 'ObjectProperty') return undefined
  const properties = pattern.properties.filter((property) => property.type === 'ObjectProperty')
  return properties.find((property) => keyName(property) === keyName(parent))?.value
}

/** Content and the attributes of elements and flow components take values. Any other component may want an accessor. */
function isValueInMarkup(container: NodePath, { context }: Script): boolean {
  const { parent } = container
  if (parent.type !== 'JSXAttribute') return true
  if (/^(use|prop):/.test(keyOf(parent) ?? '')) return false
  const tag = nameOf((above(container).parent as t.JSXOpeningElement).name)
  return !isComponentName(tag) || FLOW_COMPONENTS.has(tag) || context.isHelper(tag)
}
