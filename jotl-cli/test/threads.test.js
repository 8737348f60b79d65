// A large site is parsed on several threads, and must come out the same however its pages are divided.
const path = require('node:path')
const fc = require('fast-check')
const { anyDocument } = require('../../test/support/documents')
const { listFiles, readFile, tempFolder } = require('../../test/support/folders')
const { runJotl } = require('../../test/support/processes')
const { COUNTER, layout, page } = require('./support/sources')

const inLayout = (markup) => page({ imports: { Layout: './_layout.jot' } }, `> Layout:\n${markup}\n<`)

/** Each thread starts with a batch of its own, so with the kinds taking turns, each thread meets each kind. */
function siteOf(kinds) {
  const pages = Array.from({ length: 40 }, (_, index) => {
    return [`page-${String(index).padStart(2, '0')}.jot`, kinds[index % kinds.length](index)]
  })
  return { ...Object.fromEntries(pages), '_layout.jot': layout('Footer') }
}

const documents = fc.sample(anyDocument, { seed: 7, numRuns: 40 })

const SOUND = [
  (index) => documents[index],
  (index) => inLayout(`> text: Page ${index}, café 日本 <`),
  (index) => inLayout(`> text: #'Broken'[url="/missing-${index}.html"] <`),
  () => '> text: A warning:\n!> image [src="https://example.com/no-alt.png"]\n<',
  (index) => `>> style: { p { order: ${index} } }\n>> document: > text: Styled < << document`,
  () => `>> script: { export const noDocument = true }`,
  () => COUNTER,
]

const FAULTY = [
  () => inLayout('> text: Sound <'),
  (index) => `> text: Page ${index} is not closed`,
  () => inLayout('> txet: Misspelt <'),
  () => Buffer.from('> text: caf\xe9 <', 'latin1'),
  () => '>> script: { let = }\n>> document: > text: Bad code < << document',
]

/** Counts the threads of the first pass. A worker takes no flags from the command, so only the main thread loads this. */
const COUNT_THREADS = `const threads = require('node:worker_threads')
let count = 0
threads.Worker = class extends threads.Worker {
  constructor(file, options) {
    super(file, options)
    if (String(file).includes('first-pass')) count++
  }
}
if (threads.isMainThread) process.on('exit', () => require('node:fs').writeFileSync('workers', String(count)))`

async function build(files, threads) {
  const sources = Object.entries(files).map(([name, content]) => [`site/${name}`, content])
  const cwd = tempFolder({ ...Object.fromEntries(sources), 'count.cjs': COUNT_THREADS })
  const env = { JOTL_THREADS: threads, NODE_OPTIONS: '--require ./count.cjs' }
  const { status, stderr } = await runJotl(['compile', 'site', '-o', 'out'], { cwd, env })
  const names = status === 0 ? listFiles(path.join(cwd, 'out')) : []
  const outputs = Object.fromEntries(names.map((name) => [name, readFile(cwd, 'out', name)]))
  return { status, stderr, outputs, workers: Number(readFile(cwd, 'workers')) }
}

test('three threads give the same bytes and warnings as one', async () => {
  const alone = await build(siteOf(SOUND), '1')
  expect(alone).toMatchObject({ status: 0, workers: 0, stderr: expect.stringContaining('image-without-alt') })
  expect(await build(siteOf(SOUND), '3')).toEqual({ ...alone, workers: 2 })
})

test('three threads give the same errors as one, in the same order', async () => {
  const alone = await build(siteOf(FAULTY), '1')
  expect(alone).toMatchObject({ status: 1, workers: 0, stderr: expect.stringContaining('unknown-tag') })
  expect(await build(siteOf(FAULTY), '3')).toEqual({ ...alone, workers: 2 })
})

test.each([undefined, '0', 'many'])('a small site starts no thread with JOTL_THREADS=%s', async (threads) => {
  expect(await build(siteOf([FAULTY[0]]), threads)).toMatchObject({ status: 0, workers: 0 })
})

test('a site of one page starts no thread, however many are asked for', async () => {
  expect(await build({ 'index.jot': '> text: Hello <' }, '4')).toMatchObject({ status: 0, workers: 0 })
})
