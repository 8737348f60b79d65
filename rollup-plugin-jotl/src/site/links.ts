import type { TokenizerCallbacks } from 'htmlparser2'
import { siteAddress } from 'jotl-runtime/links'

/** An address in a page that stays within the site. */
export interface Link {
  /** As written. */
  address: string
  /** The path that it leads to, from the site's root. */
  target: string
  /** Whether it is followed, rather than loaded with the page. */
  isNavigation: boolean
}

const ADDRESS_ATTRIBUTES = new Set(['href', 'src', 'poster', 'action', 'srcset'])
const ORIGIN = 'http://site'

const ignore = () => {}

/** Gives each address in a page its served form, and lists those within the site. */
export function mendLinks(html: string, route: string, base: string): { html: string; links: Link[] } {
  const pageUrl = new URL(base + route.split('/').map(encodeURIComponent).join('/'), ORIGIN)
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
    const value = html.slice(start, end)
    const isList = attribute === 'srcset'
    pieces.push(html.slice(copied, start), isList ? value.replace(/(?<=^\s*|,\s+)\S*[^\s,]/g, mend) : mend(value))
    copied = end
  })
  return { html: pieces.join('') + html.slice(copied), links }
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

const CSS_ADDRESS = /(url\(\s*["']?|@import\s*["'])([^"')\s]+)/gi

export function mendCss(css: string, base: string): string {
  return base === '/' ? css : css.replace(CSS_ADDRESS, (_, opening, address) => opening + siteAddress(address, base))
}

/** Whether CSS means the same from any folder. A relative address in it starts from its page. */
export function isMovable(css: string): boolean {
  const addresses = [...css.matchAll(CSS_ADDRESS)].map(([, , address]) => address)
  return !css.includes('image-set(') && addresses.every((address) => /^([/#]|[a-z][\w+.-]*:)/i.test(address))
}
