// Attributes that Solid's preset would write wrongly. This comes after folding, which writes them as they are.
import type * as t from '@babel/types'
import type { Context } from '../context'
import { at, attribute, call, keyOf, object, stringOf, tagOf, valueOf, type Attribute } from '../nodes'
import { notesOf } from '../notes'

const CSS_TEXT = /"[^"]*"|'[^']*'|url\([^)]*\)/g
const SQUEEZED = /[:;\s] |[^\S ]/

export function shield(node: Attribute, element: t.JSXElement, context: Context): Attribute {
  if (node.type !== 'JSXAttribute' || context.settings.generate === 'universal') return node
  const name = keyOf(node)
  const text = stringOf(node)
  // It takes spaces out of a literal `style`, even from within a string.
  if (name === 'style' && text?.match(CSS_TEXT)?.some((part) => SQUEEZED.test(part))) {
    return at(node, attribute('attr:style', call(context.helper('inlineCss'), [valueOf(node)])))
  }
  // On the server it takes `hidden` for a boolean everywhere but here.
  if (name === 'attr:hidden' || (name === 'hidden' && text === 'until-found')) {
    return at(node, { type: 'JSXSpreadAttribute', argument: object([['attr:hidden', valueOf(node)]]) })
  }
  // It takes any `a` for HTML's and assigns to `className`, which in SVG is read-only. Only in capitals does the
  // name get past that, to be lowered later.
  if (name === 'class' && text === undefined && tagOf(element) === 'a' && notesOf(element).foreign) {
    return at(node, attribute('attr:CLASS', call(context.helper('asText'), [valueOf(node)])))
  }
  return node
}
