/** Quick work is repeated within a sample, so that each contender pays for its own garbage. */
const SAMPLE_MS = 60

/** A race whose first round takes longer than this gets two more, rather than the plan's least. */
const SLOW_ROUND_SECONDS = 10

const quantile = (sorted, share) => {
  const at = (sorted.length - 1) * share
  return sorted[Math.floor(at)] + (sorted[Math.ceil(at)] - sorted[Math.floor(at)]) * (at % 1)
}

/** The median, and the spread: the range between the quartiles as a share of the median. */
export function summarise(samples) {
  const sorted = samples.toSorted((a, b) => a - b)
  const median = quantile(sorted, 0.5)
  return { median, spread: (quantile(sorted, 0.75) - quantile(sorted, 0.25)) / median }
}

/** A sampler that gives the milliseconds of one call of `work`. */
export const timed = (work) => async () => {
  const start = performance.now()
  let calls = 0
  do await work(calls++)
  while (performance.now() - start < SAMPLE_MS)
  return (performance.now() - start) / calls
}

/**
 * Takes samples in rounds, each of which starts with another contender, until the plan's time is spent. The rounds of
 * the first fifth of that time, and at least one, only warm up.
 */
export async function race(samplers, { seconds, leastRounds }) {
  const names = Object.keys(samplers)
  const samples = Object.fromEntries(names.map((name) => [name, []]))
  const start = performance.now()
  const spent = () => (performance.now() - start) / 1000
  do for (const name of names) await samplers[name]()
  while (spent() < seconds / 5)
  const rounds = spent() > SLOW_ROUND_SECONDS ? Math.min(leastRounds, 2) : leastRounds
  for (let round = 0; round < rounds || spent() < seconds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length]
      samples[name].push(await samplers[name]())
    }
  }
  return Object.fromEntries(names.map((name) => [name, summarise(samples[name])]))
}
