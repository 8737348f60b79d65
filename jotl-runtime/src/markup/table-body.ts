// A table's implied `tbody`, around content that may turn out to hold sections as well as rows.
import { arrange, rowsOf, SECTION, withTableBody, type Part } from '../document/table-parts'
import { children, createMemo, escape, insert, isServer, resolveSSRNode, sharedConfig } from '../solid'
import { ssrHydrationKey, type JSX } from '../solid'
import { markupOf } from './server-values'

/** Gathers the rows in one `tbody`, and leaves the sections on either side of it. */
export function TableBody(props: { children?: JSX.Element }): JSX.Element {
  if (isServer) {
    const key = ssrHydrationKey()
    const html = resolveSSRNode(escape(props.children as string))
    return markupOf(withTableBody(html, key))
  }
  // The server may have needed no `tbody`, which `getNextElement` would take for a mismatch.
  const served = sharedConfig.context && sharedConfig.registry?.get(sharedConfig.getNextContextId())
  const body = served ?? document.createElement('tbody')
  const content = children(() => props.children)
  const parts = createMemo(() => content.toArray().flatMap(partOfNode))
  insert(body, () => rowsOf(parts()))
  return createMemo(() => arrange<JSX.Element>(parts(), body)) as unknown as JSX.Element
}

function partOfNode(value: JSX.Element): Part<JSX.Element>[] {
  if (value == null || value === '' || typeof value === 'boolean') return []
  return [{ value, section: SECTION.exec((value as Element).localName)?.[0] }]
}
