import preset from '../../../styles/jotl.css'

/** The preset stylesheet. */
export const BASE_CSS: string = preset

/** Adds the preset to a document or a shadow root, unless it is there already. On the server it does nothing. */
export function injectBaseStyles(root: Document | ShadowRoot | undefined = globalThis.document): void {
  if (!root || root.querySelector('style[data-jotl-preset]')) return
  const [owner, parent] = 'head' in root ? [root, root.head] : [root.ownerDocument, root]
  const style = owner.createElement('style')
  style.setAttribute('data-jotl-preset', '')
  style.textContent = BASE_CSS
  // First, so that its cascade layer also comes before any of the author's.
  parent.prepend(style)
}
