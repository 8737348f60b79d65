const { readFile } = require('../support/folders')
const { fromRoot } = require('../support/paths')
const { NODE_22, Project, quoted } = require('./support/project')
const { APP, PACKAGES, SET_UPS, babelFolder, rollupFolder, testsFolder, viteFolder } = require('./support/set-ups')

const project = Project.empty()
beforeAll(() => project.run(`npm install ${quoted('jotl')} ${PACKAGES.join(' ')}`))

test('there is one copy of Solid and of the runtime', () => {
  expect(project.copiesOf('solid-js')).toHaveLength(1)
  expect(project.copiesOf('jotl-runtime')).toHaveLength(1)
})

test.each(Object.keys(SET_UPS))('%s works as written', (name) => SET_UPS[name](project))

test.each(['command', 'babel', 'rollup', 'viteBuild', 'jest'])('%s works on Node 22', async (name) => {
  expect(await project.using(NODE_22).run('node --version')).toMatch(/^v22\./)
  await SET_UPS[name](project.using(NODE_22))
})

test('the tools have what they need', async () => {
  const here = project.with({ 'app.jot': APP, 'wrong.jot': '> Repeat [times="many"]: > text: Again < <' })
  await here.run('jotl fmt app.jot')
  await here.run('jotl check app.jot')
  expect((await here.attempt('jotl check wrong.jot')).output).toMatch(/wrong\.jot:1:\d+.*'string'/)
})

test('every entry has types that hold, for import and for require', async () => {
  const entries = Object.entries(require(fromRoot('package.json')).exports)
    .filter(([, target]) => target.import)
    .map(([subpath], index) => `export * as entry${index} from 'jotl${subpath.slice(1)}'\n`)
  const use = `
    import { compile, type Options } from 'jotl'
    import babel from 'jotl/babel'
    import rollup from 'jotl/rollup'
    import 'jotl/styles.css'
    const options: Options = { generate: 'ssr' }
    export const names: string[] = [compile('', options).code, rollup({ jsx: 'preserve' }).name, babel.name]
    // @ts-expect-error
    rollup({ jsx: 'keep' })`
  const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', types: ['node'] }
  const here = project.with({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'imports.mts': entries.join('') + use,
    'requires.cts': use,
  })
  expect(await here.attempt('tsc')).toMatchObject({ failed: false, output: '' })
})

test('a new app installs the JOTL that made it, and builds', async () => {
  const app = Project.empty()
  await project.run(`jotl init "${app.path('app')}" --app`)
  await app.run('cd app && npm install && npm run build')
  expect(readFile(app.path('app/dist/index.html'))).toMatch(/<script[^>]+assets/)
})

describe('with Solid 2', () => {
  const MESSAGE = /JOTL needs Solid 1\.9, but this project has Solid 2\.\S+ Run `(.+)`\./g
  const ADAPTERS = {
    Babel: () => babelFolder(project).attempt('babel src -x .jot -d out'),
    Rollup: () => rollupFolder(project).attempt('rollup -c'),
    Vite: () => viteFolder(project).attempt('vite build'),
    Jest: () => testsFolder(project, 'jest.config.mjs').attempt('jest'),
  }
  // The testing library and Solid's preset would object.
  beforeAll(() => project.run('npm install solid-js@2 --legacy-peer-deps'))

  test.each(Object.keys(ADAPTERS))('%s stops with one message', async (name) => {
    const { failed, output } = await ADAPTERS[name]()
    expect([failed, output.match(MESSAGE)]).toEqual([true, [expect.any(String)]])
    expect(output).not.toMatch(/^\s+at /m)
  })

  test('the command brings its own Solid', () => SET_UPS.command(project))

  test('the command in the message mends it', async () => {
    const [[, mend]] = (await ADAPTERS.Rollup()).output.matchAll(MESSAGE)
    await project.run(mend)
    expect(project.copiesOf('solid-js')).toHaveLength(1)
    await SET_UPS.rollup(project)
  })
})
