/** @jest-environment-options {"customExportConditions": ["browser"]} */
const fc = require('fast-check')
const { createComputed, createRoot } = require('solid-js')
const { createStore, modifyMutable, produce, reconcile, unwrap } = require('solid-js/store')
const { createAssignableStore, reactive, snapshot } = require('jotl-runtime')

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

function follow(read) {
  let latest
  createRoot(() => createComputed(() => (latest = read())))
  return () => latest
}

// These rest on the table of signals that Solid keeps on a raw object, and fail if Solid changes it.
test.each([
  ['modifyMutable', modifyMutable],
  ['a direct call', (state, change) => change(state)],
  ['a store over it', (state, change) => createStore(state)[1](change)],
])('reconcile and produce notify through %s', (_, apply) => {
  const state = reactive({ rows: [{ id: 1, text: 'a' }] })
  const texts = follow(() => state.rows.map((row) => row.text).join())
  const keys = follow(() => Object.keys(state).join())
  apply(
    state,
    reconcile({
      rows: [
        { id: 1, text: 'b' },
        { id: 2, text: 'c' },
      ],
      more: 1,
    }),
  )
  expect([texts(), keys()]).toEqual(['b,c', 'rows,more'])
  apply(
    state,
    produce((draft) => draft.rows.pop()),
  )
  expect(texts()).toBe('b')
})

test('unwrap gives no proxy, at any depth', () => {
  const row = {}
  const state = reactive({ rows: [row] })
  state.rows = [...state.rows]
  expect(unwrap(state).rows[0]).toBe(row)
})

test('a reader of one key of a Map ignores the others', () => {
  const map = reactive(new Map())
  const runs = runsOf(() => map.get('a'))
  map.set('b', 1).set('a', 1).set('a', 1)
  expect(runs()).toBe(2)
})

test('an array with private fields keeps working', () => {
  class Counted extends Array {
    #count = 1
    count() {
      return this.#count
    }
  }
  expect(reactive({ list: new Counted() }).list.count()).toBe(1)
})

test('a snapshot keeps cycles, and no longer follows the state', () => {
  const state = reactive({ rows: new Map([[1, { n: 1 }]]) })
  state.self = state
  const copy = snapshot(state)
  state.rows.get(1).n++
  expect(copy.self).toBe(copy)
  expect(structuredClone(copy).rows.get(1).n).toBe(1)
})
