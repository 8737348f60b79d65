import type * as t from '@babel/types'
import {
  CompileError,
  draftSource,
  findAttribute,
  isComponentName,
  loadDescriber,
  stringOf,
  tagOf,
  walk,
  type Draft,
  type Names,
} from 'babel-plugin-jotl/internal'

export interface HtmlElement {
  tag: string
  classes?: string
}

/** What the compiler makes of a file. */
export interface Analysis {
  /** Missing when the scripts are too broken to have scopes. */
  names?: Names
  /** By the offset of a written element: the elements that it gives, outermost first. */
  elements: Map<number, HtmlElement[]>
}

export function analyse(source: string): Analysis {
  try {
    const draft = draftSource(source, {})
    const elements = elementsOf(draft)
    return { elements, names: loadDescriber().describeNames(draft) }
  } catch (error) {
    // Code that nests deeper than the stack, which the compiler reports.
    if (error instanceof CompileError || error instanceof RangeError) return { elements: new Map() }
    throw error
  }
}

function elementsOf({ module }: Draft): Analysis['elements'] {
  const elements: Analysis['elements'] = new Map()
  const visit = (node: t.Node): void => {
    if (node.type !== 'JSXElement' || typeof node.start !== 'number' || isComponentName(tagOf(node))) return
    const classes = stringOf(findAttribute(node.openingElement.attributes, 'class'))
    elements.set(node.start, [...(elements.get(node.start) ?? []), { tag: tagOf(node), classes }])
  }
  for (const { markup } of module.components) for (const child of markup) walk(child, visit)
  return elements
}
