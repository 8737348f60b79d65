const fs = require('node:fs')
const path = require('node:path')
const { listFiles, readFile, tempFolder, tempProject } = require('../../test/support/folders')
const { fromRoot } = require('../../test/support/paths')
const { runJotl, runNode } = require('../../test/support/processes')

const MESSY = '>card:>text:Grüße < <'
const TIDY = '> card:\n  > text: Grüße <\n<\n'
const fmt = (cwd, ...args) => runJotl(['fmt', ...args], { cwd })

test('formats the files under a folder, by the settings of each, and leaves alone what it should', async () => {
  const untouched = {
    'broken.jot': '>card:\n>text:a <',
    'node_modules/a/page.jot': MESSY,
    'vendor/page.jot': MESSY,
    'build/page.jot': MESSY,
    'notes.txt': MESSY,
  }
  const folder = tempFolder({
    ...untouched,
    '.prettierignore': 'vendor',
    '.gitignore': 'build/',
    'page.jot': MESSY,
    'wide/.prettierrc': '{ "overrides": [{ "files": "*.jot", "options": { "tabWidth": 4 } }] }',
    'wide/[slug].jot': MESSY,
    'tabs/.editorconfig': '[*]\nindent_style = tab\n',
    'tabs/page.jot': MESSY,
  })
  const before = listFiles(folder)
  const { status, stdout, stderr } = await fmt(folder)
  expect(status).toBe(1)
  expect(stderr).toContain('broken.jot:1:1')
  expect(stdout).toContain('Formatted 3 files. 1 file with errors left untouched.')
  expect(readFile(folder, 'page.jot')).toBe(TIDY)
  expect(readFile(folder, 'wide/[slug].jot')).toBe(TIDY.replace('  ', '    '))
  expect(readFile(folder, 'tabs/page.jot')).toBe(TIDY.replace('  ', '\t'))
  for (const [name, text] of Object.entries(untouched)) expect(readFile(folder, name)).toBe(text)
  expect(listFiles(folder)).toEqual(before)
})

test('--check names the files that would change, and changes none', async () => {
  const folder = tempFolder({ 'messy.jot': MESSY, 'tidy.jot': TIDY })
  expect(await fmt(folder, '--check')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^messy\.jot\n1 file/),
  })
  expect(readFile(folder, 'messy.jot')).toBe(MESSY)
})

test('a file keeps its encoding, its permissions and the links to it', async () => {
  const encodings = {
    'mark.jot': (text) => Buffer.from(`\ufeff${text}`),
    'little.jot': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'big.jot': (text) => Buffer.from(text, 'utf16le').swap16(),
  }
  const files = Object.fromEntries(Object.entries(encodings).map(([name, encode]) => [name, encode(MESSY)]))
  const folder = tempFolder({ ...files, 'legacy.jot': Buffer.from(MESSY, 'latin1'), 'real/page': MESSY })
  const at = (name) => path.join(folder, name)
  fs.chmodSync(at('real/page'), 0o600)
  fs.symlinkSync(at('real/page'), at('link.jot'))

  const { stderr } = await fmt(folder, '.', 'link.jot')
  for (const [name, encode] of Object.entries(encodings)) expect(fs.readFileSync(at(name))).toEqual(encode(TIDY))
  expect(stderr).toContain('legacy-encoding')
  expect(fs.readFileSync(at('legacy.jot'), 'latin1')).toBe(MESSY)
  expect(readFile(folder, 'real/page')).toBe(TIDY)
  expect(fs.statSync(at('real/page')).mode & 0o777).toBe(0o600)
})

test('wrong calls and wrong settings are named without a stack', async () => {
  const folder = tempFolder({ 'a.txt': '', 'page.jot': MESSY, '.prettierrc': '{ "printWidth": "wide" }' })
  expect(await fmt(folder, 'a.txt')).toMatchObject({ status: 2, stderr: 'jotl: a.txt is not a .jot file.\n' })
  expect(await fmt(folder, 'gone.jot')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^jotl: Cannot read gone/),
  })
  expect(await fmt(folder)).toMatchObject({ status: 1, stderr: expect.stringMatching(/^jotl: .*printWidth.*\n$/) })
})

test("jotl/prettier formats .jot files, and JOTL in Markdown, under Prettier's own command", async () => {
  const project = tempProject({
    '.prettierrc': '{ "plugins": ["jotl/prettier"], "semi": false }',
    'page.jot': '>>script:{let a=1;}',
    'notes.md': `- Note\n\n  \`\`\`jot\n  ${MESSY}\n  \`\`\`\n`,
    'broken.jot': '> card:',
  })
  const { stderr } = await runNode([require.resolve('prettier/bin/prettier.cjs'), '--write', '.'], { cwd: project })
  expect(readFile(project, 'page.jot')).toBe('>> script: {\n  let a = 1\n}\n')
  expect(readFile(project, 'notes.md')).toContain(TIDY.replace(/^(?=.)/gm, '  '))
  expect(stderr).toContain('`card` is never closed')
  expect(stderr).not.toMatch(/ {4}at /)
})

test('the examples and the templates are formatted', async () => {
  const result = await fmt(fromRoot(), '--check', 'examples', 'jotl-cli/templates')
  expect(result).toEqual({ status: 0, stdout: expect.stringMatching(/^\d+ files already formatted\.\n$/), stderr: '' })
})
