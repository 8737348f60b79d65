const { nativeRequire } = require('../support/native')

/** Loads a file of this folder outside Jest's sandbox, where esbuild accepts its plugins and `import()` works. */
const load = (name) => nativeRequire(require.resolve(name))

let opened
afterAll(async () => (await opened)?.close())

/** The test file's one browser and server, started on first use. */
const stage = () => (opened ??= load('./harness/stage').Stage.open())

/** Fails with each verdict that is not `same`. The first is shrunk a little; `npm run fuzz` shrinks it fully. */
async function expectAllSame(campaign, verdicts) {
  const failed = verdicts.filter(({ kind }) => kind !== 'same')
  const list = failed.map(({ seed, route, kind }) => `seed ${seed}, ${route}: ${kind}`).join('\n')
  if (failed.length > 0) throw new Error(`${list}\n\n${await campaign.explain(failed[0], 15)}`)
  expect(new Set(verdicts.map(({ route }) => route))).toEqual(new Set(['page', 'site']))
}

module.exports = { expectAllSame, load, stage }
