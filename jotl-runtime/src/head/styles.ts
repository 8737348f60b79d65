import { successorOf, type Layer } from '../document/head'
import { isServer } from '../solid'
import { injectBaseStyles } from '../styles'
import { isHeadWritten } from './built-page'
import { requestHead } from './request'

/** Spares each row of a long list a search of the document. */
const elements = new Map<string, Element>()

/**
 * Puts a stylesheet in the head, once per document. It goes to the front of its layer, so the rules of a component
 * come after those of the components that it renders, and win.
 */
export function ensureGlobalStyle(id: string, text: string, layer: Layer = 'inline'): void {
  if (isServer) {
    const { sheets, onSheet } = requestHead()
    if (sheets.has(id)) return
    sheets.set(id, { id, text, layer })
    onSheet?.({ id, text, layer })
  } else if (!elements.get(id)?.isConnected) {
    elements.set(id, isHeadWritten() ? document.head : (findSheet(id, text, layer) ?? insertSheet(id, text, layer)))
  }
}

function findSheet(id: string, text: string, layer: Layer): Element | null | undefined {
  if (layer !== 'link') return document.querySelector(`[data-jotl~="${id}"]`)
  return [...document.querySelectorAll('[rel=stylesheet]')].find((link) => link.getAttribute('href') === text)
}

function insertSheet(id: string, text: string, layer: Layer): Element {
  const element = document.createElement(layer === 'link' ? layer : 'style')
  if (layer === 'link') Object.assign(element, { rel: 'stylesheet', href: text })
  else Object.assign(element, { textContent: text }).dataset.jotl = `${layer} ${id}`
  return document.head.insertBefore(element, document.head.querySelector(successorOf(layer)))
}

/** `preset=base`. For a built page the builder has settled the matter. */
export function usePreset(): void {
  if (isServer) requestHead().preset ??= true
  else if (!globalThis.JOTL_PAGE) injectBaseStyles()
}

/** `preset=none`. A browser has the preset only on request, so there it has nothing to do. */
export function omitPreset(): void {
  if (isServer) requestHead().preset ??= false
}
