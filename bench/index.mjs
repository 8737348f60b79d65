// `npm run bench -- [--tiny] [--sizes 300,3000] [suite…]`. It fails if two outputs differ, and never for a time.
import os from 'node:os'
import { parseArgs } from 'node:util'
import { runNode } from '../scripts/setup.mjs'

const SUITES = ['html', 'dom-code', 'growth', 'pages', 'sites', 'table', 'server']

const FULL = {
  seconds: 4,
  leastRounds: 5,
  sizes: [300, 3000, 30_000],
  growth: [3000, 30_000],
  pageSize: 300,
  contentPages: 1000,
  interactivePages: 100,
  tableRows: [1000, 10_000],
}

/** Only shows that the benchmark works and that the outputs agree. */
const TINY = {
  seconds: 0,
  leastRounds: 1,
  sizes: [60],
  growth: [30, 300],
  pageSize: 60,
  contentPages: 3,
  interactivePages: 2,
  tableRows: [20],
}

const HEADINGS = ['Work', 'Size', 'Peer', 'JOTL', 'The peer', 'Ratio', 'At most']

const figure = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 })

function cell({ median, spread }, unit = 'ms') {
  return `${figure(median)} ${unit}${spread === undefined ? '' : ` ±${Math.round(spread * 50)}%`}`
}

function lineOf({ work, size, peer, ours, theirs, unit, most }) {
  const ratio = ours.median / theirs.median
  const target = most === undefined ? '' : `${figure(most)}${ratio > most ? ', **missed**' : ''}`
  return [work, size?.toLocaleString('en') ?? '', peer, cell(ours, unit), cell(theirs, unit), figure(ratio), target]
}

const print = (cells) => console.log(`| ${cells.join(' | ')} |`)

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { tiny: { type: 'boolean' }, sizes: { type: 'string' }, rows: { type: 'boolean' } },
})
const unknown = positionals.find((name) => !SUITES.includes(name))
if (unknown) throw new Error(`There is no suite \`${unknown}\`. The suites are ${SUITES.join(', ')}.`)
const plan = { ...(values.tiny ? TINY : FULL), ...(values.sizes && { sizes: values.sizes.split(',').map(Number) }) }

if (values.rows) {
  const { default: suite } = await import(`./suites/${positionals[0]}.mjs`)
  for await (const row of suite(plan)) print(lineOf(row))
} else {
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}\n`)
  print(HEADINGS)
  print(HEADINGS.map(() => '---'))
  // Each suite has a process of its own, since the heap that one leaves slows the next, and every process it starts.
  const flags = [...(values.tiny ? ['--tiny'] : []), ...(values.sizes ? ['--sizes', values.sizes] : [])]
  for (const name of positionals.length > 0 ? positionals : SUITES) runNode('bench/index.mjs', '--rows', name, ...flags)
}
