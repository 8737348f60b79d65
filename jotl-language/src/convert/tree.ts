// The body as JOTL can hold it. Every character of its text is to be kept as it is.
import { words, type Range } from 'babel-plugin-jotl/internal'

export type Namespace = 'html' | 'svg' | 'math'
export type Attribute = [name: string, value: string]

export interface Element {
  tag: string
  namespace: Namespace
  attributes: Attribute[]
  children: Node[]
  /** Whether white space beside it and at its edges means nothing. */
  block: boolean
  /** Whether each white-space character in it counts. */
  exact: boolean
  place: Range
}

export interface Comment {
  comment: string
}

export type Node = Element | Comment | string

export const isElement = (node: Node | undefined): node is Element => typeof node === 'object' && 'tag' in node
export const isComment = (node: Node | undefined): node is Comment => typeof node === 'object' && 'comment' in node

export function is(node: Node | undefined, tag: string): node is Element & { namespace: 'html' } {
  return isElement(node) && node.tag === tag && node.namespace === 'html'
}

/** Whether a node stands apart from running text. */
export const isBlock = (node: Node | undefined): boolean => isComment(node) || (isElement(node) && node.block)

/** The text of an element that holds nothing else. */
export function onlyText({ children }: Element): string | undefined {
  return children.length === 1 && typeof children[0] === 'string' ? children[0] : undefined
}

export const valueOf = ({ attributes }: Element, name: string): string | undefined =>
  attributes.find(([key]) => key === name)?.[1]

export const classesIn = (value = ''): string[] => [...new Set(value.match(/[^ \t\n\f\r]+/g))]

/** Their text is another language. */
export const CODE_TAGS = words('script style')

/** Adds a node to a list, where text joins the text before it. */
export function append(nodes: Node[], node: Node): void {
  if (typeof node === 'string' && typeof nodes.at(-1) === 'string') nodes[nodes.length - 1] += node
  else if (node) nodes.push(node)
}
