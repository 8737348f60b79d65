const fs = require('node:fs')
const path = require('node:path')
const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping')
const { openPage } = require('../../test/support/browser')
const { checksOn, eventually } = require('../../test/support/checks')
const { listFiles, readFile, tempFolder, tempProject, writeFiles } = require('../../test/support/folders')
const { nativeRequire } = require('../../test/support/native')
const { runJotl, runNode } = require('../../test/support/processes')
const { serve } = require('../../test/support/server')

const { rollup, watch } = nativeRequire('rollup')
const { babel } = nativeRequire('@rollup/plugin-babel')
const jotl = nativeRequire('jotl/rollup')

const APP = {
  'App.jot': `>> import [from="./Label.tsx"]: { Label }
>> import [from="./step"]: { step }
>> import [from="./data.json"]: data
>> component App:
  >> script: {
    let count = signal<number>(data.start)
    add () { count += step }
  }
  >> document:
    > button [on_press=@add]: /> Label [text=&count] </ <
  << document
<< component`,
  'Label.tsx': 'export const Label = (props: { text: number }) => <b>{props.text}</b>',
  'step.ts': 'export const step: number = 2',
  'data.json': '{ "start": 40 }',
  'dom.js': `import { render } from 'solid-js/web'; import App from './App.jot'; render(App, document.body)`,
  'ssr.js': `import { renderToString } from 'jotl/server'; import App from './App.jot'
    renderToString(App).then(console.log)`,
}

async function bundle(project, entry, plugins, output = {}) {
  const warnings = []
  const build = await rollup({
    input: entry && path.join(project, entry),
    plugins,
    onwarn: (warning) => warnings.push(warning),
  })
  const dir = path.join(project, 'dist')
  return { ...(await build.write({ dir, assetFileNames: '[name][extname]', ...output })), dir, warnings }
}

const openBundle = async ({ output: [{ code }] }, files = {}, head = '') =>
  openPage(await serve({ 'index.html': `${head}<body><script type=module src=a.js></script>`, 'a.js': code, ...files }))

const babelFor = (generate, plugins = []) =>
  babel({
    extensions: ['.jot', '.tsx'],
    babelHelpers: 'bundled',
    skipPreflightCheck: true,
    configFile: false,
    plugins,
    presets: [['babel-preset-solid', { generate }], '@babel/preset-typescript'],
  })

const SETUPS = {
  alone: (generate) => [jotl({ generate })],
  'before Babel': (generate) => [jotl({ generate, jsx: 'preserve' }), babelFor(generate)],
  "before Babel with JOTL's plugin": (generate) => [
    jotl({ generate }),
    babelFor(generate, [[nativeRequire('jotl/babel'), { generate }]]),
  ],
}

describe.each(Object.entries(SETUPS))('%s', (_, plugins) => {
  const project = tempProject({ ...APP, 'package.json': '{ "type": "module" }' })

  test('it bundles an app for browsers, with a map to the source', async () => {
    const built = await bundle(project, 'dom.js', plugins('dom'), { sourcemap: true })
    const page = await openBundle(built)
    await page.click('button')
    await checksOn(page).text('button b', '42')
    expect([...built.warnings, ...page.errors]).toEqual([])

    const [{ code, map }] = built.output
    const above = code.slice(0, code.indexOf('add()')).split('\n')
    const place = originalPositionFor(new TraceMap(map), { line: above.length, column: above.at(-1).length })
    expect(place).toMatchObject({ source: '../App.jot', line: 7, column: 4 })
    expect(map.sourcesContent[map.sources.indexOf('../App.jot')]).toBe(APP['App.jot'])
    expect(code).not.toMatch(/hotModule|\$kept|replaceSheets/)
  })

  test('it bundles an app for a server', async () => {
    await bundle(project, 'ssr.js', plugins('ssr'))
    expect((await runNode(['dist/ssr.js'], { cwd: project })).stdout).toContain('<button><b>40</b></button>')
  })
})

test('it needs no node_modules, and reads UTF-16', async () => {
  const project = tempFolder({ ...APP, 'App.jot': Buffer.from('\ufeff> text: Grüße <', 'utf16le') })
  await checksOn(await openBundle(await bundle(project, 'dom.js', [jotl()]), {}, '<meta charset=utf-8>')).text(
    'p',
    'Grüße',
  )
})

