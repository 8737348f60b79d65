import assert from 'node:assert'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import { renderPage } from 'jotl'
import { jsx } from '../inputs/component-peers.mjs'
import { jot, jotMarkup } from '../inputs/jot.mjs'
import { makePage } from '../inputs/page.mjs'
import { race } from '../measure.mjs'
import { command, JOTL, read } from '../processes.mjs'
import { assertSameDom } from '../same-dom.mjs'
import { bodiesAround, mapValues, MOUNT_SOLID, openBuilt, project, withBrowser } from '../tools.mjs'

const COMPILE = [JOTL, 'compile', 'page.jot', '-o', 'out/page.html']

const COUNTER_LIMIT_KB = 4.7

async function staticPage(plan) {
  const size = plan.pageSize
  const source = jot(makePage('static', size))
  const cwd = project({ 'page.jot': source })
  const { ours, theirs } = await race({ ours: command(cwd, COMPILE, 'out'), theirs: command(cwd, ['-e', '0']) }, plan)
  assertSameDom({ command: read(cwd, 'out/page.html'), renderPage: (await renderPage(source)).html })
  return { work: '`jotl compile`, a static page', size, peer: '`node -e 0`', ours, theirs, most: 2 }
}

async function interactivePage(plan) {
  const size = plan.pageSize
  const page = makePage('mixed', size)
  const cwd = project({
    'page.jot': jot(page),
    'app.jsx': jsx(page),
    'main.js': MOUNT_SOLID.replace('app.js', 'app.jsx'),
    'index.html': '<meta charset="utf-8"><script type="module" src="./main.js"></script>',
    'vite.config.mjs': `import solid from 'vite-plugin-solid'\nexport default { plugins: [solid()] }`,
  })
  const vite = command(cwd, ['node_modules/vite/bin/vite.js', 'build'], 'dist')
  const { ours, theirs } = await race({ ours: command(cwd, COMPILE, 'out'), theirs: vite }, plan)

  const [, script] = /src="([^"]+)"/.exec(read(cwd, 'dist/index.html'))
  const loaders = {
    JOTL: (tab) => tab.goto(pathToFileURL(path.join(cwd, 'out/page.html')).href),
    Vite: (tab) => tab.evaluate(read(cwd, 'dist', script)),
  }
  const run = async (browser, load) => {
    const tab = await browser.newPage()
    await load(tab)
    return bodiesAround(tab)
  }
  assertSameDom(await withBrowser((browser) => mapValues(loaders, (load) => run(browser, load))))
  return { work: '`jotl compile`, an interactive page', size, peer: '`vite build`', ours, theirs, most: 0.8 }
}

/**
 * The script of a counter that stands among `size` static elements.
 * @param {number} size
 * @returns {Promise<import('../index.mjs').Row>}
 */
async function counterScript(size) {
  const content = size > 0 ? jotMarkup(makePage('static', size).body) : ''
  const button = '> button [on_press={() => count++}]: Clicks: &count <'
  const source = `>> script: { let count = signal(0) }\n>> document:\n${content}\n${button}\n${content}\n<< document\n`
  const { html } = await renderPage(source)
  const folder = project({ 'page.html': html })
  const bodies = await withBrowser(async (browser) => bodiesAround(await openBuilt(browser, folder, 'page.html')))
  assert.match(bodies, /Clicks: (<!--.*?-->)?1/, 'The counter does not count.')

  const scripts = Array.from(html.matchAll(/<script[^>]*>([^]*?)<\/script>/g), ([, code]) => code)
  const ours = { median: gzipSync(scripts.join('\n')).length / 1000 }
  const work = `A counter's script, gzipped, ${size > 0 ? 'between two static articles' : 'alone'}`
  const theirs = { median: COUNTER_LIMIT_KB }
  return { work, size: size || undefined, peer: 'The limit', ours, theirs, unit: 'kB', most: 1 }
}

/** @type {Record<string, import('../index.mjs').Group>} */
export const groups = {
  static: staticPage,
  interactive: interactivePage,
  counter: async (plan) => [await counterScript(0), await counterScript(plan.pageSize * 10)],
}
