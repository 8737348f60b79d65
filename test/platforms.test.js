// What the file systems of macOS and Windows do, as far as links can show it on any system.
const fs = require('node:fs')
const path = require('node:path')
const { tempFolder } = require('./support/folders')
const { nativeRequire } = require('./support/native')
const { fromRoot } = require('./support/paths')
const { runJotl } = require('./support/processes')

const { renderPage } = nativeRequire(fromRoot())

test('renderPage works in a folder that is reached through a link', async () => {
  const folder = tempFolder({ 'deep/down/blue.css': 'p { color: blue }' })
  fs.symlinkSync(path.join(folder, 'deep/down'), path.join(folder, 'link'), 'junction')
  const id = path.join(folder, 'link/page.jot')
  const render = (name) => renderPage(`>> script: { import './${name}' }\n>> document:\n> text: Hi <\n<<`, { id })

  expect((await render('blue.css')).html).toMatch(/p\{color:(blue|#00f)\}/)
  await expect(render('missing.js')).rejects.toMatchObject({ diagnostics: [{ code: 'import-not-found', id }] })
})

test('a page keeps its output when its name changes only in case', async () => {
  const cwd = tempFolder({ 'src/About.jot': '> text: Hi <' })
  const at = (name) => path.join(cwd, name)
  const build = () => runJotl(['compile', 'src', '-o', 'out'], { cwd })
  await build()
  fs.renameSync(at('src/About.jot'), at('src/about.jot'))
  // Where case counts, a link makes the two names one file.
  if (!fs.existsSync(at('out/about.html'))) fs.symlinkSync('About.html', at('out/about.html'))

  expect(await build()).toMatchObject({ status: 0 })
  expect(fs.readFileSync(at('out/about.html'), 'utf8')).toContain('<p>Hi</p>')
})
