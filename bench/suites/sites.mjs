import assert from 'node:assert'
import path from 'node:path'
import { jot } from '../inputs/jot.mjs'
import { makePage } from '../inputs/page.mjs'
import { astroSite, eleventySite, hugoSite, jotArticle, jotSite, liveLayout } from '../inputs/site.mjs'
import { race } from '../measure.mjs'
import { installAstro, installHugo, Unavailable } from '../peers.mjs'
import { command, JOTL, read } from '../processes.mjs'
import { assertSameDom } from '../same-dom.mjs'
import { bodiesAround, mapValues, openBuilt, project, withBrowser } from '../tools.mjs'
import { timeEdits } from '../watch.mjs'

/** @typedef {import('../index.mjs').Plan} Plan */
/** @typedef {import('../index.mjs').Row} Row */
/** @typedef {import('../inputs/site.mjs').LayoutKind} LayoutKind */

/**
 * @typedef {object} Contender A site that is ready to build into its folder `out`.
 * @property {string} name
 * @property {string} cwd
 * @property {() => number} build Gives the milliseconds that it took.
 * @property {(index: number) => string} pageAt The path of a page within `out`.
 * @property {(html: string) => string} [normalize] Takes out what the tool cannot be told to leave out.
 */

const BUILD = [JOTL, 'compile', 'jot', '-o', 'out']

const MEMORY_LIMIT_MB = 500

/** The resident size of a process covers all its threads. */
const RECORD_PEAK = `process.on('exit', () => require('fs').writeFileSync('peak', String(process.resourceUsage().maxRSS)))`

const LAYOUT_NAMES = { static: 'a static layout', live: 'a live layout' }

const siteName = (pages, kind) => `${pages.toLocaleString('en')} pages in ${LAYOUT_NAMES[kind]}`

const inOwnFolder = (index) => `page-${index}/index.html`

/** The pages whose output is checked: every 37th, and the last. */
function sampleOf(pages) {
  const indexes = Array.from({ length: pages }, (_, index) => index)
  return indexes.filter((index) => index % 37 === 0 || index === pages - 1)
}

/** @type {(plan: Plan, kind: LayoutKind) => Contender} */
function jotl(plan, kind) {
  const cwd = project({ ...jotSite(plan, kind), 'peak.cjs': RECORD_PEAK })
  const build = command(cwd, ['-r', './peak.cjs', ...BUILD], 'out')
  return { name: 'JOTL', cwd, build, pageAt: (index) => `page-${index}.html` }
}

/** @type {(plan: Plan, kind: LayoutKind) => Contender} */
function eleventy(plan, kind) {
  const cwd = project(eleventySite(plan, kind))
  const build = command(cwd, ['node_modules/@11ty/eleventy/cmd.cjs', '--quiet'], 'out')
  return { name: 'Eleventy', cwd, build, pageAt: inOwnFolder }
}

/** @type {(plan: Plan) => Contender} */
function astro(plan) {
  const { name, node, modules } = installAstro()
  const cwd = project(astroSite(plan), modules)
  const env = { ASTRO_TELEMETRY_DISABLED: '1', ASTRO_DISABLE_UPDATE_CHECK: 'true' }
  const args = ['node_modules/astro/bin/astro.mjs', 'build', '--silent']
  const build = command(cwd, args, ['out', '.astro'], { program: node, env })
  // Astro gives each heading in Markdown an id.
  const normalize = (html) => html.replace(/(<h[23]) id="[^"]*"/g, '$1')
  return { name, cwd, build, pageAt: inOwnFolder, normalize }
}

/** @type {(plan: Plan) => Contender} */
function hugo(plan) {
  const { name, program } = installHugo()
  const cwd = project(hugoSite(plan))
  const build = command(cwd, ['--cacheDir', path.join(cwd, 'cache')], ['out', 'cache'], { program })
  return { name, cwd, build, pageAt: inOwnFolder }
}

/**
 * Throws unless the built sites agree. In a live layout they must also agree after the button is pressed.
 * @param {Contender[]} contenders
 * @param {number} pages The number that they have in common.
 * @param {LayoutKind} kind
 */
async function assertSameSites(contenders, pages, kind) {
  const byName = Object.fromEntries(contenders.map((contender) => [contender.name, contender]))
  const assertSame = async (htmlOf) => {
    const normalized = async (site) => (site.normalize ?? String)(await htmlOf(site))
    assertSameDom(await mapValues(byName, normalized))
  }
  for (const index of sampleOf(pages)) await assertSame(({ cwd, pageAt }) => read(cwd, 'out', pageAt(index)))
  if (kind === 'static') return
  await withBrowser((browser) =>
    assertSame(async ({ cwd, pageAt }) => {
      const tab = await openBuilt(browser, path.join(cwd, 'out'), pageAt(pages - 1))
      return bodiesAround(tab)
    }),
  )
}

