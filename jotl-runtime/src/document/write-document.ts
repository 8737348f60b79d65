import type { Head } from './head'
import { jsonTag, openTag, scriptTag } from './markup'
import { normalizeMeta } from './meta'
import { writeMeta, writeStyles, type StyleOptions } from './write-head'

/** The id of the element that holds a page's state. */
export const STATE_ID = 'jotl-state'

export interface DocumentParts extends StyleOptions {
  head: Head
  body: string
  /** What `prerender` gave. */
  state?: string
  /** The large values that the state refers to, each as its JSON or as the address of a script that has it. */
  parts?: string[] | { src: string }[]
  /** An ES module, as its code or its address. */
  script?: { code: string } | { src: string }
}

/** From the doctype to the last of the head's elements. The head is left open. */
export function writeOpening(head: Head, options: StyleOptions): string {
  const meta = new Map([...normalizeMeta({ charset: 'utf-8', scale: 1 }), ...normalizeMeta(head.meta)])
  const html = openTag('html', { lang: meta.get('lang'), dir: meta.get('dir') })
  return lines(
    '<!DOCTYPE html>',
    html,
    '<head>',
    ...[...meta].map(writeMeta),
    ...writeStyles(head, options),
    head.assets,
  )
}

/**
 * A whole page. Its script is a module in the head, and nothing follows the body of a page that has one: hydration
 * takes every node in the body for the page's own, and a browser moves even a last line break there.
 */
export function writeDocument({ head, body, state, parts = [], script, ...options }: DocumentParts): string {
  const opening = writeOpening(head, options)
  if (!script) return `${opening}</head>\n<body>${body}</body></html>\n`
  const attributes = { type: 'module', nonce: options.nonce }
  const tag = 'src' in script ? scriptTag('', { ...attributes, src: script.src }) : scriptTag(script.code, attributes)
  const inline = parts.filter((part) => typeof part === 'string')
  const linked = parts.flatMap((part) => (typeof part === 'string' ? [] : scriptTag('', { ...attributes, ...part })))
  const json = state && inline.length > 0 ? `${state.slice(0, -1)},"parts":[${inline}]}` : state
  return `${opening}${lines(json && jsonTag(json, { id: STATE_ID }), ...linked, tag)}</head>\n<body>${body}</body></html>`
}

const lines = (...parts: (string | undefined)[]): string => parts.map((part) => (part ? `${part}\n` : '')).join('')
