const { fromRoot } = require('./support/paths')
const { runNode } = require('./support/processes')

// The benchmark fails when JOTL and a peer give different DOMs. Its times mean nothing at this size.
test.each([
  ['html', 2],
  ['dom-code', 4],
  ['growth', 8],
  ['pages', 4],
  ['sites/live', 1],
  ['sites/static', 1],
  ['sites/islands', 1],
  ['sites/growth-static', 2],
  ['sites/growth-live', 2],
  ['sites/watch-static', 1],
  ['sites/watch-live', 2],
  ['table', 9],
  ['server', 1],
])('the benchmark %s runs, and its outputs agree', async (suite, rows) => {
  const { status, stdout, stderr } = await runNode([fromRoot('bench/index.mjs'), '--tiny', suite])
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  expect(stdout.match(/\d (ms|MB|kB).* \| [\d.,]+ \|/g)).toHaveLength(rows)
})

test('a tiny run installs neither Astro nor Hugo, and says that they were not measured', async () => {
  const { status, stdout, stderr } = await runNode([fromRoot('bench/index.mjs'), '--tiny', 'sites/astro', 'sites/hugo'])
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  expect(stdout).toMatch(/\| Astro \| \*\*Not measured.*\n.*\| Hugo \| \*\*Not measured/)
})

test('a group that does not exist is refused, with the names of those that do', async () => {
  const { status, stdout, stderr } = await runNode([fromRoot('bench/index.mjs'), 'sites/nothing'])
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' })
  expect(stderr).toContain('live, astro, hugo')
})
