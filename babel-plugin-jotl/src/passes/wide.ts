// Two shapes of element are more than Solid's preset can take when they grow. Each has an equal that it takes well.
import type * as t from '@babel/types'
import type { Context } from '../context'
import type { Component } from '../module'
import { attribute, element, isComponentName, object, stringOf, tagOf, textOf, walk, type Child } from '../nodes'

const MOST_DYNAMIC = 200

export function easeWideElements({ markup }: Component, context: Context): void {
  const ease = (node: t.Node): void => {
    if (node.type !== 'JSXElement' || isComponentName(tagOf(node))) return
    // The preset looks at all of an element's children for each dynamic one, but at those of a component only once.
    if (hasTooMany(node.children, isDynamic)) {
      node.children = [element(context.helper('Show').name, [attribute('when')], node.children)]
    }
    // For the server it joins attributes in one chain of `+`, too deep for Babel's stack, unless there is a spread.
    const { attributes } = node.openingElement
    if (hasTooMany(attributes, (each) => each.type === 'JSXAttribute' && stringOf(each) === undefined)) {
      attributes.unshift({ type: 'JSXSpreadAttribute', argument: object([]) })
    }
  }
  for (const child of markup) walk(child, ease)
}

const hasTooMany = <Item>(items: Item[], counts: (item: Item) => boolean): boolean =>
  items.length > MOST_DYNAMIC && items.filter(counts).length > MOST_DYNAMIC

const isDynamic = (child: Child): boolean =>
  child.type === 'JSXElement' ? isComponentName(tagOf(child)) : textOf(child) === undefined
