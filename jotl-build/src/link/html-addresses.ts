// The places in HTML that hold addresses: attributes, and the text of `style` elements.
import type { TokenizerCallbacks } from 'htmlparser2'
import { ADDRESS_ATTRIBUTES, syntaxOf, type Syntax } from 'jotl-runtime/links'

/** A value that holds addresses. */
export interface Holder {
  tag: string
  /** Empty for the text of a `style` element. */
  attribute: string
  syntax: Syntax
  /** Without character references. */
  value: string
}

/** The attributes that hold addresses, and those that tell whether another one does. */
const RELEVANT = new Set([
  ...Object.keys(ADDRESS_ATTRIBUTES),
  ...['srcdoc', 'name', 'property', 'itemprop', 'http-equiv', 'attributename'],
])

interface Attribute {
  name: string
  /** The value's range, inside any quotes. */
  start: number
  end: number
}

let Tokenizer: typeof import('htmlparser2').Tokenizer | undefined

const ignore = (): void => {}

/** Replaces each value that holds addresses. All else in the HTML stays as it is, byte for byte. */
export function mapHolders(html: string, change: (holder: Holder) => string): string {
  let result = ''
  let copied = 0
  let tagStart = 0
  let tagEnd = 0
  let name = ''
  let attributes: Attribute[] = []
  let isInStyle = false

  const replace = (start: number, end: number, text: string): void => {
    result += html.slice(copied, start) + text
    copied = end
  }
  const valueOf = ({ start, end }: Attribute): string => decode(html.slice(start, end))
  const read = (wanted: string): string | undefined => {
    const found = attributes.find((each) => each.name === wanted.toLowerCase())
    return found && valueOf(found)
  }
  const finishTag = (): void => {
    if (attributes.length === 0 && tagEnd - tagStart !== 'style'.length) return
    const tag = html.slice(tagStart, tagEnd).toLowerCase()
    isInStyle = tag === 'style'
    for (const each of attributes) {
      const { name: attribute, start, end } = each
      const syntax = syntaxOf(tag, attribute, read)
      if (!syntax && (attribute !== 'srcdoc' || tag !== 'iframe')) continue
      const value = valueOf(each)
      const changed = syntax ? change({ tag, attribute, syntax, value }) : mapHolders(value, change)
      if (changed !== value) replace(start, end, encode(changed, html[start - 1]))
    }
    attributes = []
  }

  const callbacks: TokenizerCallbacks = {
    onopentagname(start, end) {
      tagStart = start
      tagEnd = end
      isInStyle = false
    },
    onattribname: (start, end) => (name = html.slice(start, end).toLowerCase()),
    onattribdata: (start, end) => RELEVANT.has(name) && attributes.push({ name, start, end }),
    onopentagend: finishTag,
    onselfclosingtag: finishTag,
    ontext(start, end) {
      if (!isInStyle) return
      const value = html.slice(start, end)
      const changed = change({ tag: 'style', attribute: '', syntax: 'css', value })
      if (changed !== value) replace(start, end, changed)
    },
    onclosetag: () => (isInStyle = false),
    onattribend: ignore,
    onattribentity: ignore,
    oncdata: ignore,
    oncomment: ignore,
    ondeclaration: ignore,
    onend: ignore,
    onprocessinginstruction: ignore,
    ontextentity: ignore,
  }
  Tokenizer ??= (require('htmlparser2') as typeof import('htmlparser2')).Tokenizer
  const tokenizer = new Tokenizer({ decodeEntities: false }, callbacks)
  tokenizer.write(html)
  tokenizer.end()
  return copied === 0 ? html : result + html.slice(copied)
}

function decode(value: string): string {
  if (!value.includes('&')) return value
  return (require('entities/decode') as typeof import('entities/decode')).decodeHTMLAttribute(value)
}

/** `before` is the character in front of the value, which is its quote if it has one. */
function encode(value: string, before: string): string {
  const escaped = value.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll('<', '&lt;')
  if (before === "'") return escaped.replaceAll("'", '&#39;')
  return before === '"' ? escaped : `"${escaped}"`
}
