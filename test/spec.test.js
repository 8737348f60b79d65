const fs = require('node:fs')
const path = require('node:path')
const { areas, catalogue } = require('../babel-plugin-jotl/src/diagnostics/catalogue')
const { listFiles, readFile } = require('./support/folders')
const { fromRoot } = require('./support/paths')
const { runNode } = require('./support/processes')

test('the generated pages of spec/ are current (`npm run spec` writes them)', async () => {
  const { stdout, stderr } = await runNode([fromRoot('scripts/spec/index.mjs'), '--print'])
  expect(stderr).toBe('')
  const pages = Object.entries(JSON.parse(stdout))
  expect(pages).toHaveLength(2)
  for (const [name, text] of pages) expect(readFile(fromRoot(name))).toBe(text)
})

const readAll = (folder, suffix) =>
  listFiles(folder)
    .filter((name) => name.endsWith(suffix) && path.join(folder, name) !== __filename)
    .map((name) => readFile(folder, name))
    .join('\n')

describe('diagnostic codes', () => {
  const lines = readAll(fromRoot('fixtures'), '/diagnostics.txt').split('\n')
  const shown = new Set(lines.map((line) => line.split(' ')[1]))

  test('each is declared once', () => {
    expect(Object.values(areas).flatMap(Object.keys)).toEqual(Object.keys(catalogue))
  })

  // These need a whole build, or a file too large or too broken to keep in the repository.
  const beyondFixtures = [
    ...Object.keys({ ...areas.template, ...areas.build, ...areas.convert }),
    'too-large',
    'code-too-deep',
    'legacy-encoding',
  ]

  test('each has a fixture, if a fixture can show it', () => {
    expect(Object.keys(catalogue).filter((code) => !shown.has(code) && !beyondFixtures.includes(code))).toEqual([])
  })

  test('each of the others has a test that names it', () => {
    const folders = ['.', ...require('../package.json').workspaces].map((name) => fromRoot(name, 'test'))
    const tests = folders
      .filter((folder) => fs.existsSync(folder))
      .map((folder) => readAll(folder, '.test.js'))
      .join('\n')
    expect(beyondFixtures.filter((code) => !shown.has(code) && !tests.includes(code))).toEqual([])
  })
})
