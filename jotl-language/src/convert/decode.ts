import { parse } from 'parse5'
import { attributeOf, descendants, isElement } from './source'

export interface Decoded {
  text: string
  encoding: string
  /** Whether some bytes meant nothing in that encoding. */
  lossy: boolean
}

/** Reads HTML in the encoding of its byte-order mark or its own declaration, or else as UTF-8 or Windows-1252. */
export function decodeHtml(bytes: Uint8Array): Decoded {
  const named = markedEncoding(bytes) ?? declaredEncoding(bytes)
  try {
    return { text: decode(bytes, named ?? 'utf-8', true), encoding: named ?? 'utf-8', lossy: false }
  } catch {
    const encoding = named ?? 'windows-1252'
    return { text: decode(bytes, encoding, false), encoding, lossy: named !== undefined }
  }
}

function decode(bytes: Uint8Array, encoding: string, fatal: boolean): string {
  const decoder = new TextDecoder(encoding, { fatal })
  // Unless it streams, Node reads Windows-1252 as Latin-1, and loses the euro sign and curly quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode()
}

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8'
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined
}

const CHARSET = /charset\s*=\s*["']?([^\s"';]+)/i
const XML_DECLARATION = /^<\?xml[^>]*encoding\s*=\s*["']([^"']+)/
const SEARCHED_BYTES = 65_536

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = decode(bytes.subarray(0, SEARCHED_BYTES), 'windows-1252', false)
  const metas = [...descendants(parse(start))].filter(isElement).filter(({ tagName }) => tagName === 'meta')
  const labels = metas.map((meta) => {
    const isContentType = attributeOf(meta, 'http-equiv')?.toLowerCase() === 'content-type'
    return attributeOf(meta, 'charset') ?? (isContentType ? attributeOf(meta, 'content')?.match(CHARSET)?.[1] : '')
  })
  return [...labels, XML_DECLARATION.exec(start)?.[1]].map(encodingNamed).find(Boolean)
}

function encodingNamed(label = ''): string | undefined {
  try {
    const { encoding } = new TextDecoder(label)
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    return encoding.startsWith('utf-16') ? 'utf-8' : encoding
  } catch {
    return undefined
  }
}
