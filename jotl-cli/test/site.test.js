const fs = require('node:fs')
const path = require('node:path')
const { openPage } = require('../../test/support/browser')
const { checksOn } = require('../../test/support/checks')
const { bodyOf, hasScript } = require('../../test/support/dom')
const { listFiles, readFile, tempFolder, writeFiles } = require('../../test/support/folders')
const { runJotl } = require('../../test/support/processes')
const { serve } = require('../../test/support/server')
const { BUTTON, COUNT, COUNTER, layout, page, text } = require('./support/sources')

/** Builds these sources from `src` into `build`. */
async function build(sources, ...flags) {
  const cwd = tempFolder()
  writeFiles(path.join(cwd, 'src'), sources)
  const result = await runJotl(['compile', 'src', '-o', 'build', ...flags], { cwd })
  const out = path.join(cwd, 'build')
  return { ...result, cwd, out, read: (name) => readFile(out, name), files: fs.existsSync(out) ? listFiles(out) : [] }
}

const headings = (stderr) => stderr.match(/^\S+:\d+:\d+ \w+ [\w-]+/gm) ?? []
const IMAGE = Buffer.from([0x89, 0x50, 0, 0xff, 0x0d, 0x0a])

describe('a folder', () => {
  const Layout = './_layout.jot'
  const head = '>> meta [title=Site description=Shared]\n>> style: { footer { color: rgb(1, 2, 3) } }'
  let site
  beforeAll(async () => {
    site = await build({
      '_layout.jot': layout('Footer', head),
      'index.jot': page(
        { imports: { Layout, data: './data.json', '{ shout }': './lib/shout.js' }, head: '>> meta [title=Home]' },
        `> Layout:\n> link [url="guide/first steps.jot?a=1#top"]: {shout(data.word)} <\n!> image [src="_art/used.png" alt=""]\n<`,
      ),
      'guide/first steps.jot': page({ imports: { Layout: `.${Layout}` }, script: COUNT }, `> Layout: ${BUTTON} <`),
      'other.jot': page(
        { script: COUNT, head: '>> style [ref="_art/look.css"]' },
        `${BUTTON}\n~ if (&count)\n> link [url="index.jot"]: Late <\n~<`,
      ),
      'helpers.jot': '>> script: { export const a = 1 }',
      'data.json': '{ "word": "guide" }',
      'lib/shout.js': 'export const shout = (word) => word.toUpperCase()',
      'lib/plain.js': '',
      'logo.png': IMAGE,
      _redirects: '',
      '_art/used.png': IMAGE,
      '_art/unused.png': IMAGE,
      '_art/look.css': '/* url(unused.png) */ html { background: url("a b.png") }',
      '_art/a b.png': IMAGE,
      '_parts/note.jot': text('No page'),
      '.env': '',
      '.git/config': '',
      'node_modules/a/index.jot': text('No page'),
    })
  })

  test('gives a page for each document, and copies what is neither source nor private', () => {
    expect(site).toMatchObject({ status: 0, stderr: '' })
    expect(site.files.filter((name) => !name.startsWith('assets/'))).toEqual([
      '.jotl-manifest.json',
      '_art/a b.png',
      '_art/look.css',
      '_art/used.png',
      '_redirects',
      'guide/first steps.html',
      'index.html',
      'lib/plain.js',
      'logo.png',
      'other.html',
    ])
    expect(fs.existsSync(path.join(site.out, 'node_modules'))).toBe(false)
    expect(fs.readFileSync(path.join(site.out, 'logo.png'))).toEqual(IMAGE)
  })

  test('ends with a summary in plain text', () => {
    expect(site.stdout).toMatch(/^Built 3 pages into build in [\d.]+ m?s\.\n( {2}\d+ [a-z ]+ [\d.]+ kB\n){4}$/)
  })

  test("wraps a page in its layout, and the page's meta wins", () => {
    const html = site.read('index.html')
    expect(html.match(/<title>.*|<meta name="description".*/g)).toEqual([
      '<title>Home</title>',
      '<meta name="description" content="Shared">',
    ])
    const content = '<a href="guide/first steps.html?a=1#top">GUIDE</a><img src="_art/used.png" alt>'
    expect(bodyOf(html).replace(/ class=".*?"/g, '')).toMatch(/<main.*>[^]*<footer.*>\n {2}"Footer"/)
    expect(bodyOf(html.match(/<main.*?>(.*)<\/main>/)[1])).toBe(bodyOf(content))
    expect(hasScript(html)).toBe(false)
  })

  test('shares files that are named for their content', () => {
    const assets = site.files.filter((name) => name.startsWith('assets/'))
    expect(assets.filter((name) => !/-[\da-f]{8}\.(css|js)$/.test(name))).toEqual([])
    expect(assets.filter((name) => site.read(name).includes('_$HY'))).toHaveLength(1)
    expect(assets.filter((name) => site.read(name).includes('rgb(1, 2, 3)'))).toHaveLength(1)
  })

  test("runs under script-src 'self', with the links that a script makes too", async () => {
    const tab = await openPage(await serve(site.out, { 'content-security-policy': "script-src 'self'" }))
    const see = checksOn(tab)
    await tab.click('a')
    await tab.waitForURL(/steps/)
    await tab.click('button')
    await see.text('button', 'Clicks: 1')
    await see.css('footer', 'color', 'rgb(1, 2, 3)')
    await tab.goto(new URL('/other.html', tab.url()).href)
    await tab.click('button')
    await see.attribute('a', 'href', 'index.html')
    expect(tab.errors).toEqual([])
  })
})

