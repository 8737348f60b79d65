// `npm run bench -- [--tiny] [--sizes 300,3000] [--pages 200] [suite or suite/group…]`.
// It fails if two outputs differ, and never for a time.
import os from 'node:os'
import { parseArgs } from 'node:util'
import { runNode } from '../scripts/setup.mjs'

/** @typedef {typeof FULL} Plan How much work to do. */
/** @typedef {{ median: number, spread?: number }} Figure */

/**
 * @typedef {object} Row
 * @property {string} work
 * @property {number} [size]
 * @property {string} peer
 * @property {Figure} [ours]
 * @property {Figure} [theirs]
 * @property {string} [unit] Milliseconds, if none is given.
 * @property {number} [most] The target for the ratio.
 * @property {string} [skipped] Why there are no figures.
 */

/** @typedef {(plan: Plan) => Promise<Row | Row[]> | AsyncIterable<Row>} Group Rows that can be run alone. */

const SUITES = ['html', 'dom-code', 'growth', 'pages', 'sites', 'table', 'server']

const FULL = {
  seconds: 4,
  leastRounds: 5,
  sizes: [300, 3000, 30_000],
  growth: [3000, 30_000],
  pageSize: 300,
  pages: 1000,
  installsPeers: true,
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
  pages: 3,
  installsPeers: false,
  interactivePages: 2,
  tableRows: [20],
}

const HEADINGS = ['Work', 'Size', 'Peer', 'JOTL', 'The peer', 'Ratio', 'At most']

const figure = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 })

function cell({ median, spread }, unit = 'ms') {
  return `${figure(median)} ${unit}${spread === undefined ? '' : ` ±${Math.round(spread * 50)}%`}`
}

function lineOf({ work, size, peer, ours, theirs, unit, most, skipped }) {
  const subject = [work, size?.toLocaleString('en') ?? '', peer]
  if (skipped) return [...subject, `**Not measured:** ${skipped}`, '', '', '']
  const ratio = ours.median / theirs.median
  const target = most === undefined ? '' : `${figure(most)}${ratio > most ? ', **missed**' : ''}`
  return [...subject, cell(ours, unit), cell(theirs, unit), figure(ratio), target]
}

const print = (cells) => console.log(`| ${cells.join(' | ')} |`)

/** @param {string} message */
function refuse(message) {
  console.error(message)
  process.exit(2)
}

/**
 * The groups that `suite` or `suite/group` names. A suite exports `groups`, or is one group as its default export.
 * @param {string} name
 * @returns {Promise<Group[]>}
 */
async function groupsOf(name) {
  const [suite, group] = name.split('/')
  if (!SUITES.includes(suite)) refuse(`There is no suite \`${suite}\`. The suites are ${SUITES.join(', ')}.`)
  const module = await import(`./suites/${suite}.mjs`)
  const groups = module.groups ?? { all: module.default }
  if (group === undefined) return Object.values(groups)
  const known = Object.keys(groups)
  if (!known.includes(group)) refuse(`\`${suite}\` has no group \`${group}\`. Its groups are ${known.join(', ')}.`)
  return [groups[group]]
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    tiny: { type: 'boolean' },
    sizes: { type: 'string' },
    pages: { type: 'string' },
    rows: { type: 'boolean' },
  },
})
const plan = { ...(values.tiny ? TINY : FULL) }
if (values.sizes) plan.sizes = values.sizes.split(',').map(Number)
if (values.pages) plan.pages = Number(values.pages)
if (!Number.isInteger(plan.pages) || plan.pages < TINY.pages)
  refuse(`\`--pages\` takes a whole number from ${TINY.pages} up.`)

if (values.rows) {
  for (const group of await groupsOf(positionals[0])) {
    const result = await group(plan)
    for await (const row of Symbol.asyncIterator in result ? result : [result].flat()) print(lineOf(row))
  }
} else {
  // A wrong name must not wait for the suites before it.
  for (const name of positionals) await groupsOf(name)
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}\n`)
  print(HEADINGS)
  print(HEADINGS.map(() => '---'))
  // Each suite has a process of its own, since the heap that one leaves slows the next, and every process it starts.
  const flags = Object.entries(values).map(([name, value]) => (value === true ? `--${name}` : `--${name}=${value}`))
  for (const name of positionals.length > 0 ? positionals : SUITES) runNode('bench/index.mjs', '--rows', name, ...flags)
}
