// `npm run fuzz` checks the same for as long as it is told to.
const fc = require('fast-check')
const { anyDocument } = require('./support/documents')
const { checkSource, mutatedSource } = require('./support/mutations')
const { nativeRequire } = require('./support/native')
const { fromRoot } = require('./support/paths')
const { runNode } = require('./support/processes')

const { compile } = nativeRequire('jotl')

test('a generated document compiles without a warning, and each node lies inside the file', () => {
  const property = fc.property(anyDocument, (source) => {
    expect(compile(source).warnings).toEqual([])
    checkSource(source)
  })
  fc.assert(property, { seed: 1, numRuns: 40 })
})

test.each([
  ['a mutated source', mutatedSource, 400],
  ['any string', fc.string({ unit: 'binary' }), 100],
])('%s gives code or diagnostics, and each position lies inside the file', (_, sources, numRuns) => {
  fc.assert(
    fc.property(sources, (source) => checkSource(source)),
    { seed: 1, numRuns },
  )
})

test('the fuzzer runs', async () => {
  const { status, stdout } = await runNode([fromRoot('scripts/fuzz.mjs'), '0.001', '1'])
  expect([status, stdout]).toEqual([0, expect.stringMatching(/\n[1-9]\d* inputs, 0 kinds of fault/)])
})
