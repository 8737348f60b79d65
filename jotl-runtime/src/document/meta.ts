import { safeUrl } from '../markup/safe-url'

/** Where a key of `>> meta` goes: the element, the attribute that tells it from others, and the one with the value. */
export interface MetaTarget {
  tag: string
  identity?: [attribute: string, value: string]
  /** Without it, the value is the element's text. */
  attribute?: string
}

const LINKS = /^(icon|canonical|manifest|apple-touch-icon)$/
const PRAGMAS = /^(refresh|content-security-policy)$/
const OPEN_GRAPH = /^(og|article|book|profile|music|video|fb)[_:]/
/** The parts of an Open Graph key after which a colon follows. Any other underscore is its own, as in `og:site_name`. */
const STRUCTURED = /^(og:(?:image|video|audio|locale)|music:(?:song|album)|video:actor)_/
/** Names that are spelt with hyphens. Others, such as `citation_title`, do have underscores. */
const HYPHENATED =
  /^(theme_color|color_scheme|application_name|format_detection|content_security_policy)$|^(apple|mobile_web|msapplication)_|_verification$/

/** A key as browsers and crawlers read it. */
function spell(key: string): string {
  if (key.startsWith('twitter_')) return key.replaceAll('_', ':')
  if (OPEN_GRAPH.test(key)) return key.replace(OPEN_GRAPH, '$1:').replace(STRUCTURED, '$1:')
  return HYPHENATED.test(key) ? key.replaceAll('_', '-') : key
}

export function targetOf(key: string): MetaTarget {
  if (key === 'title') return { tag: key }
  if (key === 'lang' || key === 'dir') return { tag: 'html', attribute: key }
  if (key === 'charset') return { tag: 'meta', attribute: key }
  if (LINKS.test(key)) return { tag: 'link', identity: ['rel', key], attribute: 'href' }
  const kind = OPEN_GRAPH.test(key) ? 'property' : PRAGMAS.test(key) ? 'http-equiv' : 'name'
  return { tag: 'meta', identity: [kind, key], attribute: 'content' }
}

/** The values that are set, as text, under one spelling of each key. */
export function normalizeMeta(values: Record<string, unknown>): [key: string, value: string][] {
  return Object.entries(values).flatMap(([key, value]): [string, string][] => {
    if (value == null || value === false) return []
    const text = String(value)
    if (key === 'scale') return [['viewport', `width=device-width, initial-scale=${text}`]]
    const name = spell(key)
    if (targetOf(name).tag === 'link' && safeUrl(text) !== text) return []
    return [[name, text]]
  })
}
