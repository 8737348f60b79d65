import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { renderPage } from 'jotl'
import { jsx } from '../inputs/component-peers.mjs'
import { jot } from '../inputs/jot.mjs'
import { makePage } from '../inputs/page.mjs'
import { race } from '../measure.mjs'
import { command, JOTL, read } from '../processes.mjs'
import { assertSameDom } from '../same-dom.mjs'
import { bodiesAround, mapValues, MOUNT_SOLID, project, withBrowser } from '../tools.mjs'

const COMPILE = [JOTL, 'compile', 'page.jot', '-o', 'out/page.html']

async function staticPage(plan, size) {
  const source = jot(makePage('static', size))
  const cwd = project({ 'page.jot': source })
  const { ours, theirs } = await race({ ours: command(cwd, COMPILE, 'out'), theirs: command(cwd, ['-e', '0']) }, plan)
  assertSameDom({ command: read(cwd, 'out/page.html'), renderPage: (await renderPage(source)).html })
  return { work: '`jotl compile`, a static page', size, peer: '`node -e 0`', ours, theirs, most: 2 }
}

async function interactivePage(plan, size) {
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
  return { work: '`jotl compile`, an interactive page', size, peer: '`vite build`', ours, theirs, most: 1 }
}

export default async function* pages(plan) {
  yield staticPage(plan, plan.pageSize)
  yield interactivePage(plan, plan.pageSize)
}
