const fs = require('node:fs')
const path = require('node:path')
const { listFiles, readFile, tempFolder, writeFiles } = require('../../test/support/folders')
const { runJotl } = require('../../test/support/processes')
const { BROKEN, page, text } = require('./support/sources')

const compile = (cwd, env) => runJotl(['compile', 'src', '-o', 'build'], { cwd, env })

function contents(cwd) {
  const out = path.join(cwd, 'build')
  return Object.fromEntries(listFiles(out).map((name) => [name, readFile(out, name)]))
}

const pagesIn = (cwd) => Object.keys(contents(cwd)).filter((name) => !/^(assets\/|\.jotl)/.test(name))

test('errors, or a place that cannot be written, leave the earlier output whole', async () => {
  const cwd = tempFolder({ 'src/a.jot': text('Old'), 'src/gone.jot': text('Old'), 'build/z.html/mine.txt': '' })
  await compile(cwd)
  const earlier = contents(cwd)
  fs.rmSync(path.join(cwd, 'src/gone.jot'))
  for (const [source, message] of [
    [BROKEN, 'Nothing was written'],
    [text('New'), 'Cannot write build/z.html: it is a folder'],
  ]) {
    writeFiles(cwd, { 'src/a.jot': text('New'), 'src/z.jot': source })
    expect(await compile(cwd)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) })
    expect(contents(cwd)).toEqual(earlier)
  }
})

test('a build deletes what it wrote and no longer needs, and nothing else', async () => {
  const sources = {
    'src/a.jot': text('A'),
    'src/old/b.jot': text('B'),
    'src/old/c.txt': '',
    'src/edited.jot': text('C'),
  }
  const cwd = tempFolder({ ...sources, 'build/CNAME': '', 'build/mine.html': '' })
  await compile(cwd)
  writeFiles(cwd, { 'build/edited.html': 'By hand' })
  for (const name of ['old', 'edited.jot']) fs.rmSync(path.join(cwd, 'src', name), { recursive: true })
  await compile(cwd)
  expect(pagesIn(cwd)).toEqual(['CNAME', 'a.html', 'edited.html', 'mine.html'])
  expect(fs.existsSync(path.join(cwd, 'build/old'))).toBe(false)
})

test('a name may change from a file to a folder and back', async () => {
  const cwd = tempFolder({ 'src/a.jot': text('A') })
  for (const name of ['docs', 'docs/deep/b.txt', 'docs']) {
    fs.rmSync(path.join(cwd, 'src/docs'), { recursive: true, force: true })
    writeFiles(path.join(cwd, 'src'), { [name]: '' })
    await compile(cwd)
    expect(pagesIn(cwd)).toEqual(['a.html', name])
  }
})

test('an output folder among the sources is not built into itself', async () => {
  const cwd = tempFolder({ 'a.jot': text('A'), 'b.txt': '' })
  for (const output of ['earlier', 'build', 'build']) await runJotl(['compile', '.', '-o', output], { cwd })
  expect(pagesIn(cwd)).toEqual(['a.html', 'b.txt'])
})

test('a build that is killed at any of its writes leaves each file old or new, and the next build is right', async () => {
  const site = (word, only) => ({
    'src/a.jot': page({ head: `>> style: { .${word} { margin: 0 } }` }, text(word)),
    'src/b.txt': word,
    [`src/${only}/c.jot`]: text(word),
  })
  const [old, fresh, third] = [site('old', 'gone'), site('new', 'added'), site('third', 'last')].map(tempFolder)
  for (const cwd of [old, fresh, third]) await compile(cwd)
  const [before, after] = [contents(old), contents(fresh)]
  const NODE_OPTIONS = `--require ${JSON.stringify(require.resolve('./support/die-at-write'))}`

  let write = 1
  for (; ; write++) {
    const cwd = tempFolder()
    fs.cpSync(path.join(old, 'build'), path.join(cwd, 'build'), { recursive: true })
    fs.cpSync(path.join(fresh, 'src'), path.join(cwd, 'src'), { recursive: true })
    if ((await compile(cwd, { NODE_OPTIONS, DIE_AT_WRITE: write })).status === 0) break
    for (const [name, content] of Object.entries(contents(cwd))) {
      if (!name.startsWith('.jotl-')) expect([before[name], after[name]]).toContain(content)
    }
    expect(pagesIn(cwd)).toEqual(expect.arrayContaining(['a.html', 'b.txt']))
    // From other sources again, so that it has to clear away what both earlier builds wrote.
    await runJotl(['compile', path.join(third, 'src'), '-o', 'build'], { cwd })
    expect(contents(cwd)).toEqual(contents(third))
  }
  expect(write).toBeGreaterThan(10)
})
