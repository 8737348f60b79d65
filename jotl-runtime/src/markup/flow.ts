import { children, createMemo, escape, isServer, resolveSSRNode, sharedConfig, type JSX } from '../solid'
import { keepFocus } from './keep-focus'
import { markupOf } from './server-values'

export { Key } from './keyed'
export { IndexRange, Range, Repeat } from '@solid-primitives/range'

/** What a loop goes over: any iterable, or nothing for `null` and `undefined`. */
export function listOf<Item>(items: Iterable<Item> | null | undefined): readonly Item[] {
  keepFocus()
  if (Array.isArray(items)) return items
  if (items == null || items[Symbol.iterator]) return [...(items ?? [])]
  throw new TypeError(
    `\`~ for\` needs a list, not this ${typeof items}. For an object, use Object.entries or Object.values.`,
  )
}

/** Shows `content`, created once, or else its children. */
export function Slot(props: { content: JSX.Element; children: JSX.Element }): JSX.Element {
  const content = children(() => props.content)
  const filled = createMemo(() =>
    content.toArray().some((node) => node != null && node !== '' && typeof node !== 'boolean'),
  )
  return createMemo(() => (filled() ? content() : props.children)) as unknown as JSX.Element
}

/** Renders the content of a `noscript`, which only the server renders, and leaves the count of hydration keys where it was. */
export function withoutKeys(render: () => JSX.Element): JSX.Element {
  const outer = sharedConfig.context
  if (!isServer || !outer) return render()
  sharedConfig.context = { ...outer, id: `${outer.id}${outer.count}-`, noHydrate: true } as typeof outer
  try {
    // Where scripts run, a `noscript` holds raw text, and would end even inside an attribute's value.
    const html = resolveSSRNode(escape(render() as string)).replace(/<(?=\/noscript)/gi, '&lt;')
    return markupOf(html)
  } finally {
    sharedConfig.context = outer
  }
}
