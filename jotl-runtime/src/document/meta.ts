import { safeUrl } from '../markup/safe-url'

/** Where a key of `>> meta` goes: the element, the attribute that tells it from others, and the one with the value. */
export interface MetaTarget {
  tag: string
  identity?: [attribute: string, value: string]
  /** Without it, the value is the element's text. */
  attribute?: string
}

export function targetOf(key: string): MetaTarget {
  if (key === 'title') return { tag: key }
  if (key === 'lang' || key === 'dir') return { tag: 'html', attribute: key }
  if (key === 'charset') return { tag: 'meta', attribute: key }
  if (key === 'icon' || key === 'canonical') return { tag: 'link', identity: ['rel', key], attribute: 'href' }
  return { tag: 'meta', identity: [key.startsWith('og:') ? 'property' : 'name', key], attribute: 'content' }
}

/** The values that are set, as text, under one spelling of each key. */
export function normalizeMeta(values: Record<string, unknown>): [key: string, value: string][] {
  return Object.entries(values).flatMap(([key, value]): [string, string][] => {
    if (value == null || value === false) return []
    const text = String(value)
    if (key === 'scale') return [['viewport', `width=device-width, initial-scale=${text}`]]
    if (targetOf(key).tag === 'link' && safeUrl(text) !== text) return []
    return [[key.replace(/^(og|twitter)_/, '$1:'), text]]
  })
}
