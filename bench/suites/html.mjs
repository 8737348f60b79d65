import { renderPage } from 'jotl'
import { marked } from 'marked'
import Pug from 'pug'
import { jot } from '../inputs/jot.mjs'
import { makePage } from '../inputs/page.mjs'
import { markdown, pug } from '../inputs/static-peers.mjs'
import { race, timed } from '../measure.mjs'
import { assertSameDom } from '../same-dom.mjs'
import { mapValues } from '../tools.mjs'

export default async function* html(plan) {
  for (const size of plan.sizes) {
    const page = makePage('static', size)
    const sources = { jot: jot(page), markdown: markdown(page), pug: pug(page) }
    const work = {
      JOTL: async () => (await renderPage(sources.jot)).html,
      Pug: () => Pug.render(sources.pug, { compileDebug: false }),
      marked: () => `<main>${marked.parse(sources.markdown)}</main>`,
    }
    assertSameDom(await mapValues(work, (run) => run()))
    const results = await race(await mapValues(work, timed), plan)
    const row = { work: 'Static source to HTML', size, ours: results.JOTL }
    yield { ...row, peer: 'Pug', theirs: results.Pug, most: 1 / 25 }
    yield { ...row, peer: 'marked', theirs: results.marked, most: 1 }
  }
}