/** @type {(plan: Plan, kind: LayoutKind, peer: Contender, most?: number) => Promise<Row>} */
async function against(plan, kind, peer, most) {
  const site = jotl(plan, kind)
  const { ours, theirs } = await race({ ours: site.build, theirs: peer.build }, plan)
  await assertSameSites([site, peer], plan.pages, kind)
  return { work: siteName(plan.pages, kind), size: plan.pageSize, peer: peer.name, ours, theirs, most }
}

/** @type {(plan: Plan, name: string, prepare: (plan: Plan) => Contender) => Promise<Row>} */
async function againstInstalled(plan, name, prepare) {
  const skipped = (why) => ({ work: siteName(plan.pages, 'live'), size: plan.pageSize, peer: name, skipped: why })
  if (!plan.installsPeers) return skipped('a tiny run installs nothing')
  try {
    return await against(plan, 'live', prepare(plan))
  } catch (error) {
    if (error instanceof Unavailable) return skipped(error.message)
    throw error
  }
}

/** @type {(plan: Plan, kind: LayoutKind) => Promise<Row[]>} */
async function growth(plan, kind) {
  const { pages, pageSize: size } = plan
  const small = jotl(plan, kind)
  const large = { ...jotl({ ...plan, pages: pages * 10 }, kind), name: 'JOTL, with ten times the pages' }
  const { ours, theirs } = await race({ ours: large.build, theirs: small.build }, plan)
  await assertSameSites([small, large], pages, kind)
  assert.match(read(large.cwd, 'out', large.pageAt(pages * 10 - 1)), /<\/footer>/)

  const work = siteName(pages * 10, kind)
  const peak = { median: (Number(read(large.cwd, 'peak')) * 1024) / 1e6 }
  const limit = { median: MEMORY_LIMIT_MB }
  return [
    { work, size, peer: `${pages.toLocaleString('en')} pages`, ours, theirs, most: 11 },
    { work: `${work}, peak memory`, size, peer: 'The limit', ours: peak, theirs: limit, unit: 'MB', most: 1 },
  ]
}

/** @type {(plan: Plan, kind: LayoutKind) => AsyncGenerator<Row>} */
async function* underWatch(plan, kind) {
  const { pages, pageSize: size, leastRounds } = plan
  const { cwd, build, pageAt } = jotl(plan, kind)
  const { theirs } = await race({ theirs: build }, plan)
  const row = async (edited, edits, most) => {
    const work = `${siteName(pages, kind)}, an edit to ${edited} under \`watch\``
    return { work, size, peer: 'The full build', ours: await timeEdits(cwd, edits), theirs, most }
  }

  const pageEdits = Array.from({ length: leastRounds * 4 }, (_, edit) => {
    const index = (edit * 41) % pages
    const text = `Edit ${edit}.`
    const source = jotArticle(makePage('static', size, pages + edit), text)
    return { files: { [`jot/page-${index}.jot`]: source }, outputs: [`out/${pageAt(index)}`], text }
  })
  yield row('a page', pageEdits, 0.05)
  if (kind === 'static') return

  const outputs = sampleOf(pages).map((index) => `out/${pageAt(index)}`)
  const layoutEdits = Array.from({ length: leastRounds }, (_, edit) => {
    return { files: { 'jot/_layout.jot': liveLayout(edit + 1) }, outputs, text: `Pressed ${edit + 1}` }
  })
  yield row("the layout's script", layoutEdits, 1)
}

/** @type {(plan: Plan) => Promise<Row>} */
async function differentIslands(plan) {
  const { pageSize: size, interactivePages } = plan
  const source = (_, index) => [`jot/page-${index}.jot`, jot(makePage('mixed', size, index))]
  const cwd = project(Object.fromEntries(Array.from({ length: interactivePages }, source)))
  const one = command(cwd, [JOTL, 'compile', 'jot/page-0.jot', '-o', 'one/page-0.html'], 'one')
  const { ours, theirs } = await race({ ours: command(cwd, BUILD, 'out'), theirs: one }, plan)
  const folders = { site: path.join(cwd, 'out'), page: path.join(cwd, 'one') }
  const bodies = await withBrowser((browser) =>
    mapValues(folders, async (folder) => bodiesAround(await openBuilt(browser, folder, 'page-0.html'))),
  )
  assertSameDom(bodies)
  const work = `${interactivePages} pages that each have different islands`
  return { work, size, peer: 'One such page', ours, theirs, most: 3 }
}

/** @type {Record<string, import('../index.mjs').Group>} */
export const groups = {
  live: (plan) => against(plan, 'live', eleventy(plan, 'live'), 0.5),
  astro: (plan) => againstInstalled(plan, 'Astro', astro),
  hugo: (plan) => againstInstalled(plan, 'Hugo', hugo),
  static: (plan) => against(plan, 'static', eleventy(plan, 'static'), 0.4),
  islands: differentIslands,
  'growth-static': (plan) => growth(plan, 'static'),
  'growth-live': (plan) => growth(plan, 'live'),
  'watch-static': (plan) => underWatch(plan, 'static'),
  'watch-live': (plan) => underWatch(plan, 'live'),
}
