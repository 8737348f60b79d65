import { successorOf, type Layer } from '../document/head'
import { isHeadWritten } from './built-page'

/** Spares each row of a long list a search of the document. */
const elements = new Map<string, Element>()

/** The browser's half of `ensureGlobalStyle`. */
export function ensureStyleInDocument(id: string, text: string, layer: Layer): void {
  if (elements.get(id)?.isConnected) return
  elements.set(id, isHeadWritten() ? document.head : (findSheet(id, text, layer) ?? insertSheet(id, text, layer)))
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
