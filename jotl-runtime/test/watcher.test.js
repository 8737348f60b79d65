/** @jest-environment-options {"customExportConditions": ["browser"]} */
const { batch, createRoot, createSignal, onCleanup } = require('solid-js')
const { createWatcher, reactive, readDeeply } = require('jotl-runtime')

beforeEach(() => jest.useFakeTimers())
afterEach(() => jest.useRealTimers())

function watch(options, callback = () => {}) {
  const [value, set] = createSignal(0)
  const seen = []
  const note = (next, previous) => (seen.push(next), callback(next, previous))
  return createRoot((dispose) => ({ ...createWatcher(value, note, options), set, seen, dispose }))
}

test.each([
  [{}, [0, 1, 2, 0, 4]],
  [{ defer: true }, [1, 2, 0, 4]],
  [{ once: true }, [0]],
  [{ defer: true, atMost: 2 }, [1, 2]],
  [{ atMost: 0 }, []],
  [{ whenever: true }, [1, 2, 4]],
  [{ whenever: true, once: true }, [1]],
  [{ whenever: (value) => value > 1 }, [2, 4]],
  [{ debounce: 50 }, [4]],
  [{ throttle: 50 }, [0, 4]],
  [{ throttle: 25, defer: true, whenever: true }, [1, 4]],
  [{ debounce: 5, throttle: 100, atMost: 2 }, [0, 4]],
])('with %j a watcher sees %j', (options, expected) => {
  const { set, seen } = watch(options)
  for (const value of [1, 2, 0, 4]) {
    jest.advanceTimersByTime(10)
    set(value)
  }
  jest.runAllTimers()
  expect(seen).toEqual(expected)
})

test.each([
  ['alone', (run) => run()],
  ['in a batch', batch],
])('pause and ignore skip only their own changes, %s', (_, group) => {
  const { set, seen, pause, resume, ignore } = watch({ defer: true })
  group(() => [pause(), set(1), resume()])
  group(() => ignore(() => [set(2), set(3)]))
  group(() => [ignore(() => set(4)), set(5)])
  expect(seen).toEqual([5])
})

test.each(['stop', 'dispose'])('%s drops a waiting run and cleans up', (end) => {
  const cleaned = []
  const watcher = watch({ debounce: 5 }, (value) => {
    onCleanup(() => cleaned.push(`owned ${value}`))
    return () => cleaned.push(`returned ${value}`)
  })
  jest.runAllTimers()
  watcher.set(1)
  watcher[end]()
  watcher.set(2)
  jest.runAllTimers()
  expect(watcher.seen).toEqual([0])
  expect(cleaned.sort()).toEqual(['owned 0', 'returned 0'])
})

test('a callback gets the previous value, and may change its own source unseen', () => {
  const pairs = []
  const watcher = watch({ defer: true }, (value, previous) => {
    pairs.push([previous, value])
    watcher.ignore(() => watcher.set(value * 10))
  })
  watcher.set(1)
  watcher.set(2)
  expect(pairs).toEqual([
    [0, 1],
    [10, 2],
  ])
})

test('a change anywhere in deep state counts', () => {
  const state = reactive({ rows: [{ done: false }] })
  const callback = jest.fn()
  createRoot(() => createWatcher(() => readDeeply(state), callback, { defer: true }))
  state.rows[0].done = true
  state.rows.push({})
  expect(callback).toHaveBeenCalledTimes(2)
})

test('an unknown option that the compiler could not see is an error', () => {
  expect(() => watch({ defer: true, debunce: 5 })).toThrow('A watcher has no option `debunce`.')
})
