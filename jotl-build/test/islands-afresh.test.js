// What a page computes afresh in the browser is not frozen at the value that the build saw.
const { buildSite } = require('../../test/islands/built-site')

/** Opens a page whose button shows `value`, after `prepare(page)` has changed what the browser will answer. */
async function pressAfter(prepare, script, otherFiles) {
  const site = await buildSite({
    'src/_offer.json': '{ "year": 2090, "names": ["ash", "elm", "oak", "yew"] }',
    'src/index.jot': `>> import [from="./_offer.json"]: offer
>> script: {
  ${script}
  let shown = signal('')
}
>> document:
  > button [on_press={() => (shown = String(value))}]: &shown <
<< document`,
    ...otherFiles,
  })
  const { page, see } = await site.open('/')
  await prepare(page)
  await page.reload()
  await page.click('button')
  expect(page.errors).toEqual([])
  return see
}

const inYear2100 = (page) => page.clock.setFixedTime('2100-06-01')

test('a value from the clock', async () => {
  const see = await pressAfter(inYear2100, 'const value = new Date().getUTCFullYear()')
  await see.text('button', '2100')
})

test('a value from both the clock and imported data', async () => {
  const see = await pressAfter(inYear2100, 'const value = new Date(Date.now()).getUTCFullYear() - offer.year')
  await see.text('button', '10')
})

test('a value that an imported module takes from the clock', async () => {
  const see = await pressAfter(inYear2100, "import { value } from './_today.ts'", {
    'src/_today.ts': 'const now = () => new Date()\nexport const value = now().getUTCFullYear()',
  })
  await see.text('button', '2100')
})

test('a random number', async () => {
  const fixRandom = (page) => page.addInitScript(() => (Math.random = () => 0.625))
  const see = await pressAfter(
    fixRandom,
    'const draw = Math.random()\n  const value = offer.names[Math.floor(draw * 4)] + draw',
  )
  await see.text('button', 'oak0.625')
})

test('a value from storage, with imported data to fall back on', async () => {
  const store = (page) => page.evaluate(() => localStorage.setItem('tree', 'rowan'))
  const see = await pressAfter(store, "const value = globalThis.localStorage?.getItem('tree') ?? offer.names[0]")
  await see.text('button', 'rowan')
})

test('a package that touches the page runs in the browser, though only static markup reads its result', async () => {
  const site = await buildSite({
    'node_modules/widget/package.json': '{ "name": "widget", "type": "module", "main": "index.js" }',
    'node_modules/widget/index.js': `export function mount() {
      if (typeof document !== 'undefined') document.title = 'Mounted'
      return { name: 'Widget' }
    }`,
    'src/index.jot': `>> import [from="widget"]: { mount }
>> script: { const widget = mount() }
>> document: > text: &widget.name < <<`,
  })
  const { see } = await site.open('/index.html')
  await see.that(() => document.title, 'Mounted')
})
