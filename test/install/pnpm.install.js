const { PNPM, Project, quoted } = require('./support/project')
const { PACKAGES, SET_UPS } = require('./support/set-ups')

const project = Project.empty()
beforeAll(() => project.run(`${PNPM} add --prefer-offline ${quoted('jotl')} ${PACKAGES.join(' ')}`))

test('there is one copy of Solid', () => {
  expect(project.copiesOf('solid-js')).toHaveLength(1)
})

test.each(Object.keys(SET_UPS))('%s works as written', (name) => SET_UPS[name](project))
