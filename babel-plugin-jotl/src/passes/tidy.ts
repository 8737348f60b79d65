// Writes JSX as a person would, wherever that means the same to Solid's preset and to a JSX parser.
import type * as t from '@babel/types'
import type { Context } from '../context'
import {
  at,
  attribute,
  call,
  closeTag,
  container,
  findAttribute,
  isComponentName,
  keyOf,
  object,
  stringOf,
  tagOf,
  textOf,
  valueOf,
  walk,
} from '../nodes'
import type { Attribute, Child } from '../nodes'
import { shield } from './shield'

/** Single spaces, and nothing that JSX or HTML would read. */
const PLAIN_TEXT = /^(?:[^\s<>{}&]| (?! ))+$/
const PLAIN_VALUE = /^[\w !#%()*+,./:;=?@-]*$/
const JSX_NAME = /^[\p{ID_Start}_][\p{ID_Continue}-]*(?::[\p{ID_Start}_$][\p{ID_Continue}$-]*)?$/u

export function tidy(program: t.Program, context: Context): void {
  walk(program, (node) => {
    if (node.type !== 'JSXElement') return
    const { openingElement: opener } = node
    const isComponent = isComponentName(tagOf(node))
    opener.attributes = opener.attributes.map((each) => tidyAttribute(isComponent ? each : shield(each, node, context)))
    opener.selfClosing = node.children.length === 0
    if (opener.selfClosing) node.closingElement = null
    else closeTag(node)
    if (isComponent) return
    if (context.settings.generate !== 'universal') preferClassList(opener.attributes)
    node.children = node.children.map((child, index, all) => tidyText(child, all[index - 1], context))
  })
}

/** The preset makes a `classList` part of the server's template and a `toggle` in the browser. A `class` costs more. */
function preferClassList(attributes: Attribute[]): void {
  const found = findAttribute(attributes, 'class')
  const value = found && valueOf(found)
  if (!found || value?.type !== 'ConditionalExpression') return
  const { test, consequent: name, alternate: none } = value
  const isToggle = name.type === 'StringLiteral' && none.type === 'StringLiteral' && none.value === ''
  const isAlone = attributes.every((each) => each === found || /^(?!class)./.test(keyOf(each) ?? ''))
  if (!isToggle || !isAlone || !/^[\w-]+$/.test(name.value)) return
  attributes[attributes.indexOf(found)] = at(found, attribute('classList', object([[name.value, test]])))
}

function tidyAttribute(node: Attribute): Attribute {
  if (node.type !== 'JSXAttribute') return node
  const name = keyOf(node)!
  // Babel's parser takes no letter beyond U+FFFF in a name.
  if (!JSX_NAME.test(name) || /[\ud800-\udfff]/.test(name)) {
    const value: t.Expression = node.value ? valueOf(node) : { type: 'StringLiteral', value: '' }
    return at(node, { type: 'JSXSpreadAttribute', argument: object([[name, value]]) })
  }
  const text = stringOf(node)
  if (text !== undefined && PLAIN_VALUE.test(text))
    node.value = at(valueOf(node), { type: 'StringLiteral', value: text })
  return node
}

function tidyText(child: Child, previous: Child | undefined, context: Context): Child {
  const value = textOf(child)
  if (value === undefined) return child
  if (value.length < 10_000 && PLAIN_TEXT.test(value) && value !== ' ' && textOf(previous) === undefined) {
    return at(child, { type: 'JSXText', value, extra: { raw: value, rawValue: value } })
  }
  // For a custom renderer the preset would escape a literal as if it were HTML.
  if (context.settings.generate !== 'universal') return child
  return container(at(child, call(context.helper('asText'), [{ type: 'StringLiteral', value }])))
}
