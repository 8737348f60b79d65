// The compiler and the runtime do not import each other, so each holds its own copy of these rules.
const path = require('node:path')
const { readFile } = require('./support/folders')

const source = (file) => readFile(path.join(__dirname, '..', file))

test.each(['DECLARATION', 'BARE_PROPERTY'])('a literal and a computed style are tested with the same %s', (name) => {
  const patternIn = (file) => new RegExp(`const ${name} =\\s+(/.+)`).exec(source(file))[1]
  expect(patternIn('jotl-runtime/src/markup/styling.ts')).toBe(
    patternIn('babel-plugin-jotl/src/passes/markup/styling.ts'),
  )
})

test('written and spread attributes have the same boolean names', () => {
  const written = /BOOLEAN_ATTRIBUTES = words\(\s*`([^`]+)`/.exec(source('babel-plugin-jotl/src/vocabulary/html.ts'))[1]
  const spread = /const BOOLEAN =\s+\/\^\(\?:([^)]+)\)/.exec(source('jotl-runtime/src/markup/element-props.ts'))[1]
  expect(spread.split('|')).toEqual(written.trim().split(/\s+/))
})
