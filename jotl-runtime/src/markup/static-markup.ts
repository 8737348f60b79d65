import { getNextElement, isServer, sharedConfig, ssr, ssrHydrationKey, type JSX } from '../solid'

const templates = new Map<string, DocumentFragment>()

/** Folded markup: sibling nodes, from an element to an element, as one string that the compiler has escaped. */
export function staticMarkup(html: string): JSX.Element {
  if (isServer) {
    const nameEnd = html.search(/[ >]/)
    return ssr([html.slice(0, nameEnd), html.slice(nameEnd)], ssrHydrationKey()) as unknown as JSX.Element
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
