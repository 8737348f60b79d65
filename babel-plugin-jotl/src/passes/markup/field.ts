import type * as t from '@babel/types'
import {
  array,
  arrow,
  at,
  attribute,
  boolean,
  call,
  clone,
  conditional,
  container,
  element,
  findAttribute,
  fragment,
  identifier,
  keyOf,
  string,
  stringOf,
  valueOf,
} from '../../nodes'
import type { Attribute, Child } from '../../nodes'
import { note } from '../../notes'
import { words } from '../../vocabulary/html'
import type { Place } from './place'
import { givenValue, isSpread } from './spread'
import { renderFunctionOf, showsOnly, trimmed } from './written'

const OPTION_TAGS = words('jotl:item option optgroup')
const OPTION_OR_SLOT_TAGS = words('jotl:item option optgroup slot')
const OWN_ATTRIBUTES = ['label', 'help', 'type', 'options']
/** The types that are an element of their own, and take the content that a spread forwards. */
const ELEMENT_TYPES = ['select', 'textarea']
/** The types whose label follows the control. */
const TOGGLE_TYPES = ['checkbox', 'radio']

/** Writes a `field` out as a `label` around its control, which are then lowered like any others. */
export function expandField(node: t.JSXElement, place: Place): t.JSXElement {
  const { attributes } = node.openingElement
  const type = typeOf(attributes)
  const types = literalsOf(type)
  /** What to show only if the type is among these, or else only if it is not. */
  const forTypes = (names: string[], isAmong: boolean, content: () => Child[]): Child[] => {
    const outcomes = new Set(types?.map((each) => names.includes(each)))
    if (outcomes.size === 1) return outcomes.has(isAmong) ? content() : []
    const test = call(place.context.helper('isChosen'), [array(names.map(string)), clone(type)])
    return when(isAmong ? test : conditional(test, boolean(false), boolean(true)), content(), node)
  }

  // A slot is the label's text, unless `label` gives that.
  const hasOptionSlot = types?.join() === 'select' && findAttribute(attributes, 'label') !== undefined
  const isOption = (child: Child): boolean =>
    (types?.includes('select') ?? true) && showsOnly(child, hasOptionSlot ? OPTION_OR_SLOT_TAGS : OPTION_TAGS)
  const label = renderFunctionOf(node) ? undefined : givenValue(attributes, 'label')
  const forwarded = node.children.length === 0 ? givenValue(attributes.filter(isSpread), 'children') : undefined
  const text = (): Child[] => [
    ...(label ? [container(clone(label))] : []),
    ...trimmed(clone(node.children.filter((child) => !isOption(child)))),
    ...(forwarded ? forTypes(ELEMENT_TYPES, false, () => [container(clone(forwarded))]) : []),
  ]

  const children = [
    ...forTypes(TOGGLE_TYPES, false, text),
    ...forTypes(['select'], true, () => [selectOf(node, node.children.filter(isOption), forwarded, place)]),
    ...forTypes(['textarea'], true, () => [controlOf(node, 'textarea', [], [])]),
    ...forTypes(ELEMENT_TYPES, false, () => [controlOf(node, 'input', [attribute('type', clone(type))], [])]),
    ...forTypes(TOGGLE_TYPES, true, text),
    ...helpOf(node),
  ]
  return note(at(node, element('label', [], children)), { written: 'field' })
}

/** A written `select` or `textarea` is final, like a tag. Any other type is a default that a spread may replace. */
function typeOf(attributes: Attribute[]): t.Expression {
  const written = findAttribute(attributes, 'type')
  if (written && ELEMENT_TYPES.includes(stringOf(written) ?? '')) return valueOf(written)
  return givenValue(written ? attributes : [attribute('type', 'text'), ...attributes], 'type')!
}

/** Every string that an expression may give, if the source shows them. */
function literalsOf(value: t.Expression): string[] | undefined {
  if (value.type === 'StringLiteral') return [value.value]
  if (value.type !== 'ConditionalExpression') return undefined
  const [yes, no] = [literalsOf(value.consequent), literalsOf(value.alternate)]
  return yes && no && [...yes, ...no]
}

function when(test: t.Expression, content: Child[], node: t.JSXElement): Child[] {
  if (content.length === 0) return []
  const branch = at(node, element('jotl:branch', [attribute('when', at(node, test))], content))
  return [at(node, element('jotl:if', [], [branch]))]
}

function controlOf(node: t.JSXElement, tag: string, first: Attribute[], children: Child[]): t.JSXElement {
  const { attributes } = node.openingElement
  const omits = tag === 'input' ? [...OWN_ATTRIBUTES, 'children'] : OWN_ATTRIBUTES
  // With a computed type, a `value` beside `bind` is meant for a checkbox or a radio.
  const dropsValue =
    tag !== 'input' && findAttribute(attributes, 'bind') && !stringOf(findAttribute(attributes, 'type'))
  const isOwn = (name = ''): boolean => OWN_ATTRIBUTES.includes(name) || (name === 'value' && !!dropsValue)
  const passed = clone(attributes.filter((each) => !isOwn(keyOf(each))))
  for (const spread of passed.filter(isSpread)) note(spread, { omits })
  const control = at(node, element(tag, [...first, ...passed], children))
  at(node.openingElement, control.openingElement)
  return note(control, { written: 'field', item: tag === 'select' ? 'option' : undefined })
}

function selectOf(node: t.JSXElement, written: Child[], forwarded: t.Expression | undefined, place: Place): Child {
  const list = givenValue(node.openingElement.attributes, 'options')
  const options = forwarded ? [container(clone(forwarded))] : written
  return controlOf(node, 'select', [], list ? [...options, optionsFrom(list, node, place)] : options)
}

function helpOf(node: t.JSXElement): Child[] {
  const help = givenValue(node.openingElement.attributes, 'help')
  if (!help) return []
  const hint = at(node, element('small', [attribute('class', 'jotl-help')], [container(help)]))
  return help.type === 'StringLiteral' || help.type === 'TemplateLiteral' ? [hint] : when(clone(help), [hint], node)
}

function optionsFrom(list: t.Expression, node: t.JSXElement, { context }: Place): t.JSXElement {
  const name = context.localName('option')
  const read = (helper: string): t.Expression => call(context.helper(helper), [identifier(name)])
  const option = element('option', [attribute('value', read('optionValue'))], [container(read('optionLabel'))])
  const row = note(arrow([identifier(name)], fragment([option])), { renders: true })
  return at(node, element('jotl:for', [attribute('each', list)], [container(row)]))
}
