// The head of a page as its components ask for it, with no browser and no Solid.
import { settle, type Claim } from '../head/claims'
import type { Head, Layer, Stylesheet } from './head'
import { normalizeMeta } from './meta'

export interface HeadRecord {
  claims: Set<Claim>
  /** By id, in the order of first use. */
  sheets: Map<string, Stylesheet>
  preset?: boolean
}

export const emptyHead = (): HeadRecord => ({ claims: new Set(), sheets: new Map() })

export function headOf({ claims, sheets, preset }: HeadRecord): Head {
  return { meta: Object.fromEntries(settle(claims)), sheets: [...sheets.values()].reverse(), preset }
}

/** What the runtime's functions of these names do to a head. */
export const HEAD_HELPERS = {
  useMeta(head: HeadRecord, values: Record<string, unknown>, wraps?: boolean): void {
    head.claims.add({ entries: normalizeMeta(values), wraps })
  },
  ensureGlobalStyle({ sheets }: HeadRecord, id: string, text: string, layer: Layer = 'inline'): void {
    if (!sheets.has(id)) sheets.set(id, { id, text, layer })
  },
  usePreset: (head: HeadRecord): void => void (head.preset ??= true),
  omitPreset: (head: HeadRecord): void => void (head.preset ??= false),
}
