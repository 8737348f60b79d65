import v8 from 'node:v8'
import { compile, renderPage } from 'jotl'
import { jot } from '../inputs/jot.mjs'
import { makePage } from '../inputs/page.mjs'
import { race, timed } from '../measure.mjs'
import { mapValues, throughBabel } from '../tools.mjs'

const toDomCode = (source) => throughBabel(source, 'page.jot')

const WORK = [
  ['static', 'HTML', renderPage],
  ['static', 'DOM code', toDomCode],
  ['mixed', 'DOM code', toDomCode],
  ['dynamic', 'JSX', compile],
]

/** A sampler of the megabytes that `work` allocates. They bound its peak, which depends on when collections fall. */
const allocated = (work) => async () => {
  const profiler = new v8.GCProfiler()
  profiler.start()
  const before = v8.getHeapStatistics().used_heap_size
  await work()
  let bytes = v8.getHeapStatistics().used_heap_size - before
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize
  }
  return bytes / 1e6
}

export default async function* growth(plan) {
  const [small, large] = plan.growth
  for (const [kind, output, run] of WORK) {
    const work = await mapValues({ small, large }, (size) => {
      const source = jot(makePage(kind, size))
      return () => run(source)
    })
    for (const [what, sampler, unit] of [
      ['time', timed, 'ms'],
      ['memory', allocated, 'MB'],
    ]) {
      const results = await race(await mapValues(work, sampler), plan)
      const row = { work: `Growth of ${what}, ${kind} to ${output}`, size: large, unit, most: 12 }
      yield { ...row, peer: `JOTL at ${small.toLocaleString('en')}`, ours: results.large, theirs: results.small }
    }
  }
}