test.each(Object.keys(SETUPS).slice(0, 2))(
  '`undestructure` keeps the props of a .tsx component reactive %s',
  async (name) => {
    const project = tempProject({
      ...APP,
      'Label.tsx': 'export const Label = ({ text }: { text: number }) => <b>{text}</b>',
    })
    const plugins = [jotl({ undestructure: true }), ...SETUPS[name]('dom').slice(1)]
    const page = await openBundle(await bundle(project, 'dom.js', plugins))
    await page.click('button')
    await checksOn(page).text('b', '42')
  },
)

test('?raw, ?url and virtual modules are left to other plugins', async () => {
  const project = tempProject({
    'broken.jot': '> text: &nobody',
    'main.js': `import a from './broken.jot?raw'; import b from './broken.jot?url'; import c from 'virtual.jot'
      console.log(a, b, c)`,
  })
  const other = {
    name: 'other',
    resolveId: (id) => (id === 'virtual.jot' ? `\0${id}` : id.includes('?') ? path.join(project, id) : null),
    load: (id) => (/\?|\0/.test(id) ? `export default ${JSON.stringify(id.slice(-3))}` : null),
  }
  await bundle(project, 'main.js', [jotl(), other])
  expect((await runNode(['dist/main.js'], { cwd: project })).stdout).toBe('raw url jot\n')
})

describe('faults', () => {
  const failure = (files) => bundle(tempProject({ ...APP, ...files }), 'dom.js', [jotl()]).catch((error) => error)

  test('the first error gives the place, and the frame shows them all', async () => {
    const error = await failure({ 'App.jot': '> text: Hi <\n> text: &nobody <\n> text: &nothing <' })
    expect(error).toMatchObject({
      plugin: 'jotl',
      loc: { file: expect.stringMatching(/App\.jot$/), line: 2, column: 8 },
    })
    expect(error.frame).toMatch(/> 2 \| > text: &nobody <[^]*App\.jot:3:9 error/)
    expect(error.stack).not.toMatch(/\n\s+at /)
  })

  test.each([
    ['Label.tsx', '\nexport const Label = <b>;'],
    ['step.ts', '\nexport const = 2'],
    ['data.json', '{\n"start": }'],
  ])('an error in %s is at its line', async (name, text) => {
    expect((await failure({ [name]: text })).loc).toMatchObject({ file: expect.stringContaining(name), line: 2 })
  })

  test('a warning is at its place', async () => {
    const { warnings } = await failure({ 'App.jot': '\n!> image [src=a.png]' })
    expect(warnings).toMatchObject([{ plugin: 'jotl', loc: { line: 2 }, message: expect.stringContaining('alt') }])
  })

  test('a wrong option is refused', () => {
    expect(() => jotl({ page: 'src' })).toThrow('`pages`')
    expect(() => jotl({ css: 'inline' })).toThrow("'extract'")
    expect(() => jotl({ pages: true })).toThrow('a path or a list of paths')
  })
})

