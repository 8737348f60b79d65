const fs = require('node:fs')
const path = require('node:path')
const { setTimeout: sleep } = require('node:timers/promises')
const { eventually } = require('../../test/support/checks')
const { listFiles, readFile, tempFolder, writeFiles } = require('../../test/support/folders')
const { startJotl } = require('../../test/support/processes')
const { BROKEN, layout, page, text } = require('./support/sources')

const soon = (check) => eventually(check, 30_000)

async function watch(cwd, input, output) {
  const jotl = startJotl(['watch', input, '-o', output], { cwd })
  await jotl.waitFor(/Watching/)
  return jotl
}

describe('a folder, with its output inside it', () => {
  const cwd = tempFolder({
    'shared/word.json': '"outside"',
    'src/_layout.jot': layout('First'),
    'src/a.jot': page({ imports: { Layout: './_layout.jot' } }, '> Layout: A <'),
    'src/b.jot': page({ imports: { Layout: './_layout.jot', word: '../shared/word.json' } }, '> Layout: &word <'),
    'src/plain.jot': text('Plain'),
    'src/styled.jot': page({ script: "import './look.css'" }, text('Styled')),
    'src/look.css': 'p { color: red }',
    'src/slugs.json': '["one", "two"]',
    'src/posts/[slug].jot': page(
      {
        imports: { slugs: '../slugs.json' },
        script: 'export const pages = slugs.map((slug) => ({ params: { slug } }))',
      },
      text('&props.params.slug'),
    ),
  })
  const at = (name) => path.join(cwd, 'src', name)
  const save = (name, content) => writeFiles(at(''), { [name]: content })
  // The folder may be in the middle of a write.
  const outputs = () => soon(() => listFiles(at('out')).filter((name) => !name.startsWith('.')))
  const outputsLike = async (start) => (await outputs()).filter((name) => name.startsWith(start))
  const shows = (name, words) => soon(() => expect(readFile(at('out'), name)).toContain(words))
  const loses = (name) => soon(async () => expect(await outputs()).not.toContain(name))
  let jotl
  beforeAll(async () => (jotl = await watch(cwd, 'src', 'src/out')))

  /** Saves a file, and gives the number of pages that are built for it. */
  async function rebuiltFor(name, content) {
    await sleep(100)
    const from = jotl.stdout.length
    save(name, content)
    return soon(() => Number(/Built (\d+) of/.exec(jotl.stdout.slice(from))[1]))
  }

  test('rebuilds only what depends on a page, a layout, data or a stylesheet', async () => {
    const untouched = fs.statSync(at('out/styled.html')).mtimeMs
    expect(await rebuiltFor('plain.jot', text('Edited'))).toBe(1)
    await shows('plain.html', 'Edited')
    expect(await rebuiltFor('_layout.jot', layout('Second'))).toBe(2)
    await shows('a.html', 'Second')
    expect(await rebuiltFor('../shared/word.json', '"elsewhere"')).toBe(1)
    await shows('b.html', 'elsewhere')
    expect(await rebuiltFor('slugs.json', '["one", "three"]')).toBe(2)
    expect(await outputsLike('posts/')).toEqual(['posts/one.html', 'posts/three.html'])
    expect(fs.statSync(at('out/styled.html')).mtimeMs).toBe(untouched)

    expect(await rebuiltFor('look.css', 'p { color: blue }')).toBe(1)
    const sheets = await outputsLike('assets/style')
    expect(sheets.map((name) => readFile(at('out'), name))).toEqual(['p{color:blue}'])
  })

  test('follows files and folders that are added, renamed and deleted', async () => {
    save('new/deep/c.jot', text('C'))
    save('new/note.txt', 'Note')
    await shows('new/deep/c.html', 'C')
    fs.renameSync(at('new'), at('moved'))
    await shows('moved/note.txt', 'Note')
    await loses('new/deep/c.html')
    fs.renameSync(at('moved/deep/c.jot'), at('moved/deep/d.jot'))
    await shows('moved/deep/d.html', 'C')
    await loses('moved/deep/c.html')
    fs.rmSync(at('moved'), { recursive: true })
    await soon(() => expect(fs.existsSync(at('out/moved'))).toBe(false))
  })

  test.each([
    ['swap/e.jot', text, 'swap/e.html'],
    ['../shared/word.json', JSON.stringify, 'b.html'],
  ])('still hears of %s when its folder has been replaced, as by a checkout', async (name, source, output) => {
    for (const word of ['before', 'replaced', 'afterwards']) {
      if (word === 'replaced') fs.rmSync(path.dirname(at(name)), { recursive: true })
      save(name, source(word))
      await shows(output, word)
    }
  })

  test("follows editors' atomic saves, and the last of a burst", async () => {
    for (const word of ['Renamed', 'Again']) {
      save('plain.jot.tmp', text(word))
      fs.renameSync(at('plain.jot.tmp'), at('plain.jot'))
      await shows('plain.html', word)
    }
    fs.renameSync(at('plain.jot'), at('plain.jot~'))
    for (let n = 1; n <= 20; n++) await sleep(n, save('plain.jot', text(`Save ${n}`)))
    await shows('plain.html', 'Save 20')
    expect(await outputsLike('plain')).toEqual(['plain.html'])
  })

  test('keeps a broken page as it was, goes on with the others, and recovers', async () => {
    const source = readFile(at('posts/[slug].jot'))
    const before = await outputs()
    save('posts/[slug].jot', BROKEN)
    await jotl.waitFor(/\[slug\]\.jot:2:9 error/)
    save('plain.jot', text('Meanwhile'))
    await shows('plain.html', 'Meanwhile')
    expect(await outputs()).toEqual(before)

    save('posts/[slug].jot', source.replace('../slugs.json', '../../later/slugs.json'))
    await jotl.waitFor(/import-not-found/)
    save('../later/slugs.json', '[')
    await jotl.waitFor(/slugs\.json:1:2 error/)
    save('../later/slugs.json', '["four"]')
    await shows('posts/four.html', 'four')
  })

  test('does not take its own output, or a dot file, for a change', async () => {
    await sleep(300)
    const { stdout } = jotl
    save('out/mine.txt', '')
    save('.plain.jot.swp', '')
    await sleep(300)
    expect(jotl.stdout).toBe(stdout)
  })
})

test('one page that is broken at the start is built once it is mended, and follows what it imports', async () => {
  const cwd = tempFolder({ 'page.jot': BROKEN })
  const jotl = await watch(cwd, 'page.jot', 'page.html')
  writeFiles(cwd, { 'page.jot': page({ imports: { word: './data/word' } }, text('&word')) })
  await jotl.waitFor(/import-not-found/)
  for (const word of ['first', 'second']) {
    writeFiles(cwd, { 'data/word.ts': `export default '${word}'` })
    await soon(() => expect(readFile(cwd, 'page.html')).toContain(`<p>${word}</p>`))
  }
})
