// `bind`, and the values of controls that HTML keeps elsewhere than in a `value` attribute.
import type * as t from '@babel/types'
import type { Context } from '../../context'
import {
  array,
  arrow,
  at,
  attribute,
  call,
  clone,
  container,
  findAttribute,
  identifier,
  isComponentName,
  string,
  tagOf,
  takeAttribute,
  textOf,
  toExpression,
  valueOf,
} from '../../nodes'
import type { Attribute, Child } from '../../nodes'
import { note, notesOf } from '../../notes'
import type { Place } from './place'
import type { Resolved } from './resolve-tag'
import { givenValue, isSpread } from './spread'

/** Rewrites the attributes of a control, and gives its content. `inside` is the place of that content. */
export function lowerControl({ html, attributes }: Resolved, children: Child[], inside: Place): Child[] {
  const { context, selected } = inside
  if (context.settings.generate === 'universal' && !findAttribute(attributes, 'bind')) return children
  if (html === 'option' && selected) selectIfChosen(attributes, children, selected, context)
  if (attributes.length === 0) return children
  const bound = takeBinding(html, attributes, inside)
  if (html === 'input' && bound) showBound(attributes, bound, context)
  if (html !== 'select' && html !== 'textarea') return children

  const shown = bound ?? givenValue(attributes, 'value')
  const given = takeAttribute(attributes, 'value')
  if (bound && given) context.reporter.report('bind-conflict', given, 'value')
  if (!shown) return children
  const forwarded = children.length === 0 ? givenValue(attributes.filter(isSpread), 'children') : undefined
  if (html === 'select') {
    inside.selected = note(clone(shown), { bound: !!bound, spread: !bound && !given })
    return forwarded ? [container(forwarded)] : children
  }
  if (bound) return [container(initially(bound, context))]
  if (given && valueOf(given).type !== 'StringLiteral') {
    attributes.push(mirror('value', call(context.helper('joinText'), [clone(shown)])))
  }
  if (given) return [container(shown)]
  // A spread sets `value` as a property, which the server cannot write.
  return forwarded
    ? [container({ type: 'LogicalExpression', operator: '??', left: shown, right: forwarded })]
    : children
}

/** Shows a select's value among the options that its lowered content does not spell out, such as those of a slot. */
export function selectAmongUnseen({ attributes }: Resolved, children: Child[], { context, selected }: Place): Child[] {
  if (!selected) return children
  const isUnseen = (child: Child): boolean => hasUnseenOptions(child, context)
  const mayOmit = notesOf(selected).spread || attributes.some(isSpread)
  if (!notesOf(selected).bound && (mayOmit || children.some(isUnseen))) {
    const directive = attribute(`use:${context.helper('selectValue').name}`, clone(selected))
    attributes.push(note(directive, { mirrors: true }))
  }
  return children.map((child) => {
    if (!isUnseen(child)) return child
    const args = [arrow([], clone(selected)), toExpression([child])]
    return at(child, container(at(child, call(context.helper('withSelected'), args))))
  })
}

function hasUnseenOptions(node: t.Node, context: Context): boolean {
  const within = (part: t.Node): boolean => hasUnseenOptions(part, context)
  switch (node.type) {
    case 'JSXExpressionContainer':
      return within(node.expression)
    case 'ArrowFunctionExpression':
      return within(node.body)
    case 'JSXFragment':
      return node.children.some(within)
    case 'JSXElement': {
      const tag = tagOf(node)
      if (!isComponentName(tag)) return tag !== 'option' && node.children.some(within)
      const { attributes } = node.openingElement
      if (!context.isHelper(tag) || findAttribute(attributes, 'content')) return true
      const fallback = findAttribute(attributes, 'fallback')
      return node.children.some(within) || (!!fallback && within(valueOf(fallback)))
    }
    default:
      return node.type !== 'StringLiteral' && node.type !== 'JSXText'
  }
}

/** Once a user has touched a control, its attribute no longer decides what it shows. */
export function mirror(name: string, value: t.Expression): t.JSXAttribute {
  return note(attribute(`prop:${name}`, value), { mirrors: true })
}

