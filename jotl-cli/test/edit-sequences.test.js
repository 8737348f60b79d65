// After any edits, `watch` and `serve` must give what a process that has just started gives.
// For a longer run: EDIT_SEED=7 EDIT_COUNT=200 npx jest edit-sequences
const path = require('node:path')
const { Site } = require('jotl-build')
const { eventually } = require('../../test/support/checks')
const { listFiles, readFile, tempFolder, writeFiles } = require('../../test/support/folders')
const { runJotl, startJotl } = require('../../test/support/processes')
const { editInTurn, KINDS, PROJECT } = require('./support/edits')
const { COUNTER, page, text } = require('./support/sources')

const seed = Number(process.env.EDIT_SEED ?? 1)
const count = Number(process.env.EDIT_COUNT ?? KINDS)
const TIMEOUT = 120_000 + count * 10_000

const soon = (check) => eventually(check, 30_000)

function contentsOf(folder) {
  const names = listFiles(folder).filter((name) => !name.startsWith('.'))
  return Object.fromEntries(names.map((name) => [name, readFile(folder, name)]))
}

test(
  '`watch` writes the bytes of a clean build',
  async () => {
    const cwd = tempFolder(PROJECT)
    const jotl = startJotl(['watch', 'src', '-o', 'out'], { cwd })
    await jotl.waitFor(/Watching/)
    await editInTurn(cwd, { seed, count, group: 2 }, async () => {
      const clean = tempFolder()
      expect(await runJotl(['compile', 'src', '-o', clean], { cwd })).toMatchObject({ status: 0, stderr: '' })
      await soon(() => expect(contentsOf(path.join(cwd, 'out'))).toEqual(contentsOf(clean)))
    })
    await jotl.stop()
  },
  TIMEOUT,
)

async function serve(cwd) {
  const jotl = startJotl(['serve', 'src', '--port', '0', '--host', '127.0.0.1'], { cwd })
  const [origin] = await jotl.waitFor(/http:\/\/127\.0\.0\.1:\d+/)
  return { jotl, origin }
}

const ROUTES =
  `a card moved styled inside outside alias subpath package twice linked item-a item-b index sizes notes flag
  posts/x store`.split(/\s+/)

/** What a server gives for each page, less the version that reloads it. */
async function answersOf(origin) {
  const answers = {}
  for (const route of ROUTES) {
    const addresses = [
      `/${route}.html`,
      ...['runtime.js', 'styles.css'].map((name) => `/__jotl/${name}?page=${route}.html`),
    ]
    for (const address of addresses) {
      const response = await fetch(origin + address)
      answers[address] = `${response.status} ${(await response.text()).replace(/ data-version="\d+"/, '')}`
    }
  }
  return answers
}

test(
  '`serve` answers as a fresh server does',
  async () => {
    const cwd = tempFolder(PROJECT)
    const { jotl, origin } = await serve(cwd)
    await answersOf(origin)
    await editInTurn(cwd, { seed, count, group: 6 }, async () => {
      const fresh = await serve(cwd)
      const expected = await answersOf(fresh.origin)
      await fresh.jotl.stop()
      expect(expected['/index.html']).toMatch(/^200/)
      await soon(async () => expect(await answersOf(origin)).toEqual(expected))
    })
    await jotl.stop()
  },
  TIMEOUT,
)

test('an edit to a page, or a new page, renders only what can have changed', async () => {
  const menu = `import fs from 'node:fs'\nexport default fs.readdirSync(import.meta.dirname + '/posts').join()`
  const withMenu = (words) => page({ imports: { menu: '../_menu' } }, text(`&menu ${words}`))
  const root = tempFolder({ '_menu.ts': menu, 'posts/a.jot': withMenu('A'), 'posts/b.jot': withMenu('B') })
  const site = new Site(root, {})
  await site.build()
  async function rebuiltFor(name, content) {
    writeFiles(root, { [name]: content })
    site.changed(path.join(root, name))
    return (await site.build()).rebuilt
  }
  expect(await rebuiltFor('posts/a.jot', withMenu('Edited'))).toBe(1)
  expect(await rebuiltFor('index.jot', text('New'))).toBe(1)
  expect(await rebuiltFor('posts/c.jot', withMenu('Listed'))).toBe(3)
})

test('a page whose script gets a new name is linked to it without being rendered', async () => {
  const root = tempFolder({ 'a.jot': COUNTER })
  const textsOf = ({ files }) => Array.from(files, ([name, file]) => [name, file.text])
  const site = new Site(root, {})
  const alone = await site.build()
  writeFiles(root, { 'b.jot': COUNTER.replace('++', '--') })
  const together = await site.build()
  expect(together.rebuilt).toBe(1)
  expect(together.files.get('a.html').text).not.toBe(alone.files.get('a.html').text)
  expect(together.diagnostics).toEqual([])
  expect(textsOf(together)).toEqual(textsOf(await new Site(root, {}).build()))
})
