// What awkward input gives. What it costs is for bench/limits.mjs to say.
const fs = require('node:fs')
const path = require('node:path')
const { openHtml } = require('./fixtures/runner/targets')
const { AWKWARD, NESTED, manual } = require('./support/awkward')
const { readFile, tempFolder } = require('./support/folders')
const { nativeRequire } = require('./support/native')
const { runJotl } = require('./support/processes')

const { compile, parse, renderPage } = nativeRequire('jotl')

const LIMIT = 16 * 2 ** 20
const SMALL_HEAP = { NODE_OPTIONS: '--max-old-space-size=512' }

const textOf = (html) =>
  html
    .slice(html.indexOf('<body>'))
    .replace(/<[^>]*>/g, '')
    .replace(/&(lt|gt|amp);/g, (_, name) => ({ lt: '<', gt: '>', amp: '&' })[name])

const failureOf = (source, options) =>
  renderPage(source, options).then(
    () => ({ diagnostics: [] }),
    (error) => error,
  )
const codesOf = async (source) => (await failureOf(source)).diagnostics.map(({ code }) => code)

describe('awkward input', () => {
  /** The sizes that the manual names are kept. The rest need only pass the points where the compiler changes its ways. */
  const IN_FULL = /^(unmatched [*_`{[]$|a run of|words on one line|attributes$|elif branches)/
  const cases = Object.entries(AWKWARD).map(([name, { size, ...rest }]) => {
    return { name, count: IN_FULL.test(name) ? size : 300, ...rest }
  })

  test.each(cases.filter(({ shows }) => shows))('$name: a page', async ({ count, make, shows }) => {
    const { html } = await renderPage(make(count))
    expect(textOf(html).includes(shows(count))).toBe(true)
  })

  test.each(cases.filter(({ code }) => code))('$name: $code', async ({ count, make, code }) => {
    expect(await codesOf(make(count))).toContain(code)
  })

  test.each([
    ['values in one text', 'p', Array(300).fill('1').join(' ')],
    ['dynamic attributes', '[data-a0="1"][data-a299="1"]', 'a'],
  ])('%s still follow their state', async (name, selector, text) => {
    const tab = await openHtml({ files: [] }, (await renderPage(AWKWARD[name].make(300))).html)
    await tab.click('button')
    expect([await tab.textContent(selector), ...tab.errors]).toEqual([text])
  })

  test('of 10,000 errors the first 50 are shown', async () => {
    const source = AWKWARD['missing colons'].make(10_000)
    const { diagnostics, message } = await failureOf(source)
    expect(diagnostics).toHaveLength(10_000)
    const { stderr } = await runJotl(['compile', 'a.jot'], { cwd: tempFolder({ 'a.jot': source }) })
    for (const output of [message, stderr]) {
      expect(output.match(/\d+(?=:7 error missing-colon)/g)).toEqual(Array.from({ length: 50 }, (_, i) => `${i + 1}`))
      expect(output).toContain('9950 more errors')
    }
  })

  test('an error is kept after any number of warnings', () => {
    const source = `${'> text.odd <\n'.repeat(100_001)}> list: > text: > card < < <`
    expect(() => compile(source)).toThrow('error invalid-nesting')
  })
})

describe.each(Object.entries(NESTED))('nested %s', (name, make) => {
  test('256 levels give a page', async () => {
    const { html } = await renderPage(make(256))
    expect(textOf(html)).toContain('core 0')
    if (!/^(blocks with values|loops|components)/.test(name)) return
    const tab = await openHtml({ files: [] }, html)
    await tab.click('button')
    expect([await tab.textContent('body'), ...tab.errors]).toEqual([expect.stringContaining('core 1')])
  })

  test.each([257, 20_000])('%d levels are refused', async (depth) => {
    expect(await codesOf(make(depth))).toEqual(['too-deep'])
  })
})

test.each(['dom', 'ssr'])("256 levels of control flow pass the Babel plugin and Solid's preset for %s", (generate) => {
  const { code } = nativeRequire('@babel/core').transformSync(NESTED['elif branches'](256), {
    filename: 'deep.jot',
    configFile: false,
    plugins: [[nativeRequire('jotl/babel'), { generate }]],
    presets: [[nativeRequire('babel-preset-solid'), { generate }]],
  })
  expect(code.match(/createComponent\(Switch/g)).toHaveLength(256)
})

test('the names of outer loops reach markup at any depth', async () => {
  const loops = Array.from({ length: 40 }, (_, i) => `~ for ([{ a: ${i} }] as { a: $a${i} }, $i${i})\n`).join('')
  const { html } = await renderPage(`${loops}> text: $a0 $a20 $a39 $i0 <${'\n~<'.repeat(40)}`)
  expect(textOf(html).trim()).toBe('0 20 39 0')
})

describe.each([' + n', '.a', '()', ' ? 1 : n', ' || n'])('a chain of `%s`', (link) => {
  const make = (length) =>
    `>> script: { let n = props.n }\n>> document:\n> text: {() => &n${link.repeat(length)}} <\n<<`

  test('100,000 long is refused on its line', () => {
    expect(() => parse(make(100_000))).toThrow(/:3:\d+ error code-too-deep/)
  })

  test('200 long compiles', () => {
    expect(compile(make(200)).warnings).toEqual([])
  })
})

describe('the size of a file, under a 512 MB heap', () => {
  const cwd = tempFolder()
  const build = (name) => runJotl(['compile', name, '-o', 'out.html'], { cwd, env: SMALL_HEAP })

  test('a manual of 16 MB builds', async () => {
    const source = manual(LIMIT).padEnd(LIMIT)
    fs.writeFileSync(path.join(cwd, 'manual.jot'), source)
    expect(await build('manual.jot')).toMatchObject({ status: 0, stderr: '' })
    expect(readFile(cwd, 'out.html').split('<section').length).toBe(source.split('> section').length)
  })

  test.each([
    ['one byte more', (file) => fs.writeFileSync(file, 'a'.repeat(LIMIT + 1))],
    ['too many bytes in fewer characters', (file) => fs.writeFileSync(file, '語'.repeat(LIMIT / 2))],
    ['too much for a string', (file) => fs.truncateSync(file, 600 * 2 ** 20)],
  ])('%s is refused', async (_, write) => {
    write(path.join(cwd, 'large.jot'))
    const { status, stderr } = await build('large.jot')
    expect(status).toBe(1)
    expect(stderr).toMatch(/^large\.jot:1:1 error too-large: This file is larger than 16 MB/)
  })
})

describe('a render that cannot end', () => {
  const withScript = (script) => `>> script: { ${script} }\n>> document:\n> text: &value <\n<<`
  const resource = (body) => withScript(`let value = resource(() => new Promise(() => { ${body} }))`)

  test.each([
    ['endless-render', 'a component', '>> component Tree:\n>> document:\n> block: !> Tree <\n<<\n<<'],
    ['endless-render', 'a function', withScript('const count = (n) => count(n) + 1, value = count(0)')],
    ['never-settled', 'a resource', resource('')],
    ['never-settled', 'an await', withScript('const value = await new Promise(() => {})')],
    ['render-timeout', 'a resource with a timer', resource('setInterval(() => {}, 10)'), 1],
    ['render-timeout', 'a loop', withScript('const value = 1; for (;;);'), 1],
  ])('%s: %s', async (code, _, source, timeout = 30) => {
    const { diagnostics } = await failureOf(source, { id: 'stuck.jot', timeout })
    expect(diagnostics).toMatchObject([{ code, id: 'stuck.jot', message: expect.stringContaining('stuck.jot') }])
  })

  test('the command names the page, though the fault is in a part', async () => {
    const cwd = tempFolder({
      'site/about.jot': '>> import [from="./_tree.jot"]: Tree\n>> document:\n!> Tree\n<<',
      'site/_tree.jot': '>> component Tree:\n>> document:\n!> Tree\n<<\n<<',
    })
    const { status, stderr } = await runJotl(['compile', 'site', '-o', 'out'], { cwd })
    expect(status).toBe(1)
    expect(stderr).toMatch(/error endless-render: Rendering about\.jot never ends/)
  })
})
