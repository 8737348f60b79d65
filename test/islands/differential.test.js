// A generated program behaves the same with islands as it does whole. `npm run fuzz -- islands` tries more seeds.
const { fromRoot } = require('../support/paths')
const { expectAllSame, load, stage } = require('./with-stage')

const { Campaign } = load('./harness/campaign')

const FIRST_SEED = Number(process.env.SEED ?? 1)
const BATCH = 10

test.each([FIRST_SEED, FIRST_SEED + BATCH])('programs from seed %i on, as pages and as a site', async (seed) => {
  const campaign = new Campaign('islands', await stage(), fromRoot())
  await expectAllSame(campaign, await campaign.run(seed, BATCH))
})
