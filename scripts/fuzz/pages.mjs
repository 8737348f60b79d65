// Builds generated programs with islands and whole, and prints those that differ or leak as fixtures.
import campaigns from '../../test/islands/harness/campaign.js'
import stages from '../../test/islands/harness/stage.js'

/** How many programs make one site. */
const BATCH = 10

/** Runs until `deadline`, and gives the number of programs that failed. The first `shrinks` of them are shrunk. */
export async function fuzz({ target, root, deadline, firstSeed, shrinks }) {
  const stage = await stages.Stage.open()
  const campaign = new campaigns.Campaign(target, stage, root)
  const failed = new Set()
  const invalid = new Set()
  let seed = firstSeed
  try {
    for (; seed === firstSeed || Date.now() < deadline; seed += BATCH) {
      for (const verdict of await campaign.run(seed, BATCH)) {
        const seen = verdict.kind === 'invalid' ? invalid : failed
        if (verdict.kind === 'same' || seen.has(verdict.seed)) continue
        seen.add(verdict.seed)
        if (seen === failed && failed.size <= shrinks) console.log(`\n${await campaign.explain(verdict)}`)
        else
          console.log(
            `Seed ${verdict.seed}, ${verdict.route}, ${verdict.kind}: ${verdict.message.split('\n', 2).join(' ')}`,
          )
      }
    }
  } finally {
    await stage.close()
  }
  console.log(
    `\n${seed - firstSeed} programs, ${failed.size} failed, ${invalid.size} skipped because the whole page fails.`,
  )
  return failed.size
}
