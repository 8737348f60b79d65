const vm = require('node:vm')
const fc = require('fast-check')
const parse5 = require('parse5')
const { writeDocument } = require('jotl-runtime/document')

const write = (head, parts) =>
  writeDocument({ head: { meta: {}, sheets: [], preset: false, ...head }, body: '', ...parts })

function parsePage(html) {
  const root = parse5.parse(html).childNodes[1]
  const [head, body] = root.childNodes.filter(({ tagName }) => tagName)
  const describe = ({ tagName, attrs, childNodes }) => ({
    tag: tagName,
    text: childNodes[0]?.value,
    ...Object.fromEntries(attrs.map(({ name, value }) => [name, value])),
  })
  return { root: describe(root), head: head.childNodes.filter(({ tagName }) => tagName).map(describe), body }
}

test('a page has a charset and a viewport unless it sets its own', () => {
  expect(parsePage(write({})).head).toEqual([
    { tag: 'meta', charset: 'utf-8' },
    { tag: 'meta', name: 'viewport', content: 'width=device-width, initial-scale=1' },
  ])
  expect(parsePage(write({ meta: { viewport: 'width=500', charset: 'UTF-8' } })).head).toEqual([
    { tag: 'meta', charset: 'UTF-8' },
    { tag: 'meta', name: 'viewport', content: 'width=500' },
  ])
})

test('stylesheets stand in cascade order, and can become links', () => {
  const sheets = ['responsive', 'inline', 'link', 'layout', 'layout'].map((layer) => ({ layer, text: layer }))
  const { head } = parsePage(write({ sheets, preset: true }, { linkTo: (css, layer) => `/${layer}.css` }))
  const addresses = ['/preset.css', '/layout.css', 'link', '/inline.css', '/responsive.css']
  expect(head.slice(2).map(({ href }) => href)).toEqual(addresses)
})

test('an icon or canonical address cannot be a script', () => {
  expect(write({ meta: { icon: ' Java\tScript:alert(1)', canonical: 'vbscript:x' } })).not.toContain('<link')
})

test('any text stays text in meta, styles, state and scripts', () => {
  const pieces = ['</title>', '</STYLE>', '</script ', '<script>', '<!--', '-->', '"', '&amp;', '$&', '\\', 'é']
  const texts = fc.array(fc.constantFrom(...pieces), { minLength: 1 }).map((parts) => parts.join(''))
  const holds = (text) => {
    const literal = JSON.stringify(text)
    const head = { meta: { title: text, lang: text, [text]: text }, sheets: [{ layer: 'inline', text }] }
    const page = parsePage(write(head, { state: literal, script: { code: literal } }))
    const [, , title, meta, style, state, script] = page.head
    expect([page.root.lang, title.text, meta.name, meta.content]).toEqual([text, text, text, text])
    expect(style.text.replaceAll('<\\/', '</')).toBe(text)
    expect([JSON.parse(state.text), vm.runInNewContext(script.text)]).toEqual([text, text])
    expect(page.body.childNodes).toEqual([])
  }
  fc.assert(fc.property(texts, holds), { seed: 1 })
})
