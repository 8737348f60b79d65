const { headOf } = require('../../../test/support/dom')
const { listFiles, readFile, tempFolder } = require('../../../test/support/folders')
const { fromRoot } = require('../../../test/support/paths')
const { runJotl } = require('../../../test/support/processes')
const { roundTrip } = require('./round-trip')

const documentOf = (code) => /^>> document:\s([^]*)\s<< document/m.exec(code)[1].replace(/^ {2}/gm, '')
const placesOf = (warnings) => warnings.map(({ code, loc: { start } }) => `${code} ${start.line}:${start.column + 1}`)

describe('idioms', () => {
  test.each([
    ['<h2 id=a>Hi</h2>', '> heading.2 [id=a]: Hi <'],
    ['<p class="lead wide">Hi</p>', '> text.lead [class=wide]: Hi <'],
    ['<div class="jotl-card flat">Hi</div>', '> card.flat: Hi <'],
    ['<dl class="a b"></dl>', '> dl.a.b <'],
    ['<p><strong>a</strong> <em>b</em> <code>c</code> <b>d</b>', '> text: **a** _b_ `c` /> b: d </ <'],
    ['<p>un<em>bel</em>iev', '> text: un/> em: bel </iev <'],
    ['<p><a href="/x">Go</a> <a href=y>Don\'t</a>', `> text: #'Go'[url="/x"] #"Don't"[url="y"] <`],
    ['<p>R&amp;D, 1 &lt; 2, a_b, $5, {x}, $y&nbsp;z', '> text: R&D, 1 < 2, a_b, $5, \\{x}, \\$y&nbsp;z <'],
    ['<p><b>a </b>b', '> text: /> b: a&#32; </b <'],
    ['<img src=a.png alt="">', '!> image [src="a.png" alt=""]'],
    ['<img src=a.png>', '!> img [src="a.png"]'],
    [
      '<ol><li>a<ul><li><a href=x>b</a></ul><li>c</ol>',
      `> list.number:\n  - a\n    > list:\n      - #'b'[url="x"]\n    <\n  - c\n<`,
    ],
    [
      '<table><thead><tr><th>A<tbody><tr><td>1</table>',
      '> table:\n  > columns:\n    - A\n  <\n  > row:\n    - 1\n  <\n<',
    ],
    ['<pre><code class="language-js">if (a)\n  b\n</code></pre>', '```js\nif (a)\n  b\n```'],
    ['<pre><code>a\n  b</code></pre>', '> code:\n  a\n    b\n<'],
    ['<label>Name<input type=text required></label>', '!> field [label=Name required]'],
    ['<p align=center onclick="go()">Hi', '> text [attr:align=center attr:onclick="go()"]: Hi <'],
    ['<body><!-- Note --><hr>', '% Note\n!> divider'],
  ])('%s', async (html, jotl) => {
    const { code, warnings, page, before, after } = await roundTrip(html)
    expect(documentOf(code)).toBe(jotl)
    expect([...warnings, ...page.warnings]).toEqual([])
    expect(after).toEqual(before)
  })
})

test.each([
  '<p style="white-space: pre">a  b\n c</p>',
  '<style>main p.poem:hover { white-space: pre-wrap }</style><p class="poem">a  b\n c</p>',
])('white space that CSS shows is kept: %s', async (html) => {
  expect((await roundTrip(html)).page.html).toContain('>a  b\n c</p>')
})

