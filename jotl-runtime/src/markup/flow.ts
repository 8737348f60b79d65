import { children, createMemo, isServer, sharedConfig, type JSX } from '../solid'

export { Key } from '@solid-primitives/keyed'
export { IndexRange, Range, Repeat } from '@solid-primitives/range'

/** What a loop goes over: any iterable, or nothing for `null` and `undefined`. */
export function listOf<Item>(items: Iterable<Item> | null | undefined): readonly Item[] {
  return Array.isArray(items) ? items : [...(items ?? [])]
}

/** Shows `content`, created once, or else its children. */
export function Slot(props: { content: JSX.Element; children: JSX.Element }): JSX.Element {
  const content = children(() => props.content)
  const filled = createMemo(() =>
    content.toArray().some((node) => node != null && node !== '' && typeof node !== 'boolean'),
  )
  return createMemo(() => (filled() ? content() : props.children)) as unknown as JSX.Element
}

/** Renders what only the server renders, and leaves the count of hydration keys where it was. */
export function withoutKeys(render: () => JSX.Element): JSX.Element {
  const outer = sharedConfig.context
  if (!isServer || !outer) return render()
  sharedConfig.context = { ...outer, id: `${outer.id}${outer.count}-`, noHydrate: true } as typeof outer
  try {
    return render()
  } finally {
    sharedConfig.context = outer
  }
}
