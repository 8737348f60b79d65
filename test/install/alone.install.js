const { readFile } = require('../support/folders')
const { Project, quoted } = require('./support/project')
const { SET_UPS } = require('./support/set-ups')

const NAMES = {
  'jotl/babel': 'babel-plugin-jotl',
  'jotl/rollup': 'rollup-plugin-jotl',
  'jotl/server': 'jotl-runtime/server',
}
const rename = (text) => text.replace(/jotl\/\w+/g, (name) => NAMES[name])

/** The packages with `jotl` in their names that npm has installed. */
function installedIn(project) {
  const places = Object.keys(JSON.parse(readFile(project.path('package-lock.json'))).packages)
  return places.filter((place) => place.includes('jotl')).map((place) => place.replace('node_modules/', ''))
}

const rollupProject = Project.empty()

test('rollup-plugin-jotl works with none of our other packages', async () => {
  await rollupProject.run(`npm install ${quoted('rollup-plugin-jotl')} solid-js@1.9 rollup@4`)
  expect(installedIn(rollupProject)).toEqual(['rollup-plugin-jotl'])
  await SET_UPS.rollup(rollupProject, rename)
})

test('rollup-plugin-jotl works beside the other two', async () => {
  const all = ['babel-plugin-jotl', 'jotl-runtime', 'rollup-plugin-jotl']
  await rollupProject.run(`npm install ${all.map(quoted).join(' ')} solid-js@1.9 rollup@4`)
  expect(installedIn(rollupProject)).toEqual(all)
  expect(rollupProject.copiesOf('solid-js')).toHaveLength(1)
  await SET_UPS.rollup(rollupProject, rename)
})

test('babel-plugin-jotl works with jotl-runtime', async () => {
  const project = Project.empty()
  const others = 'solid-js@1.9 @babel/core@7 @babel/cli@7 babel-preset-solid@1.9'
  await project.run(`npm install ${quoted('babel-plugin-jotl')} ${quoted('jotl-runtime')} ${others}`)
  expect(installedIn(project)).toEqual(['babel-plugin-jotl', 'jotl-runtime'])
  await SET_UPS.babel(project, rename)
})
