// Values that only the build reads stay out of a generated site's output. `npm run fuzz -- leaks` tries more seeds.
const { fromRoot } = require('../support/paths')
const { expectAllSame, load, stage } = require('./with-stage')

const { Campaign } = load('./harness/campaign')

test('generated sites leak nothing, and still work', async () => {
  const campaign = new Campaign('leaks', await stage(), fromRoot())
  await expectAllSame(campaign, await campaign.run(Number(process.env.SEED ?? 1), 20))
}, 300_000)
