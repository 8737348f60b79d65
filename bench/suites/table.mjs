// The operations of js-framework-benchmark, on one table written twice.
import path from 'node:path'
import { gzipSync } from 'node:zlib'
import { transform } from 'esbuild'
import jotl from 'jotl/rollup'
import { rollup } from 'rollup'
import { root } from '../../scripts/setup.mjs'
import { race } from '../measure.mjs'
import { assertSameDom } from '../same-dom.mjs'
import { mapValues, project, withBrowser } from '../tools.mjs'

/** What is pressed to prepare, and then what is pressed and timed. */
const OPERATIONS = {
  create: ['#clear', '#create'],
  replace: [undefined, '#create'],
  update: [undefined, '#update'],
  select: ['tr:nth-child(2) .select', 'tr:nth-child(5) .select'],
  swap: [undefined, '#swap'],
  remove: [undefined, 'tr:nth-child(4) .remove'],
  clear: ['#create', '#clear'],
}

async function script(file) {
  const entry = `import { createComponent, render } from 'solid-js/web'
    import App from ${JSON.stringify(path.join(root, 'bench/table', file))}
    render(() => createComponent(App, { size: globalThis.size }), document.body)`
  const build = await rollup({ input: path.join(project({ 'main.js': entry }), 'main.js'), plugins: [jotl()] })
  const { output } = await build.generate({ format: 'iife' })
  return (await transform(output[0].code, { minify: true })).code
}

async function open(browser, code, size) {
  const page = await browser.newPage()
  // An isolated page has a finer clock.
  const headers = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' }
  const body = '<!doctype html><style>.selected { background: gold }</style><body>'
  await page.route('**/*', (route) => route.fulfill({ headers, contentType: 'text/html', body }))
  await page.goto('http://localhost/')
  await page.evaluate(`globalThis.size = ${size}; ${code}; document.querySelector('#create').click()`)
  return page
}

/** Runs in the page, and gives the milliseconds of script, style and layout. */
async function press([prepare, selector]) {
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))
  if (prepare) document.querySelector(prepare).click()
  await painted()
  const target = document.querySelector(selector)
  const start = performance.now()
  target.click()
  document.body.getBoundingClientRect()
  const time = performance.now() - start
  await painted()
  return time
}

async function compare(browser, scripts, size, steps, plan) {
  const pages = await mapValues(scripts, (code) => open(browser, code, size))
  const results = await race(await mapValues(pages, (page) => () => page.evaluate(press, steps)), plan)
  const bodies = await mapValues(pages, (page) => page.evaluate(() => document.body.innerHTML))
  assertSameDom(bodies)
  await mapValues(pages, (page) => page.close())
  return results
}

const geometricMean = (values) => ({
  median: values.reduce((all, { median }) => all * median ** (1 / values.length), 1),
})

export default async function* table(plan) {
  const scripts = await mapValues({ ours: 'App.jot', theirs: 'App.jsx' }, script)
  // A collection of garbage falls into some rounds and not others, so a median needs more of them here.
  const timing = { ...plan, leastRounds: plan.seconds > 0 ? plan.leastRounds * 3 : plan.leastRounds }
  const rows = await withBrowser(async (browser) => {
    const measured = []
    for (const size of plan.tableRows) {
      for (const [name, steps] of Object.entries(OPERATIONS)) {
        measured.push({ work: `In Chromium, ${name}`, size, ...(await compare(browser, scripts, size, steps, timing)) })
      }
    }
    return measured
  })
  const peer = 'JSX'
  for (const row of rows) yield { ...row, peer, most: 1.15 }
  const means = await mapValues(scripts, (_, name) => geometricMean(rows.map((row) => row[name])))
  yield { work: 'In Chromium, geometric mean', peer, ...means, most: 1.05 }
  const sizes = await mapValues(scripts, (code) => ({ median: gzipSync(code).length / 1000 }))
  yield { work: "The table's bundle, gzipped", peer, ...sizes, unit: 'kB', most: 1.05 }
}
