const { fromRoot } = require('./support/paths')
const { runNode } = require('./support/processes')

// The benchmark fails when JOTL and a peer give different DOMs. Its times mean nothing at this size.
test.each([
  ['html', 2],
  ['dom-code', 4],
  ['growth', 8],
  ['pages', 2],
  ['sites', 5],
  ['table', 9],
  ['server', 1],
])('the benchmark %s runs, and its outputs agree', async (suite, rows) => {
  const { status, stdout, stderr } = await runNode([fromRoot('bench/index.mjs'), '--tiny', suite])
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  expect(stdout.match(/\d (ms|MB|kB).* \| [\d.,]+ \|/g)).toHaveLength(rows)
})
