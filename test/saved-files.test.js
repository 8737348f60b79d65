// Files as editors and Windows save them, through the command, the Babel plugin and the Rollup plugin.
const fs = require('node:fs')
const path = require('node:path')
const { stripVTControlCharacters } = require('node:util')
const { bodyOf, headOf } = require('./support/dom')
const { readFile, tempFolder, tempProject } = require('./support/folders')
const { nativeRequire } = require('./support/native')
const { runJotl } = require('./support/processes')

const { compile } = nativeRequire('jotl')

const SAMPLE = readFile(__dirname, 'samples/everything.jot')
const FAULTY = '> text.lead Ä <\n> section:\n  > text: 日本 🎉 /> em: open\n  <\n<\n'

const utf16 = (text) => Buffer.from(text, 'utf16le')
const crlf = (text) => text.replaceAll('\n', '\r\n')

const FORMS = {
  'utf-8 with a mark': (text) => `\ufeff${text}`,
  'utf-16le': (text) => utf16(`\ufeff${crlf(text)}`),
  'utf-16be': (text) => utf16(`\ufeff${text}`).swap16(),
  'utf-16le without a mark': utf16,
  'utf-16be without a mark': (text) => utf16(text).swap16(),
  crlf,
  cr: (text) => text.replaceAll('\n', '\r'),
  'mixed line ends': (text) => text.replace(/\n(.*\n)?/g, '\r\n$1'),
  // Not in CSS or in a template, where white space is content.
  tabs: (text) =>
    text.replace(/^.*$/gm, (line) =>
      /\.note|["`]|^ {2}}/.test(line) ? line : line.replace(/ (?=[ >[(<$&]|as )|^ /g, '\t'),
    ),
  'trailing spaces': (text) => text.replace(/(?<!`one|style: {|teal })$/gm, ' \t '),
  'no final newline': (text) => text.trimEnd(),
}

const PATHS = ['my pages (copy 2)/a b.jot', 'сайт 日本/🎉 café.jot', "100% #1 it's/a&b.jot", 'CAPITALS.JOT']

const savedAs = (text) => ({
  'clean.jot': text,
  ...Object.fromEntries(Object.entries(FORMS).map(([name, save]) => [`${name}.jot`, save(text)])),
  ...Object.fromEntries(PATHS.map((name) => [name, text])),
})
const NAMES = Object.keys(savedAs('')).slice(1)

const project = tempProject(savedAs(SAMPLE))
const faulty = tempProject(savedAs(FAULTY))

const PLUGINS = Object.entries({
  Babel: async (file) =>
    nativeRequire('@babel/core').transformFileSync(file, { configFile: false, plugins: [nativeRequire('jotl/babel')] })
      .code,
  async Rollup(input) {
    const plugins = [nativeRequire('jotl/rollup')()]
    const build = await nativeRequire('rollup').rollup({
      input,
      plugins,
      external: /^(solid-js|jotl)/,
      logLevel: 'silent',
    })
    return (await build.generate({})).output[0].code
  },
})

/** Where each error in a report is, as `line:column`. Rollup counts the column of the first from 0. */
function placesIn({ message, loc, frame }) {
  const first = frame ? [`${loc.line}:${loc.column + 1}`] : []
  return [...first, ...(frame ?? message).match(/\d+:\d+(?= error )/g)]
}
const PLACES = ['1:12', '3:17']

describe.each(PLUGINS)('the %s plugin', (_, build) => {
  let clean
  beforeAll(async () => (clean = await build(path.join(project, 'clean.jot'))))

  test.each(NAMES)('%s gives the same code, and errors at the same places', async (name) => {
    expect(await build(path.join(project, name))).toBe(clean)
    expect(await build(path.join(faulty, name)).catch(placesIn)).toEqual(PLACES)
  })

  test('a legacy code page is refused by name', async () => {
    const folder = tempProject({ 'a.jot': Buffer.from('> text: café <', 'latin1') })
    await expect(build(path.join(folder, 'a.jot'))).rejects.toThrow(/1:1[12]\b.*Windows-1252/)
  })

  test('an empty file is an empty module', async () => {
    expect((await build(path.join(tempProject({ 'a.jot': '' }), 'a.jot'))).trim()).toBe('')
  })
})

describe('the command', () => {
  const run = (files, ...args) => runJotl(['compile', ...args], { cwd: tempFolder(files) })

  test('gives the same page for each form and path', async () => {
    const [cwd, out] = [tempFolder(savedAs(SAMPLE)), tempFolder()]
    expect(await runJotl(['compile', '.', '-o', out], { cwd })).toMatchObject({ status: 0, stderr: '' })
    const pageOf = (name) => readFile(out, name.replace(/\.jot$/i, '.html'))
    const clean = pageOf('clean.jot')
    expect(clean).toContain('<title>Café 日本 🎉</title>')
    expect(bodyOf(clean)).toMatch(/Привет[^]*👩‍💻[^]*Size 2, in a sentence that wraps\.[^]*"É"[^]*𠮷田/)
    for (const name of NAMES) {
      expect([name, bodyOf(pageOf(name)), headOf(pageOf(name))[2]]).toEqual([name, bodyOf(clean), headOf(clean)[2]])
    }
  })

  test('reports errors at the same places', async () => {
    const { status, stderr } = await run(savedAs(FAULTY), '.', '-o', tempFolder())
    expect(status).toBe(1)
    for (const name of NAMES)
      for (const place of PLACES) expect(stderr).toContain(`${path.normalize(name)}:${place} error`)
  })

  const importing = (from) => `>> import [from="${from}"]: { value }\n>> document:\n> text: &value <\n<<`

  test.each([
    ['Windows-1252', Buffer.from('> text: café <', 'latin1'), 'a.jot:1:12 error legacy-encoding'],
    ['Shift JIS', Buffer.from([0x61, 0x0a, 0x93, 0xfa, 0x96, 0x7b]), 'a.jot:2:1 error legacy-encoding'],
    ['a stray NUL', 'a\0bc', 'a.jot:1:2 error nul-character'],
    ['an empty file', '', 'a.jot:1:1 error no-document'],
    ['only a byte-order mark', '\ufeff', 'a.jot:1:1 error no-document'],
    [
      'a missing import',
      importing('./date.js'),
      'a.jot:1:17 error import-not-found: Cannot find `./date.js`. Did you mean `./data.js`?',
    ],
    ['an imported folder', importing('./folder.jot'), 'a.jot:1:17 error import-not-found'],
    ['a control character', '> text [\x1b[2J]: a <', 'but found `\ufffd`'],
  ])('%s gets a clear answer', async (_, content, answer) => {
    const { status, stderr } = await run({ 'a.jot': content, 'data.js': '', 'folder.jot/b': '' }, 'a.jot')
    expect(status).toBe(1)
    expect(stderr).toContain(answer)
    expect(stderr).not.toMatch(/^\s+at /m)
    expect(stripVTControlCharacters(stderr)).toBe(stderr)
  })

  test('an import cycle is a warning that lists its files', async () => {
    const files = {
      'a.jot': importing('./b.js'),
      'b.js': "import { other } from './c.js'\nexport const value = 'fine', get = () => other",
      'c.js': "import { value } from './b.js'\nexport const other = () => value",
    }
    const { status, stdout, stderr } = await run(files, 'a.jot')
    expect([status, bodyOf(stdout)]).toEqual([0, bodyOf('<p>fine</p>')])
    expect(stderr).toContain('warning import-cycle: These files import one another: b.js → c.js → b.js.')
  })
})

test('a folder where a file should be is an unreadable-file', async () => {
  const root = tempFolder()
  const id = path.join(root, 'page.jot')
  fs.mkdirSync(id)
  const { PageBuilder } = nativeRequire('rollup-plugin-jotl/pages')
  const [{ diagnostics }] = await new PageBuilder(root, {}, { form: 'inline' }).build([{ id }])
  expect(diagnostics).toMatchObject([{ code: 'unreadable-file', message: expect.stringContaining('it is a folder') }])
})

describe('a pasted character is named', () => {
  const firstError = (source) => {
    try {
      compile(source)
    } catch ({ diagnostics: [{ code, loc, message }] }) {
      return [code, loc.start.index, message.match(/U\+\w+/)?.[0]]
    }
  }

  test.each([
    '>~text: a <',
    '> text~[id=a]: a <',
    '> text [id=a~lang=en]: a <',
    '> text [id="a"~lang=en]: a <',
    '> text: a~<',
    '> text: a <~text',
    '> text: a <~\n> text: b <',
    '> block:\n  a\n~ > text: b <\n<',
    '> block:\n  !> divider\n~ <',
    '> list:\n-~a\n<',
    '> Index [each={[]}]~as $a: a <',
    '>>~document:\na\n<<',
    '>> meta [title=a]\n~>> document:\na\n<<',
    '>> style: { p {~top: 0 } }',
    '>> import [from="a"]: { a as~b }',
  ])('a no-break space at the ~ of %j', (source) => {
    expect(firstError(source.replace('~', '\u00a0'))).toEqual(['pasted-character', source.indexOf('~'), 'U+00A0'])
  })

  test.each([
    '> text [title=“a b”]: a <',
    '> text [title="a”]: a <',
    '> text: #“a”[url=b] <',
    '> text: {“a”} <',
    '>> script: { const a = ‘b’ }',
    '>> meta [title=‘a’]',
    '>> style: { p { content: “a” } }',
  ])('a curly quote in %j', (source) => {
    const index = source.search(/[“”‘]/)
    expect(firstError(source)).toEqual([
      'pasted-character',
      index,
      `U+${source.charCodeAt(index).toString(16).toUpperCase()}`,
    ])
  })

  test('but both are text in text, and a script may be indented with no-break spaces', () => {
    const { code } = compile(
      '>> script: {\n\u00a0\u00a0go () {}\n}\n>> document:\n> text: \u00a0“a”\u00a0<b \u00a0 <\n<<',
    )
    expect(code).toContain('function go()')
    expect(code.replaceAll('\\xA0', '\u00a0')).toContain('\u00a0“a”\u00a0<b \u00a0')
  })
})
