// Generated documents give one DOM however they are built. Many share each build, since a build costs more than they do.
const path = require('node:path')
const fc = require('fast-check')
const { snapshotOfHtml, snapshotOfTab } = require('./fixtures/runner/snapshot')
const { openHtml, renderInBrowser, renderOnServer } = require('./fixtures/runner/targets')
const { dynamicDocument, staticDocument } = require('./support/documents')
const { tempProject, writeFiles } = require('./support/folders')
const { nativeRequire } = require('./support/native')

const { renderPage } = nativeRequire('jotl')
const { draftSource, print } = nativeRequire('babel-plugin-jotl/internal')

const seed = Number(process.env.SEED ?? 1)

/** A page that shows each of `count` files in an `article` of its own. */
function indexOf(count, extension) {
  const each = (line) => Array.from({ length: count }, (_, index) => line(index)).join('\n')
  return `${each((index) => `>> import [from="./${index}.${extension}"]: Part${index}`)}
    >> document:\n${each((index) => `> article [data-part]: !> Part${index} <`)}\n<<`
}

const partsOf = ({ body }) =>
  body
    .split(/^<article data-part>\n?/m)
    .slice(1)
    .map((part) => part.replace(/^ {2}|\n$(?![^])/gm, ''))

async function step(tab) {
  await tab.$$eval('[data-step]', (buttons) => buttons.forEach((button) => button.click()))
  expect(tab.errors).toEqual([])
  return partsOf(await snapshotOfTab(tab))
}

describe.each([
  ['static', staticDocument, 20],
  ['dynamic', dynamicDocument, 12],
])('%s documents', (kind, arbitrary, numRuns) => {
  const sources = fc.sample(arbitrary, { seed, numRuns })
  const folder = tempProject(Object.fromEntries(sources.map((source, index) => [`${index}.jot`, source])))

  /** All of the documents as one fixture, compiled with these settings. */
  function compiled(fold, generate) {
    const compile = (source, id) => print(draftSource(source, { id, fold, generate })).code
    const files = sources.map((source, index) => [`${index}.jsx`, compile(source, `${index}.jot`)])
    const own = path.join(folder, `${fold}-${generate}`)
    writeFiles(own, { ...Object.fromEntries(files), 'index.jot': indexOf(numRuns, 'jsx') })
    return { id: path.join(own, 'index.jot'), options: {}, files: [] }
  }

  function expectSame(actual, expected) {
    expect(actual).toHaveLength(numRuns)
    actual.forEach((part, index) => expect(`${sources[index]}\n${part}`).toBe(`${sources[index]}\n${expected[index]}`))
  }

  let first, stepped
  beforeAll(async () => {
    const tab = await renderInBrowser(compiled('never', 'dom'))
    first = partsOf(await snapshotOfTab(tab))
    stepped = await step(tab)
    expect(stepped.join() !== first.join()).toBe(kind === 'dynamic')
  })

  test('folded, in the browser', async () => {
    const tab = await renderInBrowser(compiled('always', 'dom'))
    expectSame(partsOf(await snapshotOfTab(tab)), first)
    expectSame(await step(tab), stepped)
  })

  test.each(['never', 'always'])('%s folded, on the server', async (fold) => {
    expectSame(partsOf(await snapshotOfHtml(await renderOnServer(compiled(fold, 'ssr')))), first)
  })

  test('as a page, before and after hydration', async () => {
    const { html, warnings } = await renderPage(indexOf(numRuns, 'jot'), { id: path.join(folder, 'index.jot') })
    expect(warnings).toEqual([])
    expectSame(partsOf(await snapshotOfHtml(html)), first)
    const tab = await openHtml({ files: [] }, html)
    expectSame(partsOf(await snapshotOfTab(tab)), first)
    expectSame(await step(tab), stepped)
  })

  if (kind === 'static') {
    test('each as a page of its own', async () => {
      const bodies = []
      for (const [index, source] of sources.entries()) {
        const { html } = await renderPage(source, { id: `${index}.jot` })
        bodies.push((await snapshotOfHtml(html)).body)
      }
      expectSame(bodies, first)
    })
  }
})
