import assert from 'node:assert'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { jot, jotMarkup } from '../inputs/jot.mjs'
import { makePage } from '../inputs/page.mjs'
import { markdown } from '../inputs/static-peers.mjs'
import { race, summarise } from '../measure.mjs'
import { command, JOTL, read } from '../processes.mjs'
import { assertSameDom } from '../same-dom.mjs'
import { project, writeFiles } from '../tools.mjs'

const BUILD = [JOTL, 'compile', 'jot', '-o', 'out']

const LAYOUTS = {
  'jot/_layout.jot': `>> component Layout:
  >> props: { title: string }
  >> meta [lang=en title=&props.title]
  >> document:
    > nav: #'Home'[url="/page-0.html"] <
    > main:
      > heading: &props.title <
      !> slot
    <
    > footer: The end <
  << document
<< component`,
  'md/_includes/layout.njk': `<!doctype html><html lang="en"><meta charset="utf-8"><title>{{ title }}</title>
<nav><a href="/page-0.html">Home</a></nav><main><h1>{{ title }}</h1>{{ content | safe }}</main><footer>The end</footer>`,
  // Eleventy at its quickest: Markdown is not run through Liquid first.
  'eleventy.config.mjs': `export const config = { markdownTemplateEngine: false, dir: { input: 'md' } }`,
  'peak.cjs': `process.on('exit', () => require('fs').writeFileSync('peak', String(process.resourceUsage().maxRSS)))`,
}

/** Gives the same pages, but only by running each. */
const LAYOUT_WITH_SCRIPT = LAYOUTS['jot/_layout.jot']
  .replace('The end', '&closing')
  .replace('>> document', ">> script: { const closing = ['The', 'end'].join(' ') }\n  $&")

const inLayout = (page, title) =>
  `>> import [from="./_layout.jot"]: Layout\n>> document:\n> Layout [title="${title}"]:\n${jotMarkup(page.body)}\n<\n<< document\n`

async function* contentSite(plan) {
  const { pageSize: size, contentPages } = plan
  const cwd = project(LAYOUTS)
  for (let index = 0; index < contentPages; index++) {
    const page = makePage('static', size, index)
    writeFiles(cwd, {
      [`jot/page-${index}.jot`]: inLayout(page, `Page ${index}`),
      [`md/page-${index}.md`]: `---\ntitle: Page ${index}\nlayout: layout.njk\n---\n${markdown(page)}`,
    })
  }
  const { ours, theirs } = await againstEleventy(cwd, plan)
  const work = `A site of ${contentPages.toLocaleString('en')} pages`
  yield { work, size, peer: 'Eleventy', ours, theirs, most: 1 / 2 }
  const peak = { median: (read(cwd, 'peak') * 1024) / 1e6 }
  yield {
    work: `${work}, peak memory`,
    size,
    peer: 'The limit',
    ours: peak,
    theirs: { median: 500 },
    unit: 'MB',
    most: 1,
  }
  writeFiles(cwd, { 'jot/_layout.jot': LAYOUT_WITH_SCRIPT })
  yield { work: `${work}, a script in the layout`, size, peer: 'Eleventy', ...(await againstEleventy(cwd, plan)) }
  writeFiles(cwd, LAYOUTS)
  const edit = await editsUnderWatch(cwd, plan)
  yield {
    work: `${work}, one edit under \`watch\``,
    size,
    peer: 'The full build',
    ours: edit,
    theirs: ours,
    most: 0.05,
  }
}

async function againstEleventy(cwd, plan) {
  const ours = command(cwd, ['-r', './peak.cjs', ...BUILD], 'out')
  const theirs = command(cwd, ['node_modules/@11ty/eleventy/cmd.cjs', '--quiet'], '_site')
  const times = await race({ ours, theirs }, plan)
  for (let index = 0; index < plan.contentPages; index += 37) {
    assertSameDom({ JOTL: read(cwd, `out/page-${index}.html`), Eleventy: read(cwd, `_site/page-${index}/index.html`) })
  }
  return times
}

/** From the save until the page on the disk has the new text. */
async function editsUnderWatch(cwd, { pageSize, contentPages, leastRounds }) {
  const watcher = spawn(process.execPath, [JOTL, 'watch', 'jot', '-o', 'out'], { cwd })
  try {
    await Promise.race([once(watcher.stdout, 'data'), once(watcher.stderr, 'data')])
    const samples = []
    for (let edit = 0; edit < leastRounds * 4; edit++) {
      await sleep(300)
      const [name, title] = [`page-${(edit * 41) % contentPages}`, `Edit ${edit}.`]
      const source = inLayout(makePage('static', pageSize, contentPages + edit), title)
      const start = performance.now()
      writeFiles(cwd, { [`jot/${name}.jot`]: source })
      while (!read(cwd, `out/${name}.html`).includes(title)) {
        assert(performance.now() - start < 60_000, '`jotl watch` did not follow an edit.')
        await sleep(1)
      }
      samples.push(performance.now() - start)
    }
    return summarise(samples)
  } finally {
    watcher.kill()
  }
}

async function interactiveSite(plan) {
  const { pageSize: size, interactivePages } = plan
  const cwd = project({})
  for (let index = 0; index < interactivePages; index++) {
    writeFiles(cwd, { [`jot/page-${index}.jot`]: jot(makePage('mixed', size, index)) })
  }
  const one = command(cwd, [JOTL, 'compile', 'jot/page-0.jot', '-o', 'one/page.html'], 'one')
  const { ours, theirs } = await race({ ours: command(cwd, BUILD, 'out'), theirs: one }, plan)
  assertSameDom({ site: read(cwd, 'out/page-0.html'), page: read(cwd, 'one/page.html') })
  return {
    work: `A site of ${interactivePages} interactive pages`,
    size,
    peer: 'One such page',
    ours,
    theirs,
    most: 10,
  }
}

export default async function* sites(plan) {
  yield* contentSite(plan)
  yield interactiveSite(plan)
}
