import type * as t from '@babel/types'
import {
  arrow,
  at,
  attribute,
  call,
  container,
  element,
  findAttribute,
  fragment,
  identifier,
  stringOf,
  takeAttribute,
  valueOf,
} from '../../nodes'
import type { Child } from '../../nodes'
import { note } from '../../notes'
import { words } from '../../vocabulary/html'
import type { Place } from './place'
import { renderFunctionOf, showsOnly, trimmed } from './written'

const OPTION_TAGS = words('jotl:item option optgroup')

/** Writes a `field` out as a `label` around its control, which are then lowered like any others. */
export function expandField(node: t.JSXElement, place: Place): t.JSXElement {
  const attributes = [...node.openingElement.attributes]
  const label = takeAttribute(attributes, 'label')
  const help = takeAttribute(attributes, 'help')
  const typeAttribute = findAttribute(attributes, 'type')
  const type = stringOf(typeAttribute)
  const tag = type === 'select' || type === 'textarea' ? type : 'input'
  if (tag !== 'input') takeAttribute(attributes, 'type')
  else if (!typeAttribute) attributes.unshift(attribute('type', 'text'))

  const isOption = (child: Child): boolean => tag === 'select' && showsOnly(child, OPTION_TAGS)
  const options = node.children.filter(isOption)
  const list = tag === 'select' ? takeAttribute(attributes, 'options') : undefined
  if (list) options.push(optionsFrom(list, place))
  const control = note(at(node, element(tag, attributes, options)), {
    written: 'field',
    item: tag === 'select' ? 'option' : undefined,
  })
  at(node.openingElement, control.openingElement)

  const text = trimmed(node.children.filter((child) => !isOption(child)))
  if (label && !renderFunctionOf(node)) text.unshift(container(valueOf(label)))
  const children = type === 'checkbox' || type === 'radio' ? [control, ...text] : [...text, control]
  if (help) children.push(at(help, element('small', [attribute('class', 'jotl-help')], [container(valueOf(help))])))
  return note(at(node, element('label', [], children)), { written: 'field' })
}

function optionsFrom(list: t.JSXAttribute, { context }: Place): t.JSXElement {
  const name = context.localName('option')
  const read = (helper: string): t.Expression => call(context.helper(helper), [identifier(name)])
  const option = element('option', [attribute('value', read('optionValue'))], [container(read('optionLabel'))])
  const row = note(arrow([identifier(name)], fragment([option])), { renders: true })
  return at(list, element('jotl:for', [attribute('each', valueOf(list))], [container(row)]))
}
