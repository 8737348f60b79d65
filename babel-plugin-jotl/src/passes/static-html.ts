// The HTML of lowered markup in which nothing can change.
import type * as t from '@babel/types'
import { isComponentName, nameOf, stringOf, tagOf, textOf, type Child } from '../nodes'
import { HTML_TAGS, RAW_TEXT_TAGS, VOID_TAGS, words } from '../vocabulary/html'

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\r': '&#13;' }
const UNSAFE_IN_TEXT = /[&<>\r]/
const UNSAFE_IN_VALUE = /[&<>"\r]/

/** Names that mean more to Solid than an attribute. */
const SOLID_ATTRIBUTES = words('innerHTML innerText textContent children className htmlFor classList ref')
const SOLID_NAMESPACES = words('attr bool on oncapture prop style use')

/** Most elements have no attribute, and their tags need not be put together each time. */
const BARE_TAGS = new Map(
  [...HTML_TAGS].filter((tag) => !VOID_TAGS.has(tag)).map((tag) => [tag, { open: `<${tag}>`, close: `</${tag}>` }]),
)

function escape(text: string, unsafe: RegExp): string {
  return unsafe.test(text) ? text.replace(new RegExp(unsafe, 'g'), (character) => ESCAPES[character]) : text
}

export const escapeText = (text: string): string => escape(text, UNSAFE_IN_TEXT)

/** The HTML of these children, or undefined if any part of them is dynamic. */
export function staticHtml(children: Child[]): string | undefined {
  let html = ''
  for (const child of children) {
    const text = textOf(child)
    let part = text === undefined ? undefined : escapeText(text)
    if (child.type === 'JSXElement') part = elementHtml(child, staticHtml(child.children))
    if (part === undefined) return undefined
    html += part
  }
  return html
}

/** The HTML of an element around that of its content, or undefined if either is dynamic. */
export function elementHtml(node: t.JSXElement, content: string | undefined): string | undefined {
  const tag = tagOf(node)
  if (content === undefined) return undefined
  const bare = node.openingElement.attributes.length === 0 && BARE_TAGS.get(tag)
  if (bare) return bare.open + content + bare.close
  if (isComponentName(tag)) return undefined
  let html = `<${tag}`
  for (const attribute of node.openingElement.attributes) {
    if (attribute.type !== 'JSXAttribute') return undefined
    const name = nameOf(attribute.name)
    const value = stringOf(attribute)
    if (attribute.value && value === undefined) return undefined
    if (name === 'innerHTML' && RAW_TEXT_TAGS.has(tag)) content = value
    else if (SOLID_ATTRIBUTES.has(name)) return undefined
    else if (attribute.name.type === 'JSXNamespacedName' && SOLID_NAMESPACES.has(attribute.name.namespace.name))
      return undefined
    else html += value === undefined ? ` ${name}` : ` ${name}="${escape(value, UNSAFE_IN_VALUE)}"`
  }
  return VOID_TAGS.has(tag) ? `${html}>` : `${html}>${content}</${tag}>`
}
