import type { TokenizerCallbacks } from 'htmlparser2'
import { siteAddress } from 'jotl-runtime/links'
import { addressOf } from '../discover/routes'

/** An address in a page that stays within the site. */
export interface Link {
  /** As written. */
  address: string
  /** The path that it leads to, from the site's root. */
  target: string
  /** Whether it is followed, rather than loaded with the page. */
  isNavigation: boolean
}

const ADDRESS_ATTRIBUTES = new Set(['href', 'src', 'poster', 'action', 'srcset', 'style'])
const SRCSET_ADDRESS = /(?<=^\s*|,\s+|\d[wx],)[^\s,](\S*[^\s,])?/g
const ORIGIN = 'http://site'

const ignore = () => {}

/** Gives each address in a page its served form, and lists those within the site. */
export function mendLinks(html: string, route: string, base: string): { html: string; links: Link[] } {
  const pageUrl = new URL(addressOf(route, base), ORIGIN)
  const links: Link[] = []
  const pieces: string[] = []
  let copied = 0
  eachAddress(html, (tag, attribute, start, end) => {
    const mend = (address: string) => {
      const served = siteAddress(address, base)
      const target = targetOf(served, pageUrl, base)
      const isNavigation = tag === 'a' || tag === 'area'
      // A form may well post to something that is not a file.
      if (target !== undefined && attribute !== 'action') links.push({ address, target, isNavigation })
      return served
    }
    pieces.push(html.slice(copied, start), mapAddresses(attribute, html.slice(start, end), mend))
    copied = end
  })
  return { html: pieces.join('') + html.slice(copied), links }
}

function mapAddresses(attribute: string, value: string, change: (address: string) => string): string {
  if (attribute === 'srcset') return value.replace(SRCSET_ADDRESS, change)
  return attribute === 'style' ? mapCssAddresses(value, change) : change(value)
}

function targetOf(address: string, pageUrl: URL, base: string): string | undefined {
  if (/^($|[#?]|\/\/|[a-z][\w+.-]*:)/i.test(address)) return undefined
  try {
    const { origin, pathname } = new URL(address.replaceAll('&amp;', '&'), pageUrl)
    return origin === ORIGIN && `${pathname}/`.startsWith(base)
      ? decodeURIComponent(pathname.slice(base.length))
      : undefined
  } catch {
    return address
  }
}

function eachAddress(html: string, visit: (tag: string, attribute: string, start: number, end: number) => void): void {
  const { Tokenizer } = require('htmlparser2') as typeof import('htmlparser2')
  let tag = ''
  let attribute = ''
  const callbacks: TokenizerCallbacks = {
    onopentagname: (start, end) => (tag = html.slice(start, end)),
    onattribname: (start, end) => (attribute = html.slice(start, end)),
    onattribdata: (start, end) => ADDRESS_ATTRIBUTES.has(attribute) && visit(tag, attribute, start, end),
    onattribend: ignore,
    onattribentity: ignore,
    oncdata: ignore,
    onclosetag: ignore,
    oncomment: ignore,
    ondeclaration: ignore,
    onend: ignore,
    onopentagend: ignore,
    onprocessinginstruction: ignore,
    onselfclosingtag: ignore,
    ontext: ignore,
    ontextentity: ignore,
  }
  const tokenizer = new Tokenizer({ decodeEntities: false }, callbacks)
  tokenizer.write(html)
  tokenizer.end()
}

/** A comment, an address in quotes, or a bare one. In a `style` attribute a quote is `&quot;`. */
const CSS_ADDRESS = /\/\*[^]*?(?:\*\/|$)|((?:url\(|@import)\s*("|'|&quot;))(.*?)(?=\2)|(url\(\s*)([^"')\s]+)/gi

function mapCssAddresses(css: string, change: (address: string) => string): string {
  return css.replace(CSS_ADDRESS, (comment, opening, _, quoted, bareOpening, bare) =>
    opening ? opening + change(quoted) : bare ? bareOpening + change(bare) : comment,
  )
}

function cssAddresses(css: string): string[] {
  return [...css.matchAll(CSS_ADDRESS)].flatMap(([, , , quoted, , bare]) => quoted ?? bare ?? [])
}

export function mendCss(css: string, base: string): string {
  return base === '/' ? css : mapCssAddresses(css, (address) => siteAddress(address, base))
}

/** The files within the site that CSS loads, when it stands in the file `route`. */
export function cssLinks(css: string, route: string, base: string): Link[] {
  return cssAddresses(css).flatMap((address) => {
    const target = targetOf(siteAddress(address, base), new URL(addressOf(route, base), ORIGIN), base)
    return target === undefined ? [] : { address, target, isNavigation: false }
  })
}

/** Whether CSS means the same from any folder. A relative address in it starts from its page. */
export function isMovable(css: string): boolean {
  return !css.includes('image-set(') && cssAddresses(css).every((address) => /^([/#]|[a-z][\w+.-]*:)/i.test(address))
}
