// Babel 8 and Rollup 5, which need Node 22.
const { readFile } = require('../support/folders')
const { NODE_22, Project, quoted } = require('./support/project')
const { APP, SET_UPS } = require('./support/set-ups')

const project = Project.empty().using(NODE_22)
beforeAll(() => project.run(`npm install ${quoted('jotl')} solid-js@1.9 rollup@5 @babel/core@8 @babel/cli@8`))

test('Rollup 5 bundles an app', async () => {
  expect(await project.run('rollup --version')).toMatch(/ v5\./)
  await SET_UPS.rollup(project)
})

/** Stands for any plugin that asks Babel for a new name. */
const NAMING_PLUGIN = `() => ({
  visitor: { Program: { exit: (path) => path.scope.push({ id: path.scope.generateUidIdentifier('added') }) } },
})`

test('Babel 8 gives JSX', async () => {
  expect(await project.run('babel --version')).toMatch(/@babel\/core 8\./)
  const here = project.with({
    'babel.config.mjs': `export default { plugins: ['jotl/babel', ${NAMING_PLUGIN}] }`,
    'src/App.jot': APP,
    'src/Typed.jot':
      ">> script: {\nconst big: bigint = 1n\nconst load = () => import('./App.jot')\n}\n>> document:\n> text: &big <\n<<",
  })
  await here.run('babel src -x .jot -d out --source-maps')
  expect(readFile(here.path('out/App.js'))).toMatch(/var _added[^]*<button onClick=/)
  expect(readFile(here.path('out/Typed.js'))).toMatch(/const big = 1n[^]*import\(["']\.\/App\.js["']\)/)
  expect(JSON.parse(readFile(here.path('out/App.js.map'))).sources).toEqual(['../src/App.jot'])
})
