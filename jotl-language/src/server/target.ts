// Which part of an opener an offset is in.
import type * as t from '@babel/types'
import { keyOf, notesOf, spanOf, valueOf, walk, type Span } from 'babel-plugin-jotl/internal'
import { textRangeOf } from '../virtual/component'
import { closerNameOf, holds, type Outline } from '../virtual/outline'

export interface Target {
  kind: 'tag' | 'variant' | 'attribute' | 'value'
  range: Span
  element: t.JSXElement
  /** The elements around it, outermost first. */
  ancestors: t.JSXElement[]
  /** The attribute's name, for one or its value. */
  name?: string
}

const isAt = (node: t.Node, offset: number): boolean => typeof node.start === 'number' && holds(spanOf(node), offset)

export function elementsAt({ program }: Outline, offset: number): t.JSXElement[] {
  const elements: t.JSXElement[] = []
  walk(program, (node) => node.type === 'JSXElement' && isAt(node, offset) && elements.push(node))
  return elements
}

export function targetAt(outline: Outline, offset: number): Target | undefined {
  const ancestors = elementsAt(outline, offset)
  const element = ancestors.pop()
  const part = element && partAt(element, offset, outline.source)
  return part && { ...part, element, ancestors }
}

function partAt(
  element: t.JSXElement,
  offset: number,
  source: string,
): Pick<Target, 'kind' | 'range' | 'name'> | undefined {
  const { name: tag, attributes } = element.openingElement
  const closer = closerNameOf(element, source)
  if (isAt(tag, offset)) return { kind: 'tag', range: spanOf(tag) }
  if (closer && holds(closer, offset)) return { kind: 'tag', range: closer }
  const attribute = attributes.find((node) => isAt(node, offset))
  if (attribute?.type !== 'JSXAttribute') return undefined
  const name = keyOf(attribute)
  if (name === 'jotl:variant') return { kind: 'variant', range: spanOf(attribute) }
  if (isAt(attribute.name, offset)) return { kind: 'attribute', range: spanOf(attribute.name), name }
  const value = valueOf(attribute)
  const isText = value.type === 'StringLiteral' && (notesOf(value).bare || `"'`.includes(source[value.start!]))
  if (!isText || !isAt(value, offset)) return undefined
  const range = textRangeOf(value, source)
  // A string that is not closed yet has no second quote to leave out.
  return { kind: 'value', range: { start: range.start, end: Math.max(range.end, offset) }, name }
}
