/** @jest-environment-options {"customExportConditions": ["browser"]} */
const fc = require('fast-check')
const { createRoot, onCleanup } = require('solid-js')
const { batchWrites, Key, listOf, reactive } = require('jotl-runtime')

const swap = (list, a, b) => ([list[a], list[b]] = [list[b], list[a]])

/** Each takes a list that is not empty, two positions in it and a new item. */
const EDITS = {
  swap,
  move: (list, a, b) => list.splice(b, 0, ...list.splice(a, 1)),
  shuffle: (list, a) => list.forEach((_, index) => swap(list, index, (index * 7 + a) % list.length)),
  reverse: (list) => list.reverse(),
  remove: (list, a) => list.splice(a, 1),
  insert: (list, a, _, item) => list.splice(a, 0, item),
  replace: (list, a, _, item) => (list[a] = item),
  repeat: (list, a, b) => (list[a] = list[b]),
}

const edit = fc.record({
  name: fc.constantFrom(...Object.keys(EDITS)),
  a: fc.nat(),
  b: fc.nat(),
  id: fc.option(fc.nat(4), { nil: undefined }),
  isBatched: fc.boolean(),
})

function mount(list) {
  const live = new Set()
  function children(item, index) {
    const row = { item, index }
    live.add(row)
    onCleanup(() => live.delete(row))
    return row
  }
  return { live, rows: createRoot(() => Key({ each: list, by: 'id', children })) }
}

test('a keyed loop follows any edits in place, with repeated and missing keys', () => {
  const property = fc.property(fc.array(edit, { maxLength: 30, size: 'max' }), (edits) => {
    const model = [0, 1, 1, undefined].map((id, index) => ({ id, label: `first ${index}` }))
    const list = reactive(model.map((item) => ({ ...item })))
    const { live, rows } = mount(list)
    edits.forEach(({ name, a, b, id, isBatched }, step) => {
      const apply = (target) =>
        target.length > 0
          ? EDITS[name](target, a % target.length, b % target.length, { id, label: step })
          : target.push({ id, label: step })
      const before = new Map(rows().map((row) => [row, row.item().label]))
      apply(model)
      if (isBatched) batchWrites(() => apply(list))
      else apply(list)

      expect(rows().map((row) => [row.index(), row.item().label])).toEqual(model.map(({ label }, at) => [at, label]))
      expect(live.size).toBe(model.length)
      if (isBatched && before.size > 0 && ['swap', 'move', 'shuffle', 'reverse'].includes(name))
        expect(rows().map((row) => before.get(row))).toEqual(model.map(({ label }) => label))
    })
  })
  fc.assert(property, { seed: 1, numRuns: 150 })
})

test('a loop over what is not iterable names the fix', () => {
  expect(() => listOf({ a: 1 })).toThrow('Object.entries')
  expect(() => listOf(3)).toThrow('not this number')
})
