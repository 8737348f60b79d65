import type { Layer } from '../document/head'
import { isServer } from '../solid'
import { injectBaseStyles } from '../styles'
import { ensureStyleInDocument } from './document-styles'
import { requestHead } from './request'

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
  } else ensureStyleInDocument(id, text, layer)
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
