// The browser's reader against the library that writes the format.
const fc = require('fast-check')
const esbuild = require('esbuild')
const { isDeepStrictEqual } = require('node:util')

const { outputFiles } = esbuild.buildSync({
  stdin: {
    contents: `export { stringify } from 'devalue'; export * from '../src/islands/unflatten'`,
    resolveDir: __dirname,
  },
  bundle: true,
  format: 'cjs',
  write: false,
})
const bundled = {}
new Function('module', outputFiles[0].text)(bundled)
const { stringify, unflatten } = bundled.exports

const roundTrip = (value) => unflatten(JSON.parse(stringify([value])), {})[0]

test('any data comes back as it was', () => {
  const anything = fc.anything({
    key: fc.string().filter((key) => key !== '__proto__'),
    withBigInt: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withSparseArray: true,
  })
  const values = fc.tuple(anything, fc.date({ noInvalidDate: true }), fc.constantFrom(/a/, /b\//giu, Array(100)))
  fc.assert(
    fc.property(values, (value) => isDeepStrictEqual(roundTrip(value), value)),
    { seed: 1, numRuns: 1000 },
  )
})

test('an object that is held twice, or holds itself, is one object', () => {
  const row = { list: [] }
  row.list.push(row, new Map([[row, new Set([row])]]))
  const copy = roundTrip(row)
  const [self, map] = copy.list
  expect([self === copy, map.get(copy).has(copy)]).toEqual([true, true])
})
