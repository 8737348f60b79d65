const path = require('node:path')
const { openPage } = require('./support/browser')
const { checksOn } = require('./support/checks')
const { bodyOf, headOf } = require('./support/dom')
const { listFiles, readFile, tempProject } = require('./support/folders')
const { nativeRequire } = require('./support/native')
const { fromRoot } = require('./support/paths')
const { runNode } = require('./support/processes')
const { serve } = require('./support/server')

const FILES = {
  'package.json': '{ "type": "module" }',
  'babel.config.cjs': `
    module.exports = (api) => {
      const generate = api.env('ssr') ? 'ssr' : 'dom'
      return { plugins: [['jotl/babel', { generate }]], presets: [['babel-preset-solid', { generate }]] }
    }`,
  'src/page.jot': `
    >> import [from="./parts/counter.jot"]: { Counter }
    >> meta [title=&props.title]
    >> document:
      !> Counter [initial=5]
    << document`,
  'src/parts/counter.jot': readFile(__dirname, 'samples/counter.jot'),
}

const babel = (cwd, ...args) =>
  runNode([fromRoot('node_modules/@babel/cli/bin/babel.js'), 'src', '-x', '.jot', '-d', 'out', ...args], { cwd })

test('a counter built by Babel CLI counts in a browser', async () => {
  const project = tempProject(FILES)
  expect(await babel(project)).toMatchObject({ status: 0, stderr: '' })
  expect(listFiles(path.join(project, 'out'))).toEqual(['page.js', 'parts/counter.js'])

  const contents = `import { render } from 'solid-js/web'; import Page from './out/page.js'
    render(() => Page({ title: 'Clicks' }), document.body)`
  const options = { stdin: { contents, resolveDir: project }, bundle: true, write: false, tsconfigRaw: {} }
  const [bundle] = (await nativeRequire('esbuild').build(options)).outputFiles
  const page = await openPage(await serve({ 'index.html': '<body><script src="a.js"></script>', 'a.js': bundle.text }))
  await page.click('button')
  await checksOn(page).text('p', 'Pressed 6 times')
  expect([await page.title(), ...page.errors]).toEqual(['Clicks'])
})

test.each(['jotl/server', 'jotl-runtime/server'])('the ssr output renders a whole page through %s', async (entry) => {
  const project = tempProject({
    ...FILES,
    'render.js': `import { renderToString } from '${entry}'; import Page from './out/page.js'
      console.log(await renderToString(Page, { props: { title: 'Clicks' } }))`,
  })
  expect(await babel(project, '--env-name', 'ssr')).toMatchObject({ status: 0, stderr: '' })
  const { stdout, stderr } = await runNode(['render.js'], { cwd: project })
  expect(stderr).toBe('')
  expect(stdout).toMatch(/^<!doctype html>/i)
  expect(headOf(stdout)).toEqual(expect.arrayContaining(headOf('<meta charset="utf-8"><title>Clicks</title>')))
  expect(bodyOf(stdout)).toBe(bodyOf('<h1>Counter</h1><p>Pressed 5 times</p><button>Press</button>'))
})

test('an error in a file fails the command, at its place and without a stack trace', async () => {
  const project = tempProject({ ...FILES, 'src/page.jot': '> text: a <\n> text: &nobody <' })
  const { status, stderr } = await babel(project)
  expect(status).toBe(1)
  expect(stderr).toContain('page.jot:2:9')
  expect(stderr).not.toMatch(/^\s+at /m)
})
