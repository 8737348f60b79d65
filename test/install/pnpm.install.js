const { NODE_22, PNPM, Project, quoted } = require('./support/project')
const { PACKAGES, SET_UPS } = require('./support/set-ups')

// Unlike npm, pnpm takes the newest Rollup and Vitest whatever Node they need.
const project = Project.empty().using(NODE_22)
beforeAll(() => project.run(`${PNPM} add --prefer-offline ${quoted('jotl')} ${PACKAGES.join(' ')}`))

test('there is one copy of Solid', () => {
  expect(project.copiesOf('solid-js')).toHaveLength(1)
})

test.each(Object.keys(SET_UPS))('%s works as written', (name) => SET_UPS[name](project))
