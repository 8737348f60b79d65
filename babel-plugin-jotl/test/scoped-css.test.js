const { compile } = require('babel-plugin-jotl')

const compileStyle = (css, options) =>
  compile(`>> component A:\n>> style: { ${css} }\n>> document: > text: x < <<\n<< component`, options).code

/** The scoped CSS, with `[S]` for the mark that has weight, `[s]` for the one without and `ID` for the id. */
function scoped(css) {
  const code = compileStyle(css)
  const [, id] = /data-jotl-(\w+)/.exec(code)
  const text = JSON.parse(/ensureGlobalStyle\("\w+", (".*")\)/.exec(code)[1])
  return text.replaceAll(`:where([data-jotl-${id}])`, '[s]').replaceAll(`[data-jotl-${id}]`, '[S]').replaceAll(id, 'ID')
}

test.each([
  ['p, .a > b', 'p[S], .a[S] > b[s]'],
  ['* + *', '*[S] + *[s]'],
  ['a:hover::after, p:before, ::selection', 'a:hover[S]::after, p[S]:before, [S]::selection'],
  ['[href=".a, b"] .md\\:flex', '[href=".a, b"][S] .md\\:flex[s]'],
  [':is(h1, .a h2):not(.b)', ':is(h1, .a[s] h2):not(.b)[S]'],
  ['p:has(> img, a b)', 'p:has(> img[s], a[s] b[s])[S]'],
  ['li:nth-child(2n + 1)', 'li:nth-child(2n + 1)[S]'],
  [':root, html.dark body p, .body', ':root, html.dark body p[S], .body[S]'],
  [':global(.dark) p :global(a b):hover', '.dark p[S] a b:hover'],
  ['p:global(.a), .a:global(p), :global(a, b) i', 'p.a[S], .a:is(p)[S], :is(a, b) i[S]'],
  [':is(.a, :global(.b))', ':is(.a[s], .b)'],
  ['p:has(:global(img))', 'p:has(img)[S]'],
  ['p :global a b', 'p[S]  a b'],
])('scopes %s', (selector, expected) => {
  expect(scoped(`${selector} { top: 0 }`)).toBe(`${expected} { top: 0 }`)
})

test.each([
  [
    'p { &:hover { top: 0 } > b { top: 0 } .a & { top: 0 } }',
    'p[S] { &:hover { top: 0 } > b[s] { top: 0 } .a[s] & { top: 0 } }',
  ],
  [
    '@media print { @container (width > 1px) { p { top: 0 } } }',
    '@media print { @container (width > 1px) { p[S] { top: 0 } } }',
  ],
  [':global { a { top: 0 } } b { top: 0 }', 'a { top: 0 } b[S] { top: 0 }'],
  ['p { :global { a b { top: 0 } } }', 'p[S] { a b { top: 0 } }'],
  [
    'p { animation: 1s spin, 2s other } @keyframes spin { to { top: 0 } }',
    'p[S] { animation: 1s spin-ID, 2s other } @keyframes spin-ID { to { top: 0 } }',
  ],
  [
    'p { animation-name: spin } @keyframes :global(spin) { 50% { top: 0 } }',
    'p[S] { animation-name: spin } @keyframes spin { 50% { top: 0 } }',
  ],
])('scopes %s', (css, expected) => {
  expect(scoped(css)).toBe(expected)
})

test('ids do not depend on where the file is', () => {
  expect(compileStyle('p { top: 0 }', { id: '/a/A.jot' })).toBe(compileStyle('p { top: 0 }', { id: '/b/c/A.jot' }))
})