/** Turns `bind` into the directive that keeps both sides in step, and gives the bound value. */
function takeBinding(html: string, attributes: Attribute[], { context, parent }: Place): t.Expression | undefined {
  const bind = takeAttribute(attributes, 'bind')
  if (!bind) return undefined
  const target = valueOf(bind)
  if (html !== 'input' && html !== 'select' && html !== 'textarea') {
    context.reporter.report('bind-element', bind, parent!.written)
  } else if (target.type !== 'Identifier' && target.type !== 'MemberExpression')
    context.reporter.report('bind-target', bind)
  else {
    const name = context.localName('entered')
    const write: t.AssignmentExpression = {
      type: 'AssignmentExpression',
      operator: '=',
      left: clone(target),
      right: identifier(name),
    }
    const access = array([
      arrow([], clone(target)),
      arrow([identifier(name)], note(at(target, write), { binds: true })),
    ])
    attributes.push(at(bind, attribute(`use:${context.helper('bindControl').name}`, access)))
    return target
  }
  return undefined
}

/** The attribute is what the server writes. In the browser the directive takes over, so it is set only once. */
function initially(value: t.Expression, context: Context): t.Expression {
  return at(value, call(context.helper('untrack'), [arrow([], value)]))
}

function showBound(attributes: Attribute[], bound: t.Expression, context: Context): void {
  const given = givenValue(attributes, 'type')
  if (given && given.type !== 'StringLiteral') return showBoundOfAnyType(attributes, given, bound, context)
  const type = given?.value
  const name = type === 'checkbox' || type === 'radio' ? 'checked' : 'value'
  const conflict = findAttribute(attributes, name)
  if (conflict) context.reporter.report('bind-conflict', conflict, name)
  if (type === 'file') return
  if (name === 'value') {
    attributes.push(attribute('attr:value', initially(bound, context)))
    return
  }
  const own = givenValue(attributes, 'value')
  const checked = call(context.helper(type === 'radio' ? 'isChosen' : 'isTicked'), [bound, own ?? string('on')])
  attributes.push(attribute('bool:checked', initially(checked, context)))
  if (own) keepType(attributes, own, context)
}

/** With a computed `type`, only the running page can tell whether the variable is the text or the tick. */
function showBoundOfAnyType(attributes: Attribute[], type: t.Expression, bound: t.Expression, context: Context): void {
  const own = givenValue(attributes, 'value')
  const checked = call(context.helper('isChecked'), [clone(type), clone(bound), own ?? string('on')])
  attributes.push(attribute('bool:checked', initially(checked, context)))
  if (own) keepType(attributes, own, context)
  if (findAttribute(attributes, 'value')) return
  attributes.push(attribute('attr:value', initially(call(context.helper('boundText'), [type, bound]), context)))
}

/** Lets `bind` give back a number as a number, even to a variable that is still `null` or an empty array. */
function keepType(attributes: Attribute[], value: t.Expression, context: Context): void {
  if (value.type === 'StringLiteral' || value.type === 'TemplateLiteral') return
  attributes.push(attribute(`use:${context.helper('ownValue').name}`, clone(value)))
}

function selectIfChosen(attributes: Attribute[], children: Child[], selected: t.Expression, context: Context): void {
  if (notesOf(selected).spread && findAttribute(attributes, 'selected')) return
  const given = findAttribute(attributes, 'value')
  const parts = children.flatMap((child) =>
    child.type === 'JSXExpressionContainer' ? [clone(child.expression as t.Expression)] : [],
  )
  const text = children.length === 1 ? textOf(children[0]) : undefined
  let own: t.Expression
  if (given) own = clone(valueOf(given))
  else own = text === undefined ? call(context.helper('joinText'), parts) : string(text)
  takeAttribute(attributes, 'selected')
  if (given && notesOf(selected).bound) keepType(attributes, own, context)
  if (own.type !== 'StringLiteral' || selected.type !== 'StringLiteral') {
    attributes.push(attribute('selected', call(context.helper('isChosen'), [clone(selected), own])))
  } else if (own.value === selected.value) attributes.push(attribute('selected'))
}
