const { violationsOn } = require('./support/axe')
const { openPage } = require('./support/browser')
const { readFile } = require('./support/folders')
const { nativeRequire } = require('./support/native')
const { fromRoot } = require('./support/paths')
const { serve } = require('./support/server')

const { renderPage } = nativeRequire('jotl')
const { BASE_CSS } = nativeRequire('jotl/styles')
const VOCABULARY = readFile(fromRoot('examples/pages/vocabulary.jot'))
const COLORS = 'bg-1 bg-2 bg-3 tx-1 tx-2 lk-1 lk-2 lk-tx ac-1 ac-tx line info success warning danger'.split(' ')

async function open(source, options) {
  const { html } = await renderPage(source, { id: 'page.jot' })
  return openPage(await serve({ 'index.html': html }), options)
}
const stylesOf = (page, selector, property) =>
  page.$$eval(selector, (all, name) => all.map((element) => getComputedStyle(element)[name]), property)

test('the file to fork is the preset, and is at most 9 KB', () => {
  expect(readFile(require.resolve('jotl/styles.css'))).toBe(BASE_CSS)
  expect(Buffer.byteLength(BASE_CSS)).toBeLessThanOrEqual(9000)
})

test('the docs list exactly the tokens that it uses', () => {
  const tokensIn = (text) => [...new Set(text.match(/--jotl-[\w-]+/g))].sort()
  expect(tokensIn(readFile(fromRoot('docs/preset.md')))).toEqual(tokensIn(BASE_CSS))
})

describe.each(['light', 'dark'])('the %s theme', (colorScheme) => {
  test('passes axe-core on the whole vocabulary, with any button under the pointer', async () => {
    const page = await open(VOCABULARY, { colorScheme })
    expect(await violationsOn(page)).toEqual([])
    for (const variant of ['primary', 'secondary', 'ghost', 'danger']) {
      await page.hover(`button.${variant}`)
      expect(await violationsOn(page)).toEqual([])
    }
  })

  test('gives way to data-theme', async () => {
    const page = await open('> text: A <', { colorScheme })
    const [other, backgrounds] = [colorScheme === 'dark' ? 'light' : 'dark', []]
    for (const theme of ['', colorScheme, other]) {
      await page.evaluate((value) => (document.documentElement.dataset.theme = value), theme)
      backgrounds.push(...(await stylesOf(page, 'body', 'backgroundColor')))
    }
    expect(backgrounds[1]).toBe(backgrounds[0])
    expect(backgrounds[2]).not.toBe(backgrounds[0])
  })
})

test('the rail is centred and 750px wide', async () => {
  const page = await open('> text: A <')
  expect(await page.locator('p').boundingBox()).toMatchObject({ x: 225, width: 750 })
})

test('nothing scrolls sideways at 320px', async () => {
  const word = 'long'.repeat(30)
  const wide = ['heading', 'button', 'badge', 'code', 'card'].map((tag) => `> ${tag}: ${word} <`).join('\n')
  const nested = ['block', 'stack', 'group', 'row', 'grid', 'nav', 'fieldset'].map((tag) => `> ${tag}:\n${wide}\n<`)
  const others = `> table: > row: - ${word} < <\n!> image [src=a.png alt=A width=900]\n!> input [size=99]\n> textarea [cols=99]: <`
  for (const source of [VOCABULARY, ...nested, others]) {
    const page = await open(source, { viewport: { width: 320, height: 600 } })
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320)
  }
})

test('each variant looks different from the others of its tag', async () => {
  const variants = {
    text: 'body lead muted caption',
    card: 'elevated bordered flat',
    button: 'primary secondary ghost danger sm lg',
    badge: 'info success warning danger',
  }
  const elements = Object.entries(variants).flatMap(([tag, names]) => [
    ...(tag === 'text' ? [] : [tag]),
    ...names.split(' ').map((name) => `${tag}.${name}`),
  ])
  const page = await open(elements.map((name) => `> ${name}: A <`).join('\n'))
  const looks = await page.$$eval('body > *', (all) =>
    all.map((element) => {
      const { color, backgroundColor, border, boxShadow, fontSize, display } = getComputedStyle(element)
      return [element.tagName, color, backgroundColor, border, boxShadow, fontSize, display].join()
    }),
  )
  expect(new Set(looks).size).toBe(elements.length)
})

test('sibling buttons stand apart, and the focused one has a ring', async () => {
  const page = await open('> button: A <\n> button: B <')
  const [first, second] = await Promise.all([0, 1].map((index) => page.locator('button').nth(index).boundingBox()))
  expect(second.x - first.x - first.width).toBeCloseTo(8)
  await page.keyboard.press('Tab')
  expect(await stylesOf(page, 'button', 'outlineStyle')).toEqual(['solid', 'none'])
})

test("an author's weakest rule beats it", async () => {
  const page = await open('>> style: { * { color: red } }\n>> document: > button.primary: A < << document')
  expect(await stylesOf(page, 'button', 'color')).toEqual(['rgb(255, 0, 0)'])
})

test('a colour token is the same without the preset as in its light theme', async () => {
  const document = `>> document:\n${COLORS.map((name) => `> text [color=${name}]: A <`).join('\n')}\n<< document`
  const [styled, plain] = [await open(document), await open(`>> style [preset=none]\n${document}`)]
  expect(await stylesOf(plain, 'p', 'color')).toEqual(await stylesOf(styled, 'p', 'color'))
})

test('injectBaseStyles styles a document and a shadow root, once each', async () => {
  const origin = await serve({
    'index.html': '<!doctype html><div></div>',
    'styles.mjs': readFile(fromRoot('jotl-runtime/dist/styles.mjs')),
  })
  const page = await openPage(origin)
  await page.addScriptTag({ content: "window.loaded = import('/styles.mjs')" })
  const seen = await page.evaluate(async () => {
    const { injectBaseStyles } = await window.loaded
    const root = document.querySelector('div').attachShadow({ mode: 'open' })
    root.innerHTML = '<a href="/">A</a>'
    for (const target of [root, root]) injectBaseStyles(target)
    const color = getComputedStyle(root.querySelector('a')).color
    for (const target of [undefined, document]) injectBaseStyles(target)
    return { color, counts: [root, document].map((target) => target.querySelectorAll('style').length) }
  })
  expect(seen).toEqual({ color: 'rgb(79, 61, 214)', counts: [1, 1] })
})
