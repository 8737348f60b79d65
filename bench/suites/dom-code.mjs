import { compile as compileSvelte } from 'svelte/compiler'
import { jsx, svelte } from '../inputs/component-peers.mjs'
import { jot } from '../inputs/jot.mjs'
import { makePage } from '../inputs/page.mjs'
import { race, timed } from '../measure.mjs'
import { assertSameDom } from '../same-dom.mjs'
import { bodiesAround, bundle, mapValues, MOUNT_SOLID, throughBabel, withBrowser } from '../tools.mjs'

const MOUNT_SVELTE = `import { mount } from 'svelte'\nimport App from './app.js'\nmount(App, { target: document.body })`

const COMPILERS = {
  JOTL: { write: jot, compile: (source) => throughBabel(source, 'page.jot'), mount: MOUNT_SOLID },
  JSX: { write: jsx, compile: (source) => throughBabel(source, 'page.jsx'), mount: MOUNT_SOLID },
  Svelte: { write: svelte, compile: (source) => compileSvelte(source, { runes: true }).js.code, mount: MOUNT_SVELTE },
}

/** For each kind of page, the most that JOTL may take of each peer's time at a size. */
const TARGETS = {
  static: () => ({ JSX: 1 / 10 }),
  mixed: () => ({ JSX: 1 / 2, Svelte: 1 }),
  dynamic: (size) => ({ JSX: size < 3000 ? 1.25 : 1 }),
}

async function run(browser, code, name) {
  const page = await browser.newPage()
  await page.evaluate(await bundle(COMPILERS[name].mount, code))
  return bodiesAround(page)
}

export default async function* domCode(plan) {
  for (const [kind, targetsAt] of Object.entries(TARGETS)) {
    // Beyond that size the dynamic page has no target, and its JSX takes many minutes.
    for (const size of plan.sizes.filter((each) => kind !== 'dynamic' || each <= 3000)) {
      const page = makePage(kind, size)
      const work = await mapValues({ JOTL: 0, ...targetsAt(size) }, (_, name) => {
        const source = COMPILERS[name].write(page)
        return () => COMPILERS[name].compile(source)
      })
      assertSameDom(await withBrowser((browser) => mapValues(work, (compile, name) => run(browser, compile(), name))))
      const results = await race(await mapValues(work, timed), plan)
      for (const [peer, most] of Object.entries(targetsAt(size))) {
        yield { work: `Source to DOM code, ${kind}`, size, peer, ours: results.JOTL, theirs: results[peer], most }
      }
    }
  }
}