test('--base moves every address that starts from the root', async () => {
  const head = '>> meta [icon="/a.png"]\n>> style: { p { background: url("/a.png") } }'
  const markup = `> link [url="/deep/counter.jot"]: In <
    > link [url="https://example.com/a.jot"]: Out <
    !> image [src="/a.png" srcset="/a.png 1x,/a.png 2x" alt=""]
    > text [style="background: url('/a.png')"]: \`href="/a.jot"\` <`
  const site = await build(
    { 'index.jot': page({ head }, markup), 'deep/counter.jot': COUNTER, 'a.png': IMAGE },
    '--base=my/site',
  )
  const all = site.files.filter((name) => /index\.html|\.css$/.test(name)).map(site.read)
  expect(site.stderr).toBe('')
  expect(all.join().match(/[\w/]*\/a\.png/g)).toEqual(Array(6).fill('/my/site/a.png'))

  const files = Object.fromEntries(site.files.map((name) => [`my/site/${name}`, site.read(name)]))
  const tab = await openPage(`${await serve(files)}/my/site/`)
  await checksOn(tab).attribute('a + a', 'href', 'https://example.com/a.jot')
  await checksOn(tab).text('code', 'href="/a.jot"')
  await tab.click('a')
  await tab.waitForURL('**/my/site/deep/counter.html')
  await tab.click('button')
  await checksOn(tab).text('button', 'Clicks: 1')
})

test('--minify makes a site smaller and keeps its text', async () => {
  const head = '>> style: {\n  /* Why */\n  pre { margin : 0px }\n}'
  const sources = { 'index.jot': page({ head }, '> pre:\n  a  \\>\n  \\< b\n<') }
  const [plain, small] = [await build(sources), await build(sources, '--minify')]
  const contents = (site) => site.files.map(site.read).join()
  expect(contents(small)).toContain('pre{margin:0}')
  expect(contents(small).length).toBeLessThan(contents(plain).length)
  expect(bodyOf(small.read('index.html'))).toBe(bodyOf(plain.read('index.html')))
})

test('a broken link and a missing file are warnings, each once and where it is written', async () => {
  const sound = ['about.jot', 'about', '/docs/', 'docs', '#top', '?a', 'mailto:a@example.com', '//example.com/', './']
  const site = await build({
    '_layout.jot': layout(`#'Gone'[url="/gone.jot"]`),
    'about.jot': page({ imports: { Layout: './_layout.jot' } }, '!> Layout'),
    'docs/index.jot': page({ imports: { Layout: '../_layout.jot' } }, '!> Layout'),
    'index.jot': [
      '> link [url="abuot.jot"]: A <',
      '!> image [src="cat.png" alt=""]',
      ...sound.map((url) => `> link [url="${url}"]: A <`),
    ].join('\n'),
    'styled.jot': page({ head: '>> style: { p { background: url(dog.png) } }' }, text('A')),
  })
  expect(headings(site.stderr)).toEqual([
    'src/_layout.jot:5:24 warning broken-link',
    'src/index.jot:1:14 warning broken-link',
    'src/index.jot:2:16 warning missing-asset',
    'src/styled.jot:1:33 warning missing-asset',
  ])
  expect(site.stderr).toContain('Did you mean `about.jot`?')
  expect([site.status, site.stdout]).toEqual([0, expect.stringContaining('with 4 warnings')])
})

