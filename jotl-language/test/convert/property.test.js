const fc = require('fast-check')
const { nativeRequire } = require('../../../test/support/native')
const { roundTrip } = require('./round-trip')

const { format } = nativeRequire('jotl-language/format')

const SEED = Number(process.env.SEED ?? 5)
const RUNS = Number(process.env.RUNS ?? 300)

const PIECES = [
  ...String.raw`a word b 1 é 語 > < >> << /> </ !> - ~ ~< % %{ %} * ** _ __ # #' '[ " ' [ ] = & &a &amp; &#1; $ $a @a { } \ : :// . <b`.split(
    ' ',
  ),
  ...[
    '`',
    '```',
    '> text:',
    '< text',
    '~ if',
    '${',
    ' ',
    ' ',
    ' ',
    ' ',
    ' ',
    '\n',
    '\n  ',
    '\t',
    '\u00a0',
    '\r',
    '\u201c',
    '\ufffc',
  ],
]
const escape = (text) => text.replace(/[&<"\r]/g, (character) => `&#${character.charCodeAt(0)};`)
const raw = fc.array(fc.constantFrom(...PIECES), { maxLength: 7 }).map((pieces) => pieces.join(''))
const text = raw.map(escape)
const space = fc.constantFrom('', '', ' ', '\n', '<!-- a %} <b -->')

const NAMES =
  'id class style title href src url alt type value label name level key bind slot align size hidden onclick'
const value = fc.oneof(text, fc.constantFrom('', 'true', 'null', '007', 'lead', 'jotl-card flat', 'color: red', 'text'))
const attributes = fc.oneof(
  fc.constant(''),
  fc.constant(''),
  fc
    .dictionary(fc.constantFrom(...NAMES.split(' ')), value, { maxKeys: 3 })
    .map((pairs) => Object.entries(pairs).reduce((all, [name, each]) => `${all} ${name}="${each}"`, '')),
)

const many = (...kinds) => fc.array(fc.oneof(...kinds), { maxLength: 4 }).map((parts) => parts.join(''))
const element = (tags, content) =>
  fc
    .tuple(fc.constantFrom(...tags.split(' ')), attributes, content ?? fc.constant())
    .map(([tag, own, inner]) => `<${tag}${own}>${inner === undefined ? '' : `${inner}</${tag}>`}`)

function inline(depth, inLink) {
  const leaves = [text, text, space, element('br img input wbr')]
  if (depth === 0) return many(...leaves)
  const inner = inline(depth - 1, inLink)
  const link = inline(depth - 1, true).map((content) => `<a href="x">${content}</a>`)
  return many(
    ...leaves,
    element('strong em code', text),
    element('strong em code b span time label my-tag', inner),
    element('textarea', text),
    element('select', many(space, element('option', text))),
    element('svg', many(space, element('text', text), element('image path', fc.constant('')))),
    fc.tuple(text, element('input')).map(([label, input]) => `<label>${label}${input}</label>`),
    ...(inLink ? [] : [link]),
  )
}

function flow(depth) {
  const running = inline(2)
  if (depth === 0) return running
  const inner = flow(depth - 1)
  const rows = many(space, element('tr', many(space, element('td th', inner))))
  return many(
    running,
    space,
    element('p h2 pre', running),
    element('pre', element('code', running)),
    text.map((code) => `<pre><code class="language-js">${code}\n</code></pre>`),
    element(
      'script style',
      raw.map((code) => code.replaceAll('\r', '')),
    ),
    element('div section blockquote span template', inner),
    element('ul ol', many(space, element('li', inner))),
    element('table', many(space, element('thead tbody', rows))),
    element('hr'),
  )
}

test('any HTML that JOTL can hold converts without a warning, formatted, and compiles to the same body', async () => {
  const property = fc.asyncProperty(flow(2), async (body) => {
    const { code, warnings, page, before, after } = await roundTrip(`<!DOCTYPE html><body>${body}`)
    expect(after).toEqual(before)
    expect([...warnings, ...page.warnings]).toEqual([])
    expect(await format(code)).toBe(code)
  })
  await fc.assert(property, { seed: SEED, numRuns: RUNS })
})
