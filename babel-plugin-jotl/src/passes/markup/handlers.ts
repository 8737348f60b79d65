import type * as t from '@babel/types'
import type { Context } from '../../context'
import { arrow, at, attribute, call, identifier, keyOf, valueOf } from '../../nodes'
import { note, notesOf } from '../../notes'

/** `on_key_down` is Solid's `onKeyDown`, and `on_press` a click. */
export function eventAttribute(name: string): string {
  return name === 'on_press'
    ? 'onClick'
    : name.toLowerCase().replace(/_+(.?)/g, (_, letter: string) => letter.toUpperCase())
}

const isFunction = ({ type }: t.Node): boolean => type === 'ArrowFunctionExpression' || type === 'FunctionExpression'

/** `@remove($row.id)`: a call that is to run at the event. */
export function isDeferredCall(value: t.Expression): value is t.CallExpression | t.OptionalCallExpression {
  if (value.type !== 'CallExpression' && value.type !== 'OptionalCallExpression') return false
  let root: t.Node = value.callee
  while (root.type === 'MemberExpression' || root.type === 'OptionalMemberExpression') root = root.object
  const { sigil } = notesOf(root)
  return sigil === '@' || sigil === '$' || (sigil === '&' && root !== value.callee)
}

export function checkHandler(node: t.JSXAttribute, context: Context): boolean {
  const { type } = valueOf(node)
  const isText = type === 'StringLiteral' || type === 'TemplateLiteral' || !node.value
  if (isText) context.reporter.report('handler-as-text', node, keyOf(node)!)
  return !isText
}

/** An element's handler. Solid listens for touches on the document, where a listener cannot cancel the event. */
export function lowerElementHandler(node: t.JSXAttribute, context: Context): t.JSXAttribute {
  const lowered = lowerHandler(node, context)
  const touch = touchEventOf(keyOf(lowered)!, context)
  if (!touch) return lowered
  const value = valueOf(lowered)
  return at(node, attribute(`on:${touch}`, isFunction(value) ? value : readAnew(value, context)))
}

export function touchEventOf(name: string, { settings }: Context): string | undefined {
  return settings.generate === 'universal' ? undefined : /^on(touchstart|touchmove)$/.exec(name.toLowerCase())?.[1]
}

/** An element's handler, whose expression is read anew at each event. */
export function lowerHandler(node: t.JSXAttribute, context: Context): t.JSXAttribute {
  const name = keyOf(node)!
  const value = valueOf(node)
  const solidName = name.startsWith('on_') ? eventAttribute(name) : name
  const solidForm = solidName === name && (value.type === 'ArrayExpression' || name.includes(':'))
  let handler = value
  if (isDeferredCall(value)) handler = defer(value, context)
  else if (solidForm || value.type === 'ArrayExpression') note(value, { whole: 'prop' })
  else if (value.type === 'Identifier') note(value, { whole: 'handler', written: name })
  else if (!isFunction(value)) handler = readAnew(value, context)
  return at(node, attribute(solidName, handler))
}

/** A component's handler is a prop, which Solid reads anew as it is. Only a call has to wait. */
export function handlerProp(value: t.Expression, context: Context): t.Expression {
  if (isDeferredCall(value)) return defer(value, context)
  const acts = ['CallExpression', 'AssignmentExpression', 'UpdateExpression'].includes(value.type)
  return acts ? readAnew(value, context) : note(value, { whole: 'prop' })
}

function defer(value: t.CallExpression | t.OptionalCallExpression, context: Context): t.Expression {
  const event = context.localName('event')
  return at(value, arrow([identifier(event)], { ...value, arguments: [...value.arguments, identifier(event)] }))
}

export function readAnew(value: t.Expression, context: Context): t.Expression {
  const event = context.localName('event')
  const run = call(context.helper('handle'), [note(value, { whole: 'prop' }), identifier(event)])
  return at(value, arrow([identifier(event)], run))
}