describe('pages from data', () => {
  const listed = (pages, markup = text('A')) => page({ script: `export const pages = ${pages}` }, markup)

  test('see their props and params, from an array or an async function', async () => {
    const title = '<b>&amp;</title> "é"'
    const site = await build({
      'posts.json': JSON.stringify([
        { slug: 'one', title },
        { slug: 'zwei ü', title: 'Two' },
      ]),
      'posts/[slug].jot': page(
        {
          imports: { posts: '../posts.json' },
          script: 'export const pages = posts.map(({ slug, title }) => ({ params: { slug }, props: { title } }))',
          head: '>> meta [title=&props.title]',
        },
        text('&props.params.slug: &props.title'),
      ),
      '[year]/[...rest].jot': page(
        {
          script: `export async function pages() { return [{ params: { year: 2001, rest: 'a/b' }, props: { start: 7 } }] }
            let count = props.start
            add () { count++ }`,
        },
        BUTTON,
      ),
    })
    expect(site.files.filter((name) => !/^(assets|\.)/.test(name))).toEqual([
      '2001/a/b.html',
      'posts/one.html',
      'posts/zwei ü.html',
    ])
    const origin = await serve(site.out, { 'content-security-policy': "script-src 'self'" })
    const tab = await openPage(`${origin}/posts/one.html`)
    expect([await tab.title(), await tab.textContent('p')]).toEqual([title, `one: ${title}`])
    await tab.goto(`${origin}/2001/a/b.html`)
    await tab.click('button')
    await checksOn(tab).text('button', 'Clicks: 8')
    expect(tab.errors).toEqual([])
  })

  test('whose params would leave the output folder, or make no name, write nothing', async () => {
    const values = ['../../escaped', '..', '/escaped', '..\\escaped', 'C:escaped', '.hidden', 'a\0', '', null, ['a']]
    const pages = (list) => JSON.stringify(list.map((slug) => ({ params: { slug } })))
    const site = await build({
      'a/[slug].jot': listed(pages(values)),
      'b/[...slug].jot': listed(pages(['x/../../../escaped', 'x//y'])),
      // Each param is harmless alone.
      'c/[a][b]/x.jot': listed('[{ params: { a: ".", b: "." } }]'),
    })
    const named = [...site.stderr.matchAll(/error invalid-param: `params\.\w+` is (.*), which/g)].map(([, is]) => is)
    expect(named).toEqual(expect.arrayContaining(['"../../escaped"', '"x/../../../escaped"', '"x//y"', '"."']))
    expect(named.length).toBeGreaterThanOrEqual(values.length + 2)
    expect([site.status, fs.readdirSync(site.cwd)]).toEqual([1, ['src']])
  })

  test('that are not a list, or that take the place of another file, are errors', async () => {
    const site = await build({
      'a/[none].jot': text('A'),
      'b/[id].jot': listed('[{ props: {} }]'),
      'c/[id].jot': listed('[1, 1].map((id) => ({ params: { id } }))'),
      'd.jot': text('A'),
      'd.html': '',
    })
    expect(headings(site.stderr)).toEqual([
      'src/a/[none].jot:1:1 error invalid-pages',
      'src/b/[id].jot:2:14 error invalid-pages',
      'src/c/[id].jot:2:44 error duplicate-page',
      'src/d.jot:1:1 error duplicate-page',
    ])
    expect(site.status).toBe(1)
  })
})

test('a build lists the errors of every page, with no stack', async () => {
  const site = await build({
    'a.jot': page({ imports: { a: 'not-installed' } }, text('&a')),
    'b.jot': page({ imports: { '{ b }': './lib.js' } }, text('&b')),
    'c.jot': page(
      { imports: { os: 'node:os' }, script: 'let name = ""' },
      '> button [on_press={() => name = os.EOL}]: &name <',
    ),
    'd.jot': page({ script: 'const user = JSON.parse("null")' }, text('&user.name')),
    'lib.js': 'export const a = 1',
    'sound.jot': text('A'),
  })
  expect(headings(site.stderr).map((line) => line.replace(/:\d+ /, ' '))).toEqual([
    'src/a.jot:1 error package-not-found',
    'src/b.jot:1 error import-failed',
    'src/c.jot:7 error server-only-import',
    'src/d.jot:6 error render-failed',
  ])
  expect(site.stderr).toMatch(/4 errors\. Nothing was written\.\n$/)
  expect(site.stderr).not.toMatch(/^\s+at /m)
  expect([site.status, site.files]).toEqual([1, []])
})
