// A page does not depend on which other pages are built, or in which order.
const { LIVE_LAYOUT, buildSite } = require('../../test/islands/built-site')

test('a module that several live pages import runs once in the build', async () => {
  const page = `>> import [from="./_layout.jot"]: Layout
>> import [from="./_runs.ts"]: { runs }
>> document: > Layout: > text: Run &runs of the module < < <<`
  const site = await buildSite({
    'src/_layout.jot': LIVE_LAYOUT,
    'src/_runs.ts': 'export const runs = (globalThis.runs = (globalThis.runs ?? 0) + 1)',
    'src/a.jot': page,
    'src/b.jot': page,
  })
  for (const address of ['/a.html', '/b.html']) {
    const { see } = await site.open(address)
    await see.text('main p', 'Run 1 of the module')
  }
})

test.each([
  ['a', 'b'],
  ['b', 'a'],
])('a component is static on page %s and live on page %s', async (still, live) => {
  const site = await buildSite({
    'src/_badge.jot': '>> component Badge:\n  >> document: > text: &props.count left < <<\n<< component',
    [`src/${still}.jot`]: '>> import [from="./_badge.jot"]: Badge\n>> document:\n  !> Badge [count=3]\n<< document',
    [`src/${live}.jot`]: `>> import [from="./_badge.jot"]: Badge
>> script: { let count = signal(3) }
>> document:
  !> Badge [count=&count]
  > button [on_press={() => count--}]: Take <
<< document`,
  })
  expect(site.files[`${still}.html`]).not.toContain('<script')
  const { page, see } = await site.open(`/${live}.html`)
  await page.click('button')
  await see.text('p', '2 left')
  expect(page.errors).toEqual([])
})
