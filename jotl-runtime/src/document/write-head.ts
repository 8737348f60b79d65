import { BASE_CSS } from '../styles'
import { LAYERS, type Head, type Layer, type Stylesheet } from './head'
import { escapeHtml, openTag, styleTag, type Attributes } from './markup'
import { targetOf } from './meta'

export interface StyleOptions {
  /** Is handed each piece of CSS in cascade order. When it gives an address, the page links to that instead. */
  linkTo?: (css: string, layer: Layer | 'preset') => string | undefined
  /** For a `Content-Security-Policy` that allows styles and scripts by nonce. */
  nonce?: string
}

/** The element for a key of `normalizeMeta`, or nothing if the key belongs on `html`. */
export function writeMeta([key, value]: [string, string]): string {
  const { tag, identity, attribute } = targetOf(key)
  if (tag === 'html') return ''
  if (!attribute) return `<${tag}>${escapeHtml(value)}</${tag}>`
  return openTag(tag, { ...(identity && { [identity[0]]: identity[1] }), [attribute]: value })
}

export function writeStyles({ sheets, preset }: Head, options: StyleOptions): string[] {
  const layers = LAYERS.flatMap((layer) => {
    const members = [...new Map(sheets.filter((sheet) => sheet.layer === layer).map((s) => [s.text, s])).values()]
    // An author's sheets stay apart: `@import` counts only at the start of one.
    if (layer === 'link' || layer === 'inline') return members.map((sheet) => writeSheets([sheet], options))
    return members.length > 0 ? [writeSheets(members, options)] : []
  })
  return preset === false ? layers : [writeCss(BASE_CSS, 'preset', { 'data-jotl-preset': '' }, options), ...layers]
}

/** One element for sheets of the same layer. */
export function writeSheets(sheets: Stylesheet[], options: StyleOptions): string {
  const [{ layer, text }] = sheets
  if (layer === 'link') return openTag('link', { rel: 'stylesheet', href: text, nonce: options.nonce })
  const ids = sheets.flatMap(({ id }) => id ?? [])
  const marker = { 'data-jotl': ids.length > 0 ? [layer, ...ids].join(' ') : undefined }
  return writeCss(sheets.map((sheet) => sheet.text).join('\n'), layer, marker, options)
}

function writeCss(css: string, layer: Layer | 'preset', marker: Attributes, { linkTo, nonce }: StyleOptions): string {
  const href = linkTo?.(css, layer)
  if (href === undefined) return styleTag(css, { ...marker, nonce })
  return openTag('link', { rel: 'stylesheet', href, ...marker, nonce })
}
