// The addresses in CSS: those of `url()`, `@import` and `image-set()`.
import { siteAddress } from 'jotl-runtime/links'
import type { Node } from 'postcss-value-parser'

export interface CssAddress {
  /** Without CSS's escapes. */
  address: string
  /** Where it stands in the CSS, inside any quotes. */
  start: number
  end: number
}

/** CSS that lacks all of these has no address of a file, so the parser need not be loaded for it. */
const MAY_HAVE_ADDRESS = /url\((?!["']?(?:data:|#))|@import|image-set\(/i

const TAKES_STRINGS = /^(url|(-webkit-)?image-set)$/i

/** Takes a stylesheet, a list of declarations or one value. */
export function cssAddresses(css: string): CssAddress[] {
  if (!MAY_HAVE_ADDRESS.test(css)) return []
  const parse = require('postcss-value-parser') as typeof import('postcss-value-parser')
  const found: CssAddress[] = []
  const visit = (nodes: Node[], functionName: string): void => {
    let previousWord = ''
    for (const node of nodes) {
      if (node.type === 'space' || node.type === 'comment') continue
      const isQuoted = node.type === 'string'
      const isAddress = isQuoted
        ? TAKES_STRINGS.test(functionName) || /@import$/i.test(previousWord)
        : node.type === 'word' && functionName === 'url'
      if (isAddress) {
        const start = node.sourceIndex + Number(isQuoted)
        const end = start + node.value.length
        found.push({ address: unescape(css.slice(start, end)), start, end })
      }
      if (node.type === 'function') visit(node.nodes, node.value)
      previousWord = node.type === 'word' ? node.value : ''
    }
  }
  // The parser reads an unquoted address only after `url` in lower case.
  visit(parse(css.replace(/url\(/gi, 'url(')).nodes, '')
  return found
}

function unescape(text: string): string {
  return text.trim().replace(/\\(?:([\da-f]{1,6})\s?|([^]))/gi, (_, hex?: string, character: string = '') => {
    return hex ? String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)) : character
  })
}

/** Replaces each address. One that does not change keeps its spelling. */
export function mapCssAddresses(css: string, change: (address: string) => string): string {
  let result = ''
  let copied = 0
  for (const { address, start, end } of cssAddresses(css)) {
    const changed = change(address)
    if (changed === address) continue
    const isQuoted = css[start - 1] === '"' || css[start - 1] === "'"
    result += css.slice(copied, start) + changed.replace(isQuoted ? /["'\\]/g : /["'\\() ]/g, '\\$&')
    copied = end
  }
  return result + css.slice(copied)
}

/** CSS as it is served from below `base`. */
export function rewriteCss(css: string, base: string): string {
  return base === '/' ? css : mapCssAddresses(css, (address) => siteAddress(address, base))
}

/** Whether CSS means the same from any folder. A relative address in it starts from its page. */
export function isMovable(css: string): boolean {
  return cssAddresses(css).every(({ address }) => /^([/#]|[a-z][\w+.-]*:)/i.test(address))
}
