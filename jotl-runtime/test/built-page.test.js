const path = require('node:path')
const { openPage } = require('../../test/support/browser')
const { tempFolder } = require('../../test/support/folders')
const { runJotl } = require('../../test/support/processes')
const { serve } = require('../../test/support/server')

test("a built page's script leaves the head as the build wrote it", async () => {
  const cwd = tempFolder({
    'src/site.css': 'p { top: 0 }',
    'src/icon.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'src/_layout.jot': '>> style [preset=base]\n>> document: > main: &props.children < <<',
    'src/index.jot': `
      >> import [from="./_layout.jot"]: Layout
      >> meta [title=&count icon="/icon.svg"]
      >> style [preset=none ref="/site.css"]
      >> script: { let count = signal(0) }
      >> document: > Layout: > button [on_press={() => count++}]: more < < <<`,
  })
  expect(await runJotl(['compile', 'src', '-o', 'out/docs', '--base', '/docs/'], { cwd })).toMatchObject({ status: 0 })
  const page = await openPage(`${await serve(path.join(cwd, 'out'))}/docs/`)
  await page.click('button')
  expect(await page.title()).toBe('1')
  const addresses = await page.$$eval('link, style', (elements) => elements.map((each) => each.getAttribute('href')))
  expect(addresses).toEqual(['/docs/icon.svg', '/docs/site.css'])
})
