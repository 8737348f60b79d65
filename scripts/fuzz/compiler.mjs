// Feeds the compiler mutated sources, and prints the smallest that it finds for each kind of fault.
import fc from 'fast-check'
import mutations from '../../test/support/mutations.js'

const BATCH = 200

/** The first line of what goes wrong, less the names and numbers that differ between inputs. */
function faultOf(source, generate) {
  try {
    return void mutations.checkSource(source, generate)
  } catch (error) {
    return `${error.name}: ${error.message.split('\n')[0].replace(/\(\d+:\d+\)|(?<=\s)(["'`]).*?\1/g, '…')}`
  }
}

/** Drops lines, then words, then characters, for as long as the fault stays. */
function shrink(source, fails) {
  for (const unit of [/.*\n?/g, /\w+|[^]/g]) {
    const parts = source.match(unit) ?? []
    for (let size = parts.length; size >= 1; size = size > 4 ? size >> 1 : size - 1) {
      for (let index = 0; index < parts.length;) {
        if (fails(parts.toSpliced(index, size).join(''))) parts.splice(index, size)
        else index += size > 4 ? size : 1
      }
    }
    source = parts.join('')
  }
  return source
}

/** Runs until `deadline`, and gives the number of faults. */
export function fuzz({ deadline, firstSeed }) {
  const faults = new Set()
  let inputs = 0
  for (let seed = firstSeed; Date.now() < deadline; seed++) {
    for (const source of fc.sample(mutations.mutatedSource, { seed, numRuns: BATCH })) {
      // Solid's preset costs more than all the rest, so it sees half of the inputs.
      const generate = ['dom', undefined, 'ssr', undefined][inputs++ % 4]
      const fault = faultOf(source, generate)
      if (!fault || faults.has(fault)) continue
      faults.add(fault)
      const smallest = shrink(source, (candidate) => faultOf(candidate, generate) === fault)
      console.log(`\n${fault} (seed ${seed})\n${JSON.stringify(smallest)}`)
    }
  }
  console.log(`\n${inputs} inputs, ${faults.size} kinds of fault.`)
  return faults.size
}
