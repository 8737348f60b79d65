// The loop whose rows follow a key. Keys may repeat or be missing, as they do halfway through a swap.
import { $TRACK, createMemo, createSignal, mapArray, untrack, type JSX } from '../solid'
import { keepFocus } from './keep-focus'

interface Row<Item> {
  key: unknown
  item: Item
  read: () => Item
  write: (next: () => Item) => void
}

interface KeyProps<Item> {
  each?: readonly Item[] | null | false
  by: keyof Item | ((item: Item, index: number) => unknown)
  fallback?: JSX.Element
  children: (item: () => Item, index: () => number) => JSX.Element
}

function createRow<Item>(key: unknown, item: Item): Row<Item> {
  const [read, write] = createSignal(item)
  return { key, item, read, write }
}

/** Each group is in reverse order, so that `pop` gives its first row. */
function groupRows<Item>(rows: Set<Row<Item>>, field: 'key' | 'item'): Map<unknown, Row<Item>[]> {
  const groups = new Map<unknown, Row<Item>[]>()
  for (const row of [...rows].reverse()) {
    const group = groups.get(row[field])
    if (group) group.push(row)
    else groups.set(row[field], [row])
  }
  return groups
}

/** Gives each item a row with its key: the one that showed this very item, else the first that is free, else a new one. */
function matchRows<Item>(previous: Row<Item>[], items: Item[], keys: unknown[]): Row<Item>[] {
  const free = new Set(previous)
  const byItem = groupRows(free, 'item')
  const kept = items.map((item, index) => {
    const row = byItem.get(item)?.pop()
    return row && Object.is(row.key, keys[index]) && free.delete(row) ? row : undefined
  })
  const byKey = groupRows(free, 'key')
  return items.map((item, index) => {
    const row = kept[index] ?? byKey.get(keys[index])?.pop() ?? createRow(keys[index], item)
    if (row.item !== item) row.write(() => (row.item = item))
    return row
  })
}

export function Key<Item>(props: KeyProps<Item>): JSX.Element {
  const { by, children } = props
  const keyOf = typeof by === 'function' ? by : (item: Item): unknown => item[by]
  let rows: Row<Item>[] = []

  function currentRows(): Row<Item>[] {
    const list = props.each || []
    // Reading this symbol subscribes to every change at the top level of a store's array.
    Reflect.get(list, $TRACK)
    keepFocus()
    return untrack(() => {
      const items = Array.from(list)
      const keys = items.map((item, index) => keyOf(item, index))
      return (rows = matchRows(rows, items, keys))
    })
  }

  // Solid keeps a signal for the index only if the function has a second parameter.
  const render =
    children.length > 1
      ? (row: Row<Item>, index: () => number) => children(row.read, index)
      : (row: Row<Item>) => (children as (item: () => Item) => JSX.Element)(row.read)
  const options = 'fallback' in props ? { fallback: () => props.fallback } : undefined
  return createMemo(mapArray(currentRows, render, options)) as unknown as JSX.Element
}
