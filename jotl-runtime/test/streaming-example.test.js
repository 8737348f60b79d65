const fs = require('node:fs')
const path = require('node:path')
const { openPage } = require('../../test/support/browser')
const { tempProject } = require('../../test/support/folders')
const { fromRoot } = require('../../test/support/paths')
const { runNode, startNode } = require('../../test/support/processes')

let cwd
beforeAll(async () => {
  cwd = tempProject()
  const filter = (file) => !['node_modules', 'dist'].includes(path.basename(file))
  fs.cpSync(fromRoot('examples/streaming'), cwd, { recursive: true, filter })
  expect(await runNode([fromRoot('node_modules/rollup/dist/bin/rollup'), '-c'], { cwd })).toMatchObject({ status: 0 })
})

async function visit(delay) {
  const [url] = await startNode(['dist/server.js'], { cwd, env: { PORT: '0', DELAY: delay } }).waitFor(/http:\S+/)
  const page = await openPage()
  await page.goto(url, { waitUntil: 'commit' })
  return page
}

test('the shell responds while the reviews still load', async () => {
  const page = await visit('600000')
  await page.click('#add')
  await page.getByText('Add to basket (1)').waitFor()
  expect(await page.title()).toBe('Enamel kettle')
  expect(await page.isVisible('#waiting')).toBe(true)
  expect(page.errors).toEqual([])
})

test('the reviews arrive with their style and respond', async () => {
  const page = await visit('500')
  await page.waitForLoadState()
  await page.click('article:last-of-type button')
  expect(await page.locator('article button').allTextContents()).toEqual(['Helpful (0)', 'Helpful (1)'])
  expect(await page.$eval('article', (article) => getComputedStyle(article).borderLeftWidth)).toBe('4px')
  expect(await page.locator('#waiting').count()).toBe(0)
  expect(page.errors).toEqual([])
})
