// The head of one render on the server.
import type { Head, Stylesheet } from '../document/head'
import { emptyHead, headOf, type HeadRecord } from '../document/record'
import { writeMeta, writeStyles } from '../document/write-head'
import { serverContext } from '../server/context'

export interface RequestHead extends HeadRecord {
  /** Told of each new sheet, once the head has been sent. */
  onSheet?: (sheet: Stylesheet) => void
}

/** A function in Solid's list of assets, which is the one thing that all parts of a render share and no other does. */
type HeadAsset = (() => string) & { jotl?: RequestHead }

/** Gives the current render a head, which `write` turns into markup when Solid is ready for it. */
export function openHead(write: (head: Head) => string): RequestHead {
  const request: RequestHead = emptyHead()
  serverContext()?.assets.push(Object.assign(() => write(headOf(request)), { jotl: request }))
  return request
}

/** Under one of Solid's own renderers, the first use opens a head whose elements go where Solid puts assets. */
export function requestHead(): RequestHead {
  const { assets = [], nonce } = serverContext() ?? {}
  const elements = (head: Head): string[] => [
    ...Object.entries(head.meta).map(writeMeta),
    ...writeStyles({ ...head, preset: head.preset ?? false }, { nonce }),
  ]
  return (assets as HeadAsset[]).find((asset) => asset.jotl)?.jotl ?? openHead((head) => elements(head).join(''))
}
