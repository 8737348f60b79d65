import { createEffect, getOwner, isServer, untrack } from '../solid'

/** Solid moves a row by inserting it again, which blurs it. This gives the focus back once the update has rendered. */
export function keepFocus(): void {
  // A custom renderer may have no document.
  if (isServer || typeof document === 'undefined' || !getOwner()) return
  let focused = document.activeElement as HTMLElement | null
  if (focused === document.body) return
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement as HTMLElement
  createEffect(() => {
    if (document.activeElement === document.body) untrack(() => focused?.focus({ preventScroll: true }))
  })
}