test('the head becomes meta and styles, in the order of the cascade', async () => {
  const head = `<title>A &amp; "B"</title><meta name="description" content="x ] y"><meta property="og:title" content="T">
    <link rel="icon" href="i.svg"><link rel="stylesheet" href="a.css">`
  const styles = '<style media="print">p{color:red}</style><link rel="stylesheet" href="b.css">'
  const { page, warnings } = await roundTrip(`<html lang="de"><meta charset="latin1">${head}${styles}<p>Hi`)
  expect(warnings).toEqual([])
  expect(headOf(page.html)).toEqual(expect.arrayContaining(headOf(`${head}<meta charset="utf-8">`)))
  expect(page.html).toMatch(
    /<html lang="de">[^]*a\.css[^]*@media print \{\s*p \{\s*color: red[^]*@import url\(.b\.css.\)/,
  )
  expect(page.html).not.toContain('data-jotl-preset')
})

describe('what cannot be kept is a warning at its place', () => {
  test.each([
    ['<head>\n <script src="a.js"></script></head><p>Hi', 'dropped-element 2:2', '<p>Hi</p>'],
    ['<style>p { color: red</style><p>Hi', 'dropped-element 1:1', '<p>Hi</p>'],
    ['<meta name=a content=1><meta name=a content=2><p>Hi', 'dropped-element 1:24', '<p>Hi</p>'],
    ['<table><input type=hidden></table>', 'dropped-element 1:8', '<table></table>'],
    ['<frameset></frameset>', 'dropped-element 1:1', ''],
    ['<body class=a><p>Hi', 'dropped-attribute 1:7', '<p>Hi</p>'],
    ['<p\n  @click=go id=a>Hi', 'dropped-attribute 2:3', '<p id="a">Hi</p>'],
    ['<select>Hi</select>', 'dropped-text 1:9', '<select></select>'],
    ['<p><card>Hi</card>', 'changed-element 1:4', '<p><span>Hi</span></p>'],
    ['<p>Hi<table></table>', 'changed-element 1:1', '<div>Hi <table></table></div>'],
    ['<p>Hi</p><link rel=stylesheet href=a.css>', 'changed-element 1:10', '<p>Hi</p>'],
    ['<body><script><!--\ngo()\n//--></script>', 'changed-element 1:7', '<script>//\ngo()\n//--></script>'],
    [Buffer.from('<meta charset=utf-8><p>\xe9', 'latin1'), 'undecodable-html 1:24', '<p>\ufffd</p>'],
  ])('%s', async (html, place, body) => {
    const { warnings, page } = await roundTrip(html)
    expect(placesOf(warnings)).toEqual([place])
    expect(page.html).toContain(`<body>${body}</body>`)
  })

  test('nesting deeper than the compiler takes keeps its text', async () => {
    const { warnings, after } = await roundTrip(`${'<div>'.repeat(400)}deep`)
    expect(placesOf(warnings)).toEqual(['changed-element 1:1001'])
    expect(after.flow).toBe('\ndeep\n')
  })

  test('a difference that the converter does not foresee is found by compiling', async () => {
    // A browser moves the `rb` out of the table and into the `rtc`, but would not read it back that way.
    const { warnings, before, after } = await roundTrip('<ruby><rtc><table><rb>b</table></rtc></ruby>')
    expect(after).not.toEqual(before)
    expect(placesOf(warnings)).toEqual(['different-dom 1:19'])
  })
})

describe('encodings', () => {
  const latin = (text) => Buffer.from(text, 'latin1')
  test.each([
    ['UTF-8 with no declaration', Buffer.from('<p>é€'), 'é€'],
    ['Windows-1252 with no declaration', latin('<p>\xe9 \x80\x93'), 'é €“'],
    ['a charset', latin('<meta charset="koi8-r"><p>\xc4\xc1'), 'да'],
    ['a content type', latin('<meta http-equiv=Content-Type content="text/html; charset=Shift_JIS"><p>\x93\xfa'), '日'],
    ['an XML declaration', latin('<?xml version="1.0" encoding="iso-8859-2"?><p>\xb3'), 'ł'],
    ['a mark, over the declaration', Buffer.from('\ufeff<meta charset=koi8-r><p>é', 'utf16le'), 'é'],
    ['a declaration in a comment', Buffer.from('<!-- <meta charset=koi8-r> --><p>é'), 'é'],
  ])('%s', async (_, bytes, text) => {
    const { page, warnings } = await roundTrip(bytes)
    expect(page.html).toContain(`<body><p>${text}</p></body>`)
    expect(warnings).toEqual([])
  })
})

describe('jotl convert', () => {
  const cwd = tempFolder({ 'page.html': '<body id=a>\n<h1>Hi</h1>', 'logo.png': Buffer.from([137, 80, 0, 0]) })

  test('writes a formatted file, and warns with a code frame', async () => {
    const { status, stdout, stderr } = await runJotl(['convert', 'page.html', '-o', 'out/'], { cwd })
    expect({ status, stdout }).toEqual({ status: 0, stdout: 'Wrote out/page.jot, with 1 warning.\n' })
    expect(stderr).toMatch(/^page\.html:1:7 warning dropped-attribute: [^]*> 1 \| <body id=a>/)
    expect(readFile(cwd, 'out/page.jot')).toContain('> heading.1: Hi <')
    expect((await runJotl(['fmt', '--check', 'out'], { cwd })).status).toBe(0)
  })

  test('reads the standard input, and prints only JOTL', async () => {
    expect(await runJotl(['convert', '-'], { cwd, input: '<p>Hi' })).toEqual({
      status: 0,
      stdout: '>> style [preset=none]\n\n>> document:\n  > text: Hi <\n<< document\n',
      stderr: '',
    })
  })

  test.each([
    [[], 2, 'Name one HTML file'],
    [['page.html', '-o', './page.html'], 2, 'would replace the HTML'],
    [['gone.html', '-o', 'gone.jot'], 1, 'Cannot read gone.html: there is no such file'],
    [['logo.png', '-o', 'logo.jot'], 1, 'logo.png is not text'],
  ])('refuses %j', async (args, status, message) => {
    const files = listFiles(cwd)
    expect(await runJotl(['convert', ...args], { cwd })).toEqual({
      status,
      stdout: '',
      stderr: expect.stringContaining(message),
    })
    expect(listFiles(cwd)).toEqual(files)
  })
})

test('the example in the docs is what the converter gives', async () => {
  const [, html, jotl] = /```html\n([^]*?)```\s+```jot\n([^]*?)```/.exec(readFile(fromRoot('docs/convert.md')))
  expect((await roundTrip(html)).code).toBe(jotl)
})
