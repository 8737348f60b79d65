const fs = require('node:fs')
const path = require('node:path')
const { bodyOf } = require('../../test/support/dom')
const { listFiles, readFile, tempFolder } = require('../../test/support/folders')
const { runJotl } = require('../../test/support/processes')
const { BROKEN, text } = require('./support/sources')

const cwd = tempFolder({
  'page.jot': text('Hello'),
  'broken.jot': BROKEN,
  'helpers.jot': '>> script: { export const a = 1 }',
  'notes.txt': '',
  'src/index.jot': text('Home'),
})
const jotl = (...args) => runJotl(args, { cwd })

test('--version prints the version of the package', async () => {
  const { version } = require('../../package.json')
  expect(await jotl('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' })
})

test('--help lists the commands, and after one its options', async () => {
  const [overview, serve] = [await jotl('--help'), await jotl('serve', '--help')]
  expect([overview.status, serve.status]).toEqual([0, 0])
  for (const name of ['compile', 'watch', 'serve', 'init']) expect(overview.stdout).toMatch(RegExp(`^  ${name} `, 'm'))
  expect(serve.stdout).toMatch(/^Usage: jotl serve[^]*--port <number>[^]*--host <address>/)
})

test('a page goes to the standard output, or with -o to a file in a folder that is made for it', async () => {
  const { status, stdout, stderr } = await jotl('compile', 'page.jot')
  expect([status, stderr, bodyOf(stdout)]).toEqual([0, '', bodyOf('<p>Hello</p>')])
  await jotl('compile', 'page.jot', '-o', 'out/deep/')
  expect(listFiles(path.join(cwd, 'out'))).toEqual(['deep/page.html'])
  expect(readFile(cwd, 'out/deep/page.html')).toBe(stdout)
})

test.each([
  [2, '', 'Name a command'],
  [2, 'compil', 'Did you mean `compile`?'],
  [2, 'page.jot', 'Did you mean `jotl compile page.jot`?'],
  [2, 'compile', 'Name a .jot file or a folder'],
  [2, 'compile page.jot --minfy', 'Did you mean `--minify`?'],
  [2, 'compile page.jot -o', '`-o` needs a value'],
  [2, 'compile page.jot broken.jot', 'Name one page or one folder'],
  [2, 'compile page.jot -o page.jot', 'named like a source'],
  [2, 'compile page.jot --timeout soon', 'number of seconds'],
  [2, 'compile notes.txt', 'neither a .jot file nor a folder'],
  [2, 'compile src', 'jotl compile src -o build'],
  [2, 'compile src -o ./src/', 'may not be the source folder'],
  [2, 'watch page.jot', 'Say where the page goes'],
  [2, 'serve page.jot --port 70000', 'whole number up to 65535'],
  [1, 'compile pgae.jot', 'Did you mean `page.jot`?'],
  [1, 'compile broken.jot', '> 2 | > text: &missing <'],
  [1, 'compile helpers.jot', 'helpers.jot:1:1 error no-document'],
  [1, 'compile page.jot -o notes.txt/page.html', 'Cannot write notes.txt/page.html: a file stands where a folder'],
  [1, 'compile src -o notes.txt', 'Cannot write notes.txt: a file stands where a folder'],
])('status %i for `jotl %s`', async (expected, line, message) => {
  const { status, stdout, stderr } = await jotl(...line.split(' ').filter(Boolean))
  expect(stderr).toContain(message)
  expect(stderr).not.toMatch(/^\s+at /m)
  expect({ status, stdout }).toEqual({ status: expected, stdout: '' })
})

test('a page with errors leaves its earlier output', async () => {
  fs.writeFileSync(path.join(cwd, 'kept.html'), 'earlier')
  expect((await jotl('compile', 'broken.jot', '-o', 'kept.html')).status).toBe(1)
  expect(readFile(cwd, 'kept.html')).toBe('earlier')
})

describe('the settings file', () => {
  const settings = `{ input: 'pages', output: 'public', base: '/docs/', breakpoints: { md: '777px' } }`
  const pages = { 'pages/index.jot': '> grid [cols=1 ^(md)=2]: > link [url="/"]: Home < <' }

  test.each([
    ['with no package.json', `export default ${settings}`, {}],
    ['in a package of no type', `export default ${settings}`, { 'package.json': '{}' }],
    ['as CommonJS', `module.exports = ${settings}`, { 'package.json': '{}' }],
  ])('is read %s', async (_, config, others) => {
    const cwd = tempFolder({ ...pages, ...others, 'jotl.config.js': config })
    expect(await runJotl(['compile'], { cwd })).toMatchObject({ status: 0, stderr: '' })
    expect(readFile(cwd, 'public/index.html')).toMatch(/777px[^]*href="\/docs\/"/)
  })

  test('gives way to flags, and is found in a folder that is named', async () => {
    const project = tempFolder({ ...pages, 'jotl.config.mjs': `export default ${settings}` })
    await jotl('compile', project, '--base', 'other')
    expect(readFile(project, 'public/index.html')).toContain('href="/other/"')
  })

  test.each([
    ['export default { minfy: true }', /minfy.*minify/],
    ['export default { port: "80" }', /port.*number/],
    ['export const base = "/"', /must export an object/],
    ['throw new Error("No luck")', /No luck/],
  ])('is refused by name for `%s`', async (config, message) => {
    const file = path.join(tempFolder({ 'mine.mjs': config }), 'mine.mjs')
    const { status, stderr } = await jotl('compile', 'page.jot', '--config', file)
    expect(stderr).toMatch(message)
    expect([status, stderr.startsWith(`jotl: ${file}: `)]).toEqual([2, true])
  })

  test('as an ES module in a CommonJS package is told its right name', async () => {
    const cwd = tempFolder({ 'package.json': '{"type":"commonjs"}', 'jotl.config.js': `export default ${settings}` })
    expect((await runJotl(['compile'], { cwd })).stderr).toContain('Name it jotl.config.mjs')
  })
})
