// Each of these uses an installed JOTL in one way, and checks the result.
const { pathToFileURL } = require('node:url')
const { openPage } = require('../../support/browser')
const { checksOn } = require('../../support/checks')
const { readFile, writeFiles } = require('../../support/folders')
const { startNode } = require('../../support/processes')
const { serve } = require('../../support/server')
const docs = require('./docs')

/** It needs Solid and the runtime to share their state, and one of the Solid Primitives. */
const APP = `
>> script: { let count = 0 }
>> style: { p { color: teal } }
>> document:
  > button [on_press={() => count++}]: Pressed &count times <
  > Repeat [times=&count]: > text: Again < <
<< document`

const htmlFor = (script) => `<!DOCTYPE html><body><script type="module" src="${script}"></script>`

async function expectToCount(url) {
  const page = await openPage(url)
  const see = checksOn(page)
  await see.text('button', 'Pressed 0 times')
  await page.click('button')
  await see.text('button', 'Pressed 1 times')
  await see.text('p', 'Again')
  await see.css('p', 'color', 'rgb(0, 128, 128)')
  expect(page.errors).toEqual([])
  await page.close()
}

async function command(project) {
  const here = project.with({ 'still.jot': '> heading: Hello <', 'app.jot': APP })
  const still = await here.run('jotl compile still.jot')
  expect(still).toContain('<h1>Hello</h1>')
  expect(still).not.toContain('<script')
  await here.run('jotl compile app.jot -o app.html')
  await expectToCount(pathToFileURL(here.path('app.html')).href)
}

/** `rename` adapts the text of the docs to the packages that are installed alone. */
function babelFolder(project, rename = (text) => text) {
  return project.with({
    'package.json': '{ "type": "module" }',
    'babel.config.cjs': rename(docs.example('babel.md', '// babel.config.cjs')),
    'render.js': `${rename(docs.example('babel.md', 'renderToString'))}console.log(html)`,
    'src/page.jot': ">> script: { import App from './App.jot' }\n>> document:\n> text: &props.name <\n> App <\n<<",
    'src/App.jot': APP,
  })
}

async function babel(project, rename) {
  const here = babelFolder(project, rename)
  for (const line of docs.commands('babel.md', 'npx')) await here.run(line)
  expect(readFile(here.path('out/App.js'))).toContain('delegateEvents(["click"])')
  expect(await here.run('node render.js')).toMatch(/<p>Ada<\/p>.*Pressed 0 times/)
}

function rollupFolder(project, rename = (text) => text) {
  const { 'rollup.config.mjs': config, ...sources } = docs.files('rollup.md', 'rollup.config.mjs', 'src/main.js')
  return project.with({ ...sources, 'rollup.config.mjs': rename(config), 'src/App.jot': APP })
}

async function rollup(project, rename) {
  const here = rollupFolder(project, rename)
  await here.run(`${docs.commands('rollup.md', 'npx')[0]} --failAfterWarnings`)
  writeFiles(here.folder, { 'dist/index.html': htmlFor('main.js') })
  await expectToCount(await serve(here.path('dist')))
}

function viteFolder(project) {
  const sources = docs.files('vite.md', 'vite.config.js', 'src/main.js', 'src/render.js')
  return project.with({ ...sources, 'index.html': htmlFor('/src/main.js'), 'src/App.jot': APP })
}

async function viteBuild(project) {
  const here = viteFolder(project)
  await here.run('vite build')
  await expectToCount(await serve(here.path('dist')))
}

const VITE_SERVER = `
  import { createServer } from 'vite'
  const vite = await (await createServer({ server: { host: '127.0.0.1', port: 0 } })).listen()
  const { render } = await vite.ssrLoadModule('/src/render.js')
  console.log(await render(), 'Listening at', vite.resolvedUrls.local[0])`

async function viteServer(project) {
  const here = viteFolder(project)
  writeFiles(here.folder, { 'server.mjs': VITE_SERVER })
  const server = startNode(['server.mjs'], { cwd: here.folder, env: { NODE_ENV: undefined } })
  const [, url] = await server.waitFor(/Pressed 0 times[^]*Listening at (\S+)/)
  await expectToCount(url)
  await server.stop()
}

const testsFolder = (project, ...names) =>
  project.with(docs.files('testing.md', 'Counter.jot', 'Counter.test.jsx', ...names))

async function jest(project) {
  const [line] = docs.commands('testing.md', 'npx').filter((each) => each.startsWith('jest'))
  expect(await testsFolder(project, 'jest.config.mjs').run(line)).toMatch(/Counter\.jot +\| +[1-9]/)
}

async function vitest(project) {
  const here = testsFolder(project, 'vite.config.js', 'Counter.server.test.js')
  expect(await here.run('vitest run')).toMatch(/Tests +2 passed/)
}

module.exports = {
  APP,
  /** All that the set-ups need, apart from JOTL. */
  PACKAGES: docs.packages('babel.md', 'rollup.md', 'vite.md', 'testing.md'),
  SET_UPS: { command, babel, rollup, viteBuild, viteServer, jest, vitest },
  babelFolder,
  rollupFolder,
  testsFolder,
  viteFolder,
}
