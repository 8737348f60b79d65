// How an address that is written in a site's source becomes the address that is served, at build time and after.

/** A link to a `.jot` file leads to its page, and an address from the root starts at `base`. Safe to apply twice. */
export function siteAddress(address: string, base: string): string {
  if (/^(\/\/|[a-z][\w+.-]*:)/i.test(address)) return address
  const page = address.replace(/^([^?#]*)\.jot(?=[?#]|$)/, '$1.html')
  return page[0] === '/' && (page !== address || !`${page}/`.startsWith(base)) ? base + page.slice(1) : page
}

const ATTRIBUTES = ['href', 'src']

/** Does the same for the elements that a page's script makes. */
export function followLinks(base: string): void {
  const mend = (element: Element) => {
    for (const name of ATTRIBUTES) {
      const address = element.getAttribute(name)
      if (address && siteAddress(address, base) !== address) element.setAttribute(name, siteAddress(address, base))
    }
  }
  new MutationObserver((records) => {
    for (const { target, addedNodes, attributeName } of records) {
      for (const node of attributeName ? [target] : addedNodes) {
        if (node instanceof Element) [node, ...node.querySelectorAll('[href],[src]')].forEach(mend)
      }
    }
  }).observe(document, { subtree: true, childList: true, attributeFilter: ATTRIBUTES })
}
