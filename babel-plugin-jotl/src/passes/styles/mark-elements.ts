import type * as t from '@babel/types'
import type { Context } from '../../context'
import {
  at,
  attribute,
  call,
  container,
  findAttribute,
  isComponentName,
  string,
  tagOf,
  valueOf,
  walk,
} from '../../nodes'
import type { Child } from '../../nodes'
import type { Marks } from './selectors'

/**
 * Gives the component's own elements an attribute, which no spread or change of class can remove. A class that it
 * passes to another component gets a companion class instead.
 */
export function markElements(markup: Child[], id: string, context: Context): Marks {
  const name = `jotl-${id}`
  let passesClass = false
  const mark = (node: t.Node): void => {
    if (node.type !== 'JSXElement') return
    const tag = tagOf(node)
    const { attributes } = node.openingElement
    if (!isComponentName(tag) || isDynamic(node)) attributes.unshift(attribute(`data-${name}`, ''))
    const passed = isComponentName(tag) && findAttribute(attributes, 'class')
    if (!passed) return
    passed.value = container(withClass(valueOf(passed), name, context))
    passesClass = true
  }
  for (const child of markup) walk(child, mark)
  return { own: `[data-${name}]`, passed: passesClass ? `.${name}` : undefined }
}

const isDynamic = (node: t.JSXElement): boolean =>
  /^Dynamic\d*$/.test(tagOf(node)) && !!findAttribute(node.openingElement.attributes, 'component')

function withClass(value: t.Expression, name: string, context: Context): t.Expression {
  if (value.type === 'StringLiteral') return at(value, string(`${value.value} ${name}`))
  return at(value, call(context.helper('scopeClass'), [value, string(name)]))
}
