// Rewrites the addresses that a page's script puts in the document, as the build has rewritten those in the HTML.
import { mapAddresses, pageAddress, siteAddress, syntaxOf } from './addresses'
import { mapCssAddresses } from './css'

/** For a site at the root of its host, where only links to `.jot` files change. Every script carries this. */
export function followPageLinks(): void {
  const names = ['href', 'src', 'action', 'formaction', 'cite']
  const rewrite = (element: Element): void => {
    for (const name of names) {
      const address = element.getAttribute(name)
      if (address && pageAddress(address) !== address) element.setAttribute(name, pageAddress(address))
    }
  }
  new MutationObserver((records) => {
    for (const { target, addedNodes, attributeName } of records) {
      for (const node of attributeName ? [target] : addedNodes) {
        if (node instanceof Element) [node, ...node.querySelectorAll('*')].forEach(rewrite)
      }
    }
  }).observe(document, { subtree: true, childList: true, attributeFilter: names })
}

// An `attributeFilter` would hide `xlink:href`, as it does any attribute with a namespace.
const EVERY_CHANGE = { subtree: true, childList: true, attributes: true, characterData: true }

/** For a site that is served below `base`, where any address may change. */
export function followLinks(base: string): void {
  const change = (address: string): string => siteAddress(address, base)
  const rewriteTree = (node: Node): void => {
    if (node instanceof Element) rewriteElement(node, change)
    for (const element of (node as Partial<ParentNode>).querySelectorAll?.('*') ?? []) rewriteElement(element, change)
  }
  const observer = new MutationObserver((records) => {
    for (const { target, addedNodes } of records) {
      const element = target instanceof Element ? target : target.parentElement
      if (element) rewriteElement(element, change)
      addedNodes.forEach(rewriteTree)
    }
  })
  observer.observe(document, EVERY_CHANGE)

  // An image starts to load in a microtask, which for a new element is queued before the document's observer hears of
  // it. Solid makes elements by copying templates, so following each copy from the start saves a wrong request.
  const followCopies = <Name extends string>(owner: Record<Name, (...args: never[]) => Node>, name: Name): void => {
    const copy = owner[name]
    owner[name] = function (this: Node, ...args) {
      const node = copy.apply(this, args)
      rewriteTree(node)
      observer.observe(node, EVERY_CHANGE)
      return node
    }
  }
  followCopies(Node.prototype, 'cloneNode')
  followCopies(document, 'importNode')
}

function rewriteElement(element: Element, change: (address: string) => string): void {
  const { localName, attributes } = element
  for (const attribute of attributes) {
    const { name, value } = attribute
    const syntax = syntaxOf(localName, name, (other) => element.getAttribute(other))
    if (!syntax) continue
    const served = syntax === 'css' ? mapCssAddresses(value, change) : mapAddresses(value, syntax, change)
    if (served === value) continue
    // A strict `style-src` policy blocks a write to the attribute, but not one through the CSSOM.
    if (name === 'style') (element as HTMLElement).style.cssText = served
    else attribute.value = served
  }
  // The text nodes stay, since Solid holds on to them.
  for (const text of localName === 'style' ? (element.childNodes as NodeListOf<Text>) : []) {
    const served = mapCssAddresses(text.data, change)
    if (served !== text.data) text.data = served
  }
}
