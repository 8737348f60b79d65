const path = require('node:path')
const fc = require('fast-check')
const { openHtml, renderInBrowser, renderOnServer } = require('./fixtures/runner/targets')
const { readFile, tempProject } = require('./support/folders')
const { nativeRequire } = require('./support/native')

const { renderPage } = nativeRequire('jotl')

const IMAGE = '<img src=x onerror="window.ran = true">'
const VALUES = [
  IMAGE,
  `"'>${IMAGE}`,
  'x" onfocus="window.ran = true" autofocus data-escaped="',
  `</script></SCRIPT ></style></textarea></title></noscript></select>${IMAGE}`,
  '<!-- <script>',
  '--> ]]> <!--/--> <!--$-->',
  '`${(window.ran = true)}` \\` \\${ \\u0041',
  "$& $1 $' $`",
  '&amp; &lt; &copy &#60;',
  'red; position: fixed',
  'red } * { position: fixed',
  'url(x); position: fixed; color: url(x)',
  'red /*',
  'a\u2028b',
]
const ADDRESSES = [
  'javascript:window.ran = true',
  'JaVaScRiPt:window.ran = true',
  ' \u0001\tjavascript:window.ran = true',
  'ja\tva\nscri\rpt:window.ran = true',
  'vbscript:ran',
]

/** Opens a file as a finished page, as a server render and as a browser render. */
const TARGETS = Object.entries({
  page: async (fixture) => {
    const { id, props } = fixture
    return openHtml(fixture, (await renderPage(readFile(id), { id, props })).html)
  },
  server: async (fixture) => openHtml(fixture, await renderOnServer(fixture)),
  browser: renderInBrowser,
})

const fixtureAt = (id, props) => ({ id, props, options: {}, files: [] })

/** Runs in the browser. */
function readLandings() {
  const all = (selector, read, root = document) => [...new Set([...root.querySelectorAll(selector)].map(read))]
  const addresses = [...document.querySelectorAll('nav *, link')].flatMap(({ attributes }) =>
    [...attributes].filter(({ name }) => /href|src|action|url/.test(name)).map(({ value }) => value),
  )
  return {
    places: all('section', (section) => ({
      text: all('[data-text]', (element) => element.textContent, section),
      title: all('[data-title]', (element) => element.getAttribute('title'), section),
      class: all(
        '[data-class]',
        (element) =>
          element
            .getAttribute('class')
            .replace(/ ?jotl-\w+ ?/, '')
            .trim(),
        section,
      ),
      value: all('[data-value]', (element) => element.value, section),
      position: all('[data-css]', (element) => getComputedStyle(element).position, section),
    })),
    meta: [
      ...all('head title', (element) => element.textContent),
      ...all('[name=description], [property="og:title"]', (element) => element.content),
      document.documentElement.lang,
    ],
    script: document.getElementById('sheet').textContent,
    style: getComputedStyle(document.getElementById('sheet'), '::after').content,
    protocols: [...new Set(addresses.map((address) => new URL(address, location.href).protocol))],
    escaped: all('img, [onfocus], [onclick], [data-escaped]', (element) =>
      element.parentElement.outerHTML.slice(0, 200),
    ),
    ran: 'ran' in window,
  }
}

test.each(TARGETS)('hostile values stay text in the %s', async (target, open) => {
  const all = VALUES.join(' ')
  const expected = {
    places: VALUES.map((v) => ({ text: [v], title: [v], class: [v], value: [v], position: ['static'] })),
    meta: [all, all, all],
    script: '</script><!-- <script>',
    style: '"</style><img src=x><!--"',
    protocols: ['about:'],
    escaped: [],
    ran: false,
  }
  const tab = await open(
    fixtureAt(path.join(__dirname, 'samples/hostile.jot'), { values: VALUES, addresses: ADDRESSES }),
  )
  expect(await tab.evaluate(readLandings)).toEqual(expected)
  if (target !== 'server') {
    // Built anew by the script, from the props and the resource that the page carried.
    await tab.click('#toggle')
    expect(await tab.locator('section').count()).toBe(0)
    await tab.click('#toggle')
    expect(await tab.evaluate(readLandings)).toEqual(expected)
  }
  expect(tab.errors).toEqual([])
})

describe('any text, once escaped, comes out unchanged', () => {
  const unit = fc.oneof(
    fc.constantFrom(...'\\`*_{}[]<>&$@#%~-!/:;"\'=^ \n\t\u00a0', '${', '**', '&amp;', '> text:', '://', '```', 'a'),
    fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }),
  )
  const texts = [...VALUES, ...fc.sample(fc.string({ unit, minLength: 1, maxLength: 16 }), { seed: 3, numRuns: 60 })]

  // White space that is typed collapses, so it is written as character references.
  const asText = (text) =>
    text.replace(/[!-/:-@[-`{-~]/g, '\\$&').replace(/\s/g, (space) => `&#${space.charCodeAt(0)};`)
  const quoted = (text) => `"${text.replace(/["\\]/g, '\\$&')}"`
  const paragraphs = (more = '') =>
    texts.map((text) => `> text [title=${quoted(text)}${more}]: ${asText(text)} <`).join('\n')
  const live = (markup) => `>> script: { let n = signal(0) }
    >> document:\n> button [on_press={() => n++}]: &n <\n> main:\n${markup}\n<\n<<`

  const project = tempProject({
    'static.jot': paragraphs(),
    'folded.jot': live(paragraphs()),
    'unfolded.jot': live(paragraphs(' data-n=&n')),
    'props.jot': `>> component Page:\n>> document:\n${texts.map((text) => `> Part [title=${quoted(text)}]: ${asText(text)} <`).join('\n')}\n<<\n<<
      >> component Part:\n>> document:\n> text [title=&props.title]: !> slot <\n<<\n<<`,
  })

  const cases = ['static', 'folded', 'unfolded', 'props'].flatMap((name) => TARGETS.map((target) => [name, ...target]))
  test.each(cases)('%s, in the %s', async (name, _, open) => {
    const tab = await open(fixtureAt(path.join(project, `${name}.jot`)))
    const found = await tab.$$eval('p', (all) => all.map(({ title, textContent }) => [title, textContent]))
    expect(found).toEqual(texts.map((text) => [text, text]))
    expect(tab.errors).toEqual([])
  })
})
