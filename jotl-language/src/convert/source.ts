// The HTML as parse5 gives it.
import type { Range } from 'babel-plugin-jotl/internal'
import { parse, type DefaultTreeAdapterMap as Html } from 'parse5'

export type SourceNode = Html['node']
export type SourceElement = Html['element']
export type SourceAttribute = SourceElement['attrs'][number]

export interface SourcePage {
  html: SourceElement
  head: SourceElement
  /** It is a `frameset` in a page of frames. */
  body: SourceElement
}

export function parsePage(text: string): SourcePage {
  const html = parse(text, { sourceCodeLocationInfo: true }).childNodes.find(isElement)!
  const [head, body] = html.childNodes.filter(isElement)
  return { html, head, body }
}

export const isElement = (node: SourceNode): node is SourceElement => 'tagName' in node

export function childrenOf(node: SourceNode): SourceNode[] {
  if ('content' in node) return node.content.childNodes
  return 'childNodes' in node ? node.childNodes : []
}

/** In the order of the document, and at any depth. */
export function* descendants(root: SourceNode): Generator<SourceNode> {
  const stack = [root]
  for (let node = stack.pop(); node; node = stack.pop()) {
    yield node
    for (const child of childrenOf(node).toReversed()) stack.push(child)
  }
}

export const textIn = (root: SourceNode): string =>
  [...descendants(root)].map((node) => ('value' in node ? node.value : '')).join('')

export const nameOf = ({ prefix, name }: SourceAttribute): string => (prefix ? `${prefix}:${name}` : name)

export const attributeOf = ({ attrs }: SourceElement, name: string): string | undefined =>
  attrs.find((attribute) => attribute.name === name)?.value

/** Where a node's opening tag stands, or one of its attributes. A node that the HTML only implies takes its parent's. */
export function placeOf(node: SourceNode, attribute?: string): Range {
  const location = (node as SourceElement).sourceCodeLocation
  if (!location) return 'parentNode' in node && node.parentNode ? placeOf(node.parentNode) : {}
  const { startOffset, endOffset } = location.attrs?.[attribute?.toLowerCase() ?? ''] ?? location.startTag ?? location
  return { start: startOffset, end: endOffset }
}
