// `class`, `classList` and `style` on a component, where several values add up as they do on an element.
import type * as t from '@babel/types'
import type { Context } from '../../context'
import { attribute, call, keyOf, valueOf, type Attribute } from '../../nodes'
import { isSpread, readSpread } from './spread'
import { Styling } from './styling'

export const isStyling = (node: Attribute): node is t.JSXAttribute =>
  /^(?:class|className|classList|style)$|^(?:class|style):/.test(keyOf(node) ?? '')

/** Gives each of these props once, after any spread. A prop with only one source is left as it is. */
export function mergeStylingProps(props: Attribute[], context: Context): Attribute[] {
  let result = props
  for (const name of ['class', 'classList', 'style']) {
    const isOwn = (node: Attribute): boolean =>
      keyOf(node) === name || (name === 'class' && !!keyOf(node)?.startsWith('class:'))
    const sources = props.filter((node) => isSpread(node) || isOwn(node))
    const hasToggle = sources.some((node) => keyOf(node)?.includes(':'))
    if (!sources.some(isOwn) || (sources.length < 2 && !hasToggle)) continue
    const merged = name === 'class' ? mergeClasses(sources, context) : mergeStyles(name, sources, context)
    result = [...result.filter((node) => !isOwn(node)), ...merged]
  }
  return result
}

function mergeClasses(sources: Attribute[], context: Context): Attribute[] {
  const styling = new Styling([], context)
  for (const node of sources) {
    if (isSpread(node)) styling.addClass(readSpread(node, 'class'))
    else styling.take(node)
  }
  return styling.attributes()
}

function mergeStyles(name: string, sources: Attribute[], context: Context): Attribute[] {
  const values = sources.map((node) => (isSpread(node) ? readSpread(node, name) : valueOf(node)))
  return [attribute(name, call(context.helper('mergeStyles'), values))]
}
