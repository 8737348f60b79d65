const { tempFolder } = require('./support/folders')
const { nativeRequire } = require('./support/native')
const { runJotl } = require('./support/processes')

const { compile } = nativeRequire('jotl')

test.each([
  ['too-large', 'a'.repeat(16 * 1024 * 1024 + 1)],
  ['code-too-deep', `> text: {1${' + 1'.repeat(100_000)}} <`],
])('%s is a diagnostic, not a crash', (code, source) => {
  expect(() => compile(source)).toThrow(`error ${code}:`)
})

test('a file in a legacy encoding is an error at its first odd byte', async () => {
  const cwd = tempFolder({ 'page.jot': Buffer.from('> text: café <', 'latin1') })
  const { status, stderr } = await runJotl(['compile', 'page.jot'], { cwd })
  expect(status).toBe(1)
  expect(stderr).toContain('page.jot:1:12 error legacy-encoding')
})
