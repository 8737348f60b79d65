import { getNextElement, isServer, sharedConfig, ssrHydrationKey, type JSX } from '../solid'
import { markupOf } from './server-values'

const templates = new Map<string, DocumentFragment>()

/** Folded markup: sibling nodes, from an element to an element, as one string that the compiler has escaped. */
export function staticMarkup(html: string): JSX.Element {
  if (isServer) {
    const nameEnd = html.search(/[ >]/)
    return markupOf(html.slice(0, nameEnd) + ssrHydrationKey() + html.slice(nameEnd))
  }
  let content = templates.get(html)
  if (!content) {
    const template = document.createElement('template')
    template.innerHTML = html
    templates.set(html, (content = template.content))
  }
  const create = (): Element => document.importNode(content, true).firstChild as Element
  const nodes: Node[] = [sharedConfig.context ? getNextElement(create) : create()]
  for (let left = content.childNodes.length - 1; left > 0; left--) nodes.push(nodes[nodes.length - 1].nextSibling!)
  return nodes
}
