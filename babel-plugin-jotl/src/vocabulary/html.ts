// What the compiler needs to know of HTML, SVG and MathML.
import htmlTags from 'html-tags'
import mathTags from 'mathml-tag-names'
import svgTags from 'svg-tag-names'

export const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/))

export const HTML_TAGS: ReadonlySet<string> = new Set([
  ...htmlTags,
  ...words('acronym big center font marquee nobr selectedcontent strike tt'),
])
export const SVG_TAGS: ReadonlySet<string> = new Set(svgTags)
export const MATH_TAGS: ReadonlySet<string> = new Set(mathTags)

/** Inside these, SVG and MathML give way to HTML again. */
export const BACK_TO_HTML = words('foreignObject desc title mi mo mn ms mtext')

export const VOID_TAGS = words('area base br col embed hr img input link meta param source track wbr')

/** Their content is not parsed, so it cannot be escaped. */
export const RAW_TEXT_TAGS = words('script style')

/** They hold text and no elements, not even the comments that hydration leaves between values. */
export const TEXT_ONLY_TAGS = words('script style textarea title iframe')

export const BOOLEAN_ATTRIBUTES = words(`allowfullscreen alpha async autofocus autoplay checked controls default defer
  disabled formnovalidate hidden inert ismap itemscope loop multiple muted nomodule novalidate open playsinline readonly
  required reversed selected shadowrootclonable shadowrootdelegatesfocus shadowrootserializable
  shadowrootcustomelementregistry credentialless disablepictureinpicture disableremoteplayback`)

export const URL_ATTRIBUTES = words('url href src action formaction xlink:href')
