const path = require('node:path')
const { pathToFileURL } = require('node:url')
const { listFiles } = require('../support/folders')
const { fromRoot } = require('../support/paths')
const { Project, quoted } = require('./support/project')
const { SET_UPS } = require('./support/set-ups')

const global = Project.empty()
const prefix = global.path('prefix')
const isWindows = process.platform === 'win32'

beforeAll(() => global.run(`npm install --global --prefix "${prefix}" ${quoted('jotl')}`))

test('a global install compiles pages in a folder with no node_modules', () =>
  SET_UPS.command(global.using(isWindows ? prefix : path.join(prefix, 'bin'))))

// npm clones the repository, so this sees only what is committed.
test("a git URL gives the tarball's files, and they work", async () => {
  const project = Project.empty()
  await project.run(`npm install "git+${pathToFileURL(fromRoot())}" solid-js@1.9`)
  const contents = (modules) => ['jotl', 'jotl/dist/node_modules'].map((name) => listFiles(path.join(modules, name)))
  expect(contents(project.path('node_modules'))).toEqual(
    contents(path.join(prefix, isWindows ? '' : 'lib', 'node_modules')),
  )
  expect(project.copiesOf('solid-js')).toHaveLength(1)
  await SET_UPS.command(project)
  await SET_UPS.rollup(project)
})
