/** @jest-environment-options {"customExportConditions": ["browser"]} */
const fc = require('fast-check')
const { createComputed, createRoot } = require('solid-js')
const { unwrap } = require('solid-js/store')
const { createAssignableStore, reactive } = require('jotl-runtime')

function runsOf(read) {
  const spy = jest.fn(read)
  createRoot(() => createComputed(spy))
  return () => spy.mock.calls.length
}

test('it is a Solid store, which leaves other objects unwrapped', () => {
  const plain = { when: new Date(0), row: {} }
  const state = reactive(plain)
  expect(unwrap(state)).toBe(plain)
  expect(state.when).toBe(plain.when)
  expect(state.row).toBe(state.row)
})

test('searches find the original and the proxy', () => {
  const row = {}
  const list = reactive([1, row])
  expect([list.includes(row), list.indexOf(row), list.lastIndexOf(list[1]), list.indexOf({})]).toEqual([true, 1, 1, -1])
})

test('pushing subscribes to nothing, and notifies once', () => {
  const list = reactive([])
  const pushes = runsOf(() => list.push(0))
  const reads = runsOf(() => list.join())
  list.push(1, 2)
  expect([pushes(), reads()]).toEqual([1, 2])
})

test('assignment keeps rows by id, and updates only what changed', () => {
  const [list, assign] = createAssignableStore([
    { id: 1, text: 'a' },
    { id: 2, text: 'b' },
  ])
  const [first, second] = list
  const runs = [runsOf(() => first.text), runsOf(() => second.text)]
  assign([
    { id: 2, text: 'B' },
    { id: 1, text: 'a' },
  ])
  expect(list[0]).toBe(second)
  expect(runs.map((count) => count())).toEqual([1, 2])
})

test('assignment never overwrites what the new value still holds', () => {
  const [state, assign] = createAssignableStore({ now: { n: 1 }, past: [{ n: 0 }] })
  assign({ now: { n: 2 }, past: [state.now, ...state.past] })
  expect(unwrap(state)).toEqual({ now: { n: 2 }, past: [{ n: 1 }, { n: 0 }] })
})

test('after assignment a store equals the new value', () => {
  const row = fc.record({ id: fc.nat(2), value: fc.jsonValue({ maxDepth: 2 }) }, { requiredKeys: [] })
  const rows = fc.array(row, { maxLength: 5 }).map((value) => JSON.stringify(value))
  const property = fc.property(rows, rows, (before, after) => {
    const [list, assign] = createAssignableStore(JSON.parse(before))
    assign(JSON.parse(after))
    expect(JSON.parse(JSON.stringify(list))).toEqual(JSON.parse(after))
  })
  fc.assert(property, { seed: 4, numRuns: 300 })
})

test('assigning another sort of value says what to use', () => {
  expect(() => createAssignableStore([])[1](null)).toThrow('plain `let`')
})
