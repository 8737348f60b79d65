const { violationsOn } = require('./support/axe')
const { openPage } = require('./support/browser')
const { checksOn } = require('./support/checks')
const { listFiles, readFile, tempFolder } = require('./support/folders')
const { fromRoot } = require('./support/paths')
const { runJotl } = require('./support/processes')
const { serve } = require('./support/server')

/** Builds a folder of examples, which must give no warning, and serves it under a policy that bars inline scripts. */
async function build(name) {
  const folder = tempFolder()
  const { status, stdout, stderr } = await runJotl(['compile', fromRoot('examples', name), '-o', folder])
  expect(stdout + stderr).not.toMatch(/warning|error/)
  expect(status).toBe(0)
  const origin = await serve(folder, { 'content-security-policy': "script-src 'self'" })
  return { folder, origin, pages: listFiles(folder).filter((file) => file.endsWith('.html')) }
}

describe('the example site', () => {
  let site
  beforeAll(async () => (site = await build('site')))

  test('has a page for each post, and a script only where something changes', () => {
    const posts = require('../examples/site/_posts.json').map(({ slug }) => `posts/${slug}.html`)
    expect(site.pages).toEqual(['blog.html', 'docs.html', 'index.html', 'layouts.html', ...posts].sort())
    expect(site.pages.filter((file) => readFile(site.folder, file).includes('<script'))).toEqual(['layouts.html'])
  })

  test.each([
    ['light', 1200],
    ['dark', 1200],
    ['light', 320],
    ['dark', 320],
  ])('passes axe-core in the %s theme at %ipx', async (colorScheme, width) => {
    const page = await openPage(undefined, { colorScheme, viewport: { width, height: 800 } })
    for (const file of site.pages) {
      await page.goto(`${site.origin}/${file}`)
      expect({ file, violations: await violationsOn(page) }).toEqual({ file, violations: [] })
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
    }
    expect(page.errors).toEqual([])
  })

  test('its interactive page follows the controls', async () => {
    const page = await openPage(`${site.origin}/layouts.html`)
    await page.getByLabel('Gap').selectOption('xl')
    await checksOn(page).css('#preview', 'column-gap', '40px')
  })
})

test('the example pages count, fill a basket and take an order', async () => {
  const { origin } = await build('pages')
  const page = await openPage(`${origin}/counter.html`)
  const see = checksOn(page)
  await page.click('button.primary')
  await see.text('.lead', 'Clicks so far: 1')

  await page.goto(`${origin}/landing.html`)
  await page.click('button')
  await see.text('nav span', 'In your basket: 1')
  expect(await violationsOn(page)).toEqual([])

  await page.goto(`${origin}/form.html`)
  await page.getByLabel('Name').fill('me')
  await page.getByLabel('With milk').check()
  await page.click('button')
  await see.text('[role=status]', '1 × Medium, with milk, for me.')
})