test("css: 'extract' moves styles to one file, in the order of the cascade", async () => {
  const project = tempProject({
    'dom.js': APP['dom.js'],
    'App.jot': `>> import [from="./Card.jot"]: Card
      >> style [preset=base]
      >> style: { p { color: rgb(0, 0, 255) } }
      >> style: { body { background-image: url(dots.png) } }
      >> document: !> Card << document`,
    'Card.jot': `>> component Card:
      >> style [global]: { p { color: rgb(255, 0, 0) } }
      >> style: { p { padding-left: 7px } }
      >> document: > text [margin=1px ^(500px)=9px]: Hi < << document
    << component`,
  })
  const built = await bundle(project, 'dom.js', [jotl({ css: 'extract' })])
  expect(listFiles(built.dir)).toEqual(['dom.js', 'styles.css'])
  expect(built.output[0].code).not.toMatch(/rgb\(|7px|--jotl-bg-1/)
  const page = await openBundle(
    built,
    { 'a.css': readFile(built.dir, 'styles.css') },
    '<link rel=stylesheet href=a.css>',
  )
  const { css, that } = checksOn(page)
  await css('p', 'color', 'rgb(0, 0, 255)')
  await css('p', 'padding-left', '7px')
  await css('p', 'margin-top', '9px')
  await css('body', 'max-width', '750px')
  // Its address starts from the page, so this sheet stays in the script.
  await that(
    () => [...document.querySelectorAll('style')].map((style) => style.textContent.includes('dots.png')),
    [true],
  )
})

describe('pages', () => {
  const SITE = {
    'src/index.jot': `>> import [from="./_Note.jot"]: Note
      >> document: !> Note\n > link [url="blog/count.jot"]: Count < << document`,
    'src/_Note.jot': '> text: First <',
    'src/blog/count.jot': '>> script: { let n = 0 } >> document: > button [on_press={() => n++}]: &n < << document',
    'src/robots.txt': 'Allow: /',
  }
  const pagesOf = (project, pages) => bundle(project, undefined, [jotl({ pages })])
  const contents = (folder) =>
    Object.fromEntries(
      listFiles(folder).flatMap((name) => (name.startsWith('.') ? [] : [[name, readFile(folder, name)]])),
    )

  test('a folder gives what the command gives', async () => {
    const project = tempProject(SITE)
    const { dir, warnings } = await pagesOf(project, path.join(project, 'src'))
    expect(await runJotl(['compile', 'src', '-o', 'build'], { cwd: project })).toMatchObject({ status: 0 })
    expect(contents(dir)).toEqual(contents(path.join(project, 'build')))
    expect(warnings).toEqual([])
    const page = await openPage(`${await serve(dir)}/blog/count.html`)
    await page.click('button')
    await checksOn(page).text('button', '1')
  })

  test.each([
    [
      ['src/index.jot', 'src/blog/count.jot'],
      ['blog/count.html', 'index.html'],
    ],
    [['src/**/*.jot'], ['blog/count.html', 'index.html']],
    [['src/blog/count.jot'], ['count.html']],
  ])('%j gives %j', async (names, expected) => {
    const project = tempProject(SITE)
    const { dir } = await pagesOf(
      project,
      names.map((name) => path.join(project, name)),
    )
    expect(listFiles(dir).filter((name) => !name.startsWith('assets/'))).toEqual(expected)
  })

  test('faults are at their place, and nothing is written', async () => {
    const project = tempProject({ ...SITE, 'src/_Note.jot': '\n> text: &nobody <' })
    const loc = { file: path.join(project, 'src/_Note.jot'), line: 2, column: 8 }
    await expect(pagesOf(project, path.join(project, 'src'))).rejects.toMatchObject({ loc })
    await expect(pagesOf(project, path.join(project, 'source'))).rejects.toMatchObject({
      message: expect.stringContaining('does not exist'),
    })
    expect(fs.existsSync(path.join(project, 'dist'))).toBe(false)
  })

  test('watch mode follows modules, styles and pages, and recovers from an error', async () => {
    const app = (text) => `>> style: { p { color: ${text} } } >> document: > text: ${text} < << document`
    const project = tempProject({ ...SITE, 'dom.js': APP['dom.js'], 'App.jot': app('red') })
    const dir = path.join(project, 'dist')
    const watcher = watch({
      input: path.join(project, 'dom.js'),
      output: { dir, assetFileNames: '[name][extname]' },
      plugins: [jotl({ css: 'extract', pages: path.join(project, 'src') })],
    })
    const errors = []
    watcher.on('event', ({ error, result }) => (error && errors.push(error), result?.close()))
    // The watcher is not ready at once, so an edit is repeated until it is seen.
    async function after(files, check) {
      for (let tries = 20; ; tries--) {
        writeFiles(project, files)
        try {
          return await eventually(check, 3000)
        } catch (error) {
          if (tries === 0) throw error
        }
      }
    }
    const holds = (name, text) => () => expect(readFile(dir, name)).toContain(text)
    try {
      await after({}, holds('styles.css', 'red'))
      await after({ 'App.jot': '> text: &nobody <' }, () => expect(errors[0].loc.line).toBe(1))
      await after({ 'App.jot': app('teal') }, holds('dom.js', 'teal'))
      fs.rmSync(path.join(dir, 'styles.css'))
      await after({ 'src/_Note.jot': '> text: Second <' }, holds('index.html', 'Second'))
      await after({ 'src/new.jot': '> text: New <' }, holds('new.html', 'New'))
      await eventually(holds('styles.css', 'teal'))
    } finally {
      await watcher.close()
    }
  })
})
