// A .jot file with no component has nothing to render, so it exports its styles and meta as `$head`.
import { createRoot, isServer } from '../solid'

/** Each component of a file that imports one calls this: a server knows the request only during a render. */
export function useHeadOf(module: object): void {
  ;(module as { $head?: () => void }).$head?.()
}

/** In a browser the styles also apply on loading, which serves an import from a .js or .tsx file. */
export function applyInBrowser(apply: () => void): void {
  if (isServer) return
  const before = new Set(Array.from(document.head.children))
  createRoot(apply)
  // Without its mark a sheet ranks as a linked one, so the rules of the components that mount later still beat it.
  for (const element of Array.from(document.head.children))
    if (!before.has(element)) element.removeAttribute('data-jotl')
}
