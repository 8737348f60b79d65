import { normalizeMeta, targetOf } from '../document/meta'
import { createRenderEffect, isServer, onCleanup, sharedConfig } from '../solid'
import { isHeadWritten } from './built-page'
import { settle, type Claim } from './claims'
import { requestHead } from './request'

/** The claims on the browser's one document. */
const claims = new Set<Claim>()
/** For each key that JOTL has set, its value and what the document had before. */
const applied = new Map<string, [value: string, original: string | null]>()

/** Sets meta for as long as the calling component is mounted. In the browser it follows the state that it reads. */
export function useMeta(values: () => Record<string, unknown>, wraps?: boolean): void {
  const claim: Claim = { entries: [], wraps }
  const all = isServer ? requestHead().claims : claims
  const update = (): void => {
    if (!isServer) updateDocument()
  }
  all.add(claim)
  onCleanup(() => {
    all.delete(claim)
    update()
  })
  createRenderEffect(() => {
    claim.entries = normalizeMeta(values())
    update()
  })
}

function updateDocument(): void {
  const meta = settle(claims)
  for (const [key, [, original]] of applied) {
    if (meta.has(key)) continue
    exchange(key, original)
    applied.delete(key)
  }
  for (const [key, value] of meta) {
    const known = applied.get(key)
    if (known?.[0] === value) continue
    const found = isHeadWritten() ? null : exchange(key, value)
    // What hydration finds is the server's copy of this very claim, which must not outlive it.
    applied.set(key, [value, known ? known[1] : sharedConfig.context ? null : found])
  }
}

/** Writes a key's value to the document, or with null removes it, and returns the value that was there. */
function exchange(key: string, value: string | null): string | null {
  const { tag, identity, attribute } = targetOf(key)
  const isTarget = (element: Element): boolean =>
    identity ? element.getAttribute(identity[0]) === identity[1] : !attribute || element.hasAttribute(attribute)
  let element = tag === 'html' ? document.documentElement : [...document.head.querySelectorAll(tag)].find(isTarget)
  const found = !element ? null : attribute ? element.getAttribute(attribute) : element.textContent
  if (found === value) return found
  if (value === null) {
    if (tag === 'html') element?.removeAttribute(key)
    else element?.remove()
    return found
  }
  element ??= document.head.appendChild(document.createElement(tag))
  if (identity) element.setAttribute(...identity)
  if (attribute) element.setAttribute(attribute, value)
  else element.textContent = value
  return found
}
