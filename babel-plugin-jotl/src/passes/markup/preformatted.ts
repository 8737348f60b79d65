// Code blocks, and the elements that hold nothing but text.
import type * as t from '@babel/types'
import type { Context } from '../../context'
import {
  arrow,
  at,
  attribute,
  call,
  clone,
  container,
  element,
  findAttribute,
  string,
  stringOf,
  text,
  textOf,
  toExpression,
  valueOf,
} from '../../nodes'
import type { Attribute, Child } from '../../nodes'
import { note } from '../../notes'
import { RAW_TEXT_TAGS } from '../../vocabulary/html'
import { staticHtml } from '../static-html'
import { asText } from './escaping'

const ENDS_RAW_TEXT = /<(?:\/script|\/style|!--)/i

export function expandFence(node: t.JSXElement): t.JSXElement {
  const language = stringOf(findAttribute(node.openingElement.attributes, 'language'))
  const code = element('code', language ? [attribute('class', `language-${language}`)] : [], node.children)
  return at(node, element('pre', [], [at(node, code)]))
}

export function expandCodeBlock(node: t.JSXElement): t.JSXElement {
  const code = at(node, element('code', [], node.children))
  return note(at(node, element('pre', node.openingElement.attributes, [code])), { written: 'code' })
}

/** Makes lowered content one value, so that no hydration marker lands in it as text. */
export function joinText(html: string, children: Child[], attributes: Attribute[], context: Context): Child[] {
  if (children.length === 0) return children
  const literal = children.every((child) => textOf(child) !== undefined)
  const parts = children.map((child) =>
    child.type === 'JSXExpressionContainer' ? (child.expression as t.Expression) : toExpression([child]),
  )
  if (!RAW_TEXT_TAGS.has(html) || context.settings.generate === 'universal') {
    return literal ? children : [container(at(children[0], call(context.helper('joinText'), parts)))]
  }
  // Solid would escape the text, and in `script` and `style` a browser does not undo that.
  const code = children.map(textOf).join('')
  const raw =
    literal && !ENDS_RAW_TEXT.test(code) ? string(code) : call(context.helper('rawText'), [string(html), ...parts])
  attributes.push(attribute('innerHTML', at(children[0], raw)))
  return []
}

/** HTML's parser drops a line break that opens a `pre` or a `textarea`, so it is given one to drop. */
export function keepFirstBreak(html: string, children: Child[], context: Context): Child[] {
  if ((html !== 'pre' && html !== 'textarea') || context.settings.generate === 'universal') return children
  const [opening] = children
  if (opening && textOf(opening) === undefined && children.every(({ type }) => type === 'JSXExpressionContainer')) {
    return [container(at(opening, call(context.helper('withFirstBreak'), [toExpression(children)])))]
  }
  const index = children.findIndex((child) => textOf(child))
  const first = textOf(children[index])
  if (!first?.startsWith('\n')) return children
  if (children.slice(0, index).every((child) => textOf(child) === '')) return [text('\n'), ...children]
  if (staticHtml(children.slice(0, index)) !== undefined) return children
  // Values are not in Solid's template, so there the text after them would come first.
  return children.with(index, container(asText(at(children[index], string(first)), context)))
}

/** `Dynamic` may turn out to be a `pre` or a `textarea`, and has no template in which to put the extra line break. */
export function keepFirstBreakInDynamic({ children }: t.JSXElement, component: t.JSXAttribute, context: Context): void {
  const [first] = children
  if (first?.type !== 'JSXExpressionContainer' || first.expression.type === 'ArrowFunctionExpression') return
  const tag = valueOf(component)
  const mayDropBreak = tag.type !== 'StringLiteral' || tag.value === 'pre' || tag.value === 'textarea'
  if (!mayDropBreak || textOf(first)?.startsWith('\n') === false) return
  const content = first.expression as t.Expression
  children[0] = container(at(first, call(context.helper('withFirstBreak'), [content, clone(tag)])))
}

/** In the browser Solid's preset leaves out what a `noscript` holds, so on the server it must use up no hydration key. */
export function hideFromHydration(children: Child[], context: Context): Child[] {
  if (context.settings.generate === 'universal' || staticHtml(children) !== undefined) return children
  return [container(at(children[0], call(context.helper('withoutKeys'), [arrow([], toExpression(children))])))]
}
