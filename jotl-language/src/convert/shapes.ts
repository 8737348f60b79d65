// The groups of elements for which JOTL has a form of its own.
import { VOCABULARY } from 'babel-plugin-jotl/internal'
import { printPair } from './attributes'
import { openerOf, type Opener } from './opener'
import { is, isBlock, isComment, isElement, onlyText, valueOf, type Element, type Node } from './tree'

/** An element as a block: how it opens, what it holds, and which of that may be items. */
export interface Shape {
  opener: Opener
  children: Node[]
  item?: string
}

/** `afterItem` says that it is a list that must belong to the item before it, which `links` would not. */
export function shapeOf(element: Element, afterItem = false): Shape {
  const { children } = element
  const structural = (name: string, content = children): Shape => {
    return { opener: openerOf(element, name), children: content, item: VOCABULARY.get(name)!.item }
  }
  if (isList(element)) return structural(!afterItem && isListOfLinks(element) ? 'links' : 'list')
  if (is(element, 'tr') && holdsOnly(element, 'td', 'th')) return structural('row')
  const only = children.length === 1 && isBare(children[0]) ? children[0] : undefined
  if (is(element, 'thead') && is(only, 'tr') && holdsOnly(only, 'th')) return structural('columns', only.children)
  if (is(element, 'pre') && is(only, 'code')) {
    return { opener: { ...openerOf(element, 'code'), name: 'code' }, children: only.children }
  }
  return { opener: openerOf(element), children: is(element, 'table') ? withoutImpliedBody(children) : children }
}

const isBare = (node: Node): node is Element => isElement(node) && node.attributes.length === 0

function holdsOnly({ children, exact }: Element, ...tags: string[]): boolean {
  return !exact && children.every((child) => isComment(child) || tags.some((tag) => is(child, tag)))
}

const isList = (node: Node): boolean => (is(node, 'ul') || is(node, 'ol')) && holdsOnly(node, 'li')

/** `links` has no variants, so it gives only a plain `ul`. */
function isListOfLinks(list: Element): boolean {
  const isLink = (item: Node): boolean => is(item, 'li') && item.children.length === 1 && is(item.children[0], 'a')
  return list.tag === 'ul' && list.children.length > 0 && list.children.every(isLink) && !valueOf(list, 'class')
}

/** A table puts its rows in one `tbody` by itself. */
function withoutImpliedBody(children: Node[]): Node[] {
  const bodies = children.filter((child) => is(child, 'tbody'))
  const [body] = bodies
  if (bodies.length !== 1 || !isBare(body) || !holdsOnly(body, 'tr') || !body.children.some(isElement)) return children
  return children.flatMap((child) => (child === body ? body.children : [child]))
}

/** An item holds running text, and in a list then any lists. */
export function itemParts({ tag, children, exact }: Element): [text: Node[], lists: Element[]] | undefined {
  const end = children.findIndex(isBlock)
  if (exact) return undefined
  if (end < 0) return [children, []]
  const lists = children.slice(end)
  return tag === 'li' && lists.every(isList) ? [children.slice(0, end), lists as Element[]] : undefined
}

/** `pre > code` with nothing but a language and whole lines. */
export function fenceOf(pre: Element): { language: string; lines: string[] } | undefined {
  const [code, ...others] = pre.children
  if (!is(pre, 'pre') || pre.attributes.length > 0 || !is(code, 'code') || others.length > 0) return undefined
  const text = onlyText(code)
  const language = /^language-([\w+#.-]+)$/.exec(valueOf(code, 'class') ?? '')?.[1] ?? ''
  if (!text?.endsWith('\n') || text.includes('\r') || code.attributes.length > (language ? 1 : 0)) return undefined
  return { language, lines: text.slice(0, -1).split('\n') }
}

/** A `label` around its text and an `input`, in the order that a `field` gives them. */
export function fieldOf(label: Element): Opener | undefined {
  if (!is(label, 'label') || !isBare(label) || label.children.length !== 2) return undefined
  const [input, text] = typeof label.children[0] === 'string' ? label.children.toReversed() : label.children
  if (!is(input, 'input') || typeof text !== 'string') return undefined
  const type = valueOf(input, 'type')
  if (!type || type === 'select' || type === 'textarea') return undefined
  if ((type === 'checkbox' || type === 'radio') !== (input === label.children[0])) return undefined
  if (valueOf(input, 'label') !== undefined || valueOf(input, 'help') !== undefined) return undefined
  const own = input.attributes.filter(([name, value]) => name !== 'type' || value !== 'text')
  const { attributes } = openerOf({ ...input, attributes: own }, 'span')
  return { name: 'field', head: 'field', attributes: [printPair('label', text), ...attributes] }
}
