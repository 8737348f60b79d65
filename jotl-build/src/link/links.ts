import { mapAddresses, siteAddress, type Syntax } from 'jotl-runtime/links'
import { addressOf } from '../discover/routes'
import { mapCssAddresses } from './css-addresses'
import { mapHolders, type Holder } from './html-addresses'

/** An address in a page that stays within the site. */
export interface Link {
  /** As written. */
  address: string
  /** The path that it leads to, from the site's root. */
  target: string
  /** Whether it is followed, rather than loaded with the page. */
  isNavigation: boolean
  /** The element and the attribute that hold it. In a stylesheet they are `style` and the empty string. */
  tag: string
  attribute: string
}

interface Rewritten {
  text: string
  links: Link[]
}

const ORIGIN = 'http://site'

/** What these name need not be a file: a form may well post to a server. */
const NAMES_NO_FILE = new Set(['action', 'formaction', 'ping', 'itemid'])

/** Gives addresses their served form, and lists those within the site. */
export class LinkRewriter {
  /** Pages repeat their layout's addresses, so each value is worked out once for a folder, and its links are shared. */
  private readonly byFolder = new Map<string, Map<string, Rewritten & { holder: Holder }>>()

  constructor(private readonly base: string) {}

  /** HTML that is served as the file `route`. */
  html(html: string, route: string): Rewritten {
    const links: Link[] = []
    const rewrite = this.rewriterFor(route)
    const text = mapHolders(html, (holder) => {
      const rewritten = rewrite(holder)
      for (const link of rewritten.links) links.push(link)
      return rewritten.text
    })
    return { text, links }
  }

  /** CSS that stands in the file `route`. */
  css(css: string, route: string): Rewritten {
    return this.rewriterFor(route)({ tag: 'style', attribute: '', syntax: 'css', value: css })
  }

  private rewriterFor(route: string): (holder: Holder) => Rewritten {
    const folder = route.slice(0, route.lastIndexOf('/') + 1)
    const known = this.byFolder.get(folder) ?? new Map<string, Rewritten & { holder: Holder }>()
    this.byFolder.set(folder, known)
    return (holder) => {
      const last = known.get(holder.value)
      if (last && isSamePlace(last.holder, holder)) return last
      const rewritten = { ...this.rewrite(holder, folder), holder }
      known.set(holder.value, rewritten)
      return rewritten
    }
  }

  private rewrite({ tag, attribute, syntax, value }: Holder, folder: string): Rewritten {
    const links: Link[] = []
    const isNavigation = tag === 'a' || tag === 'area' || attribute === 'cite' || syntax === 'refresh'
    const namesFile = !NAMES_NO_FILE.has(attribute) && tag !== 'base'
    const text = mapValue(value, syntax, (address) => {
      const target = namesFile ? targetOf(address, folder, this.base) : undefined
      if (target !== undefined) links.push({ address, target, isNavigation, tag, attribute })
      return siteAddress(address, this.base)
    })
    return { text, links }
  }
}

const isSamePlace = (a: Holder, b: Holder): boolean =>
  a.tag === b.tag && a.attribute === b.attribute && a.syntax === b.syntax

function mapValue(value: string, syntax: Syntax, change: (address: string) => string): string {
  return syntax === 'css' ? mapCssAddresses(value, change) : mapAddresses(value, syntax, change)
}

/** The addresses in a value, as they are written. */
export function addressesIn(value: string, syntax: Syntax): string[] {
  const addresses: string[] = []
  mapValue(value, syntax, (address) => {
    addresses.push(address)
    return address
  })
  return addresses
}

/** A path with no escapes, no query and no `.` or `..` segment, which needs no URL parser. */
const PLAIN_PATH = /^(?:\/?[\w-][\w.-]*)(?:\/[\w-][\w.-]*)*\/?$/

/** The path within the site that an address leads to from `folder`, which is empty or ends in a slash. */
export function targetOf(written: string, folder: string, base: string): string | undefined {
  const address = siteAddress(written, base)
  if (PLAIN_PATH.test(address)) return address[0] === '/' ? address.slice(base.length) : folder + address
  if (/^($|[#?]|\/\/|[a-z][\w+.-]*:)/i.test(address)) return undefined
  try {
    const { origin, pathname } = new URL(address, ORIGIN + addressOf(folder, base))
    const isWithin = origin === ORIGIN && `${pathname}/`.startsWith(base)
    return isWithin ? decodeURIComponent(pathname.slice(base.length)) : undefined
  } catch {
    return address
  }
}

/** Rewrites one page on its own. */
export function rewriteLinks(html: string, route: string, base: string): { html: string; links: Link[] } {
  const { text, links } = new LinkRewriter(base).html(html, route)
  return { html: text, links }
}

/** The lines of a page's entry module that rewrite the addresses which its script computes. */
export function followLinksCode(base: string | undefined): string[] {
  if (base === undefined) return []
  const [name, argument] = base === '/' ? ['followPageLinks', ''] : ['followLinks', JSON.stringify(base)]
  return [`import { ${name} } from 'jotl-runtime/links'`, `${name}(${argument})`]
}
