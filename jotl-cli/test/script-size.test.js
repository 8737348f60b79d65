// A page's script holds only what can change, whether the page stands alone or in a site.
const { createHash } = require('node:crypto')
const fs = require('node:fs')
const path = require('node:path')
const { gzipSync } = require('node:zlib')
const { openPage } = require('../../test/support/browser')
const { checksOn } = require('../../test/support/checks')
const { bodyOf } = require('../../test/support/dom')
const { listFiles, readFile, tempFolder } = require('../../test/support/folders')
const { nativeRequire } = require('../../test/support/native')
const { runJotl } = require('../../test/support/processes')
const { listen, serve } = require('../../test/support/server')
const { BUTTON, COUNT, COUNTER, layout, page } = require('./support/sources')

/** Text that does not compress. */
const WORDS = Array.from({ length: 1000 }, (_, index) => createHash('md5').update(String(index)).digest('hex'))
const STATIC = WORDS[7]

const around = (middle, section) => WORDS.map(section).toSpliced(500, 0, middle).join('\n')
const EACH_ROW = '~ for (&rows as $row)\n> section: $row <\n~<'
const rows = './_rows.json'
const counting = ({ script = '', ...parts }, markup) => page({ ...parts, script: `${script}\n${COUNT}` }, markup)

/** Each shows `STATIC`, and has the one button of a counter. */
const PAGES = {
  sections: counting(
    {},
    around(BUTTON, (word) => `> section: > heading.2: ${word} < <`),
  ),
  'in-a-layout': page(
    { imports: { Layout: './_layout.jot', Card: './_card.jot', Counter: './_counter.jot' } },
    `> Layout:\n${around('> card: !> Counter <', (word) => `> Card: ${word} <`)}\n<`,
  ),
  loop: counting(
    { imports: { all: rows }, script: 'const rows = all.filter(Boolean)\nconst first = memo(() => rows[0])' },
    `> text: &first and &count <\n${EACH_ROW}\n${BUTTON}`,
  ),
  'attribute-and-meta': counting(
    { imports: { rows }, head: '>> meta [title={rows[1]}]' },
    `> main [title={rows[7]} class:used=&count]: ${BUTTON} <`,
  ),
  resources: counting(
    {
      script: `import { readFile } from 'node:fs/promises'
        const json = resource(() => readFile(new URL('${rows}', import.meta.url), 'utf8'))
        const rows = resource(json, async (text) => JSON.parse(text))`,
    },
    `${BUTTON}\n${EACH_ROW}`,
  ),
}

const TYPED = page(
  { script: 'let name = "Before"\nlet notes = ""\nlet agreed = false' },
  `!> field [label=Name bind=&name]
  !> field [label=Notes type=textarea bind=&notes]
  !> field [label=Agreed type=checkbox bind=&agreed]
  !> field [label=Unbound]
  > text: &name, &notes, {agreed ? 'yes' : 'no'} <`,
)

const cwd = tempFolder({
  ...Object.fromEntries(Object.entries(PAGES).map(([name, source]) => [`${name}.jot`, source])),
  'counter.jot': COUNTER,
  'typed.jot': TYPED,
  // The others must not pay for what only this one needs of Solid.
  'heavy.jot': page(
    { script: 'let list = store([])\nconst later = resource(() => list.length, async (n) => n)' },
    '> button [on_press={() => list.push(1)}]: &later <\n~ for (&list as $item)\n$item\n~<',
  ),
  '[id].jot': counting(
    { imports: { rows }, script: 'export const pages = [{ params: { id: "props" }, props: { rows } }]' },
    `${EACH_ROW.replace('&rows', '&props.rows')}\n${BUTTON}`,
  ),
  '_rows.json': JSON.stringify(WORDS),
  '_layout.jot': layout('Footer'),
  '_card.jot': '>> component Card:\n>> document: > section: !> slot < << document\n<< component',
  '_counter.jot': `>> component Counter:\n${COUNTER}<< component`,
})
const out = path.join(cwd, 'build')

const scriptsIn = (html) => [...html.matchAll(/<script[^>]*>([^]+?)?<\/script>/g)].flatMap(([, code]) => code ?? [])
const weigh = (scripts) => scripts.reduce((sum, code) => sum + gzipSync(code).length, 0)

async function alone(name) {
  const id = path.join(cwd, `${name}.jot`)
  const { html } = await nativeRequire('jotl').renderPage(readFile(id), { id })
  return { html, scripts: scriptsIn(html), address: await serve({ 'index.html': html }) }
}

async function inSite(name) {
  const html = readFile(out, `${name}.html`)
  const loaded = new Set(html.match(/page-\w+\.js/))
  for (const file of loaded)
    for (const next of readFile(out, 'assets', file).match(/shared-\w+\.js/g) ?? []) loaded.add(next)
  const scripts = [...scriptsIn(html), ...[...loaded].map((file) => readFile(out, 'assets', file))]
  return { html, scripts, address: `${await serve(out)}/${name}.html` }
}

beforeAll(async () => {
  expect(await runJotl(['compile', '.', '-o', 'build'], { cwd })).toMatchObject({ status: 0, stderr: '' })
})

describe.each([
  ['alone', alone, Object.keys(PAGES)],
  ['in a site', inSite, [...Object.keys(PAGES), 'props']],
])('%s', (_, build, names) => {
  let counter
  beforeAll(async () => (counter = weigh((await build('counter')).scripts)))

  test('a counter ships at most 5.5 KB gzipped', () => {
    expect(counter).toBeGreaterThan(1000)
    expect(counter).toBeLessThanOrEqual(5500)
  })

  test.each(names)('%s adds under 1 KB, and is all there after a click', async (name) => {
    const { html, scripts, address } = await build(name)
    expect(weigh(scripts) - counter).toBeLessThan(1000)
    expect([bodyOf(html).includes(STATIC), scripts.join().includes(STATIC)]).toEqual([true, false])

    const tab = await openPage(address)
    await tab.click('button')
    await checksOn(tab).text('button', 'Clicks: 1')
    const clicked = bodyOf(html)
      .replace(/(Clicks:|and) 0/g, '$1 1')
      .replace('<main title', '<main class="used" title')
    expect(bodyOf(await tab.content())).toBe(clicked)
    expect(tab.errors).toEqual([])
    await tab.close()
  })
})

test('what is entered before the script arrives is kept, and reaches the state', async () => {
  let release
  const released = new Promise((resolve) => (release = resolve))
  const origin = await listen(async ({ url }, response) => {
    if (url.endsWith('.js')) await released
    const type = { '.js': 'text/javascript', '.css': 'text/css' }[path.extname(url)] ?? 'text/html'
    response
      .writeHead(200, { 'content-type': type })
      .end(listFiles(out).includes(url.slice(1)) ? fs.readFileSync(out + url) : '')
  })
  const tab = await openPage()
  const see = checksOn(tab)
  await tab.goto(`${origin}/typed.html`, { waitUntil: 'commit' })
  const typed = { Name: 'Early', Notes: 'bird', Unbound: 'kept' }
  for (const [label, value] of Object.entries(typed)) await tab.getByLabel(label).fill(value)
  await tab.getByLabel('Agreed').check()
  await see.text('p', 'Before, , no')
  release()
  await see.text('p', 'Early, bird, yes')
  for (const [label, value] of Object.entries(typed)) expect(await tab.getByLabel(label).inputValue()).toBe(value)
})
