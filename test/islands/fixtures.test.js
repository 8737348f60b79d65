// The fixture runner compares a page with a browser render only where its steps look. This uses every control, and
// compares all of the DOM after each step.
const fs = require('node:fs')
const { Fixture } = require('../fixtures/runner/fixture')
const { fromRoot } = require('../support/paths')
const { load, stage } = require('./with-stage')

const { Differential } = load('./harness/differential')

const HAS_CONTROL = /\b(?:on_press|on_input|on_change|on_submit|onClick|bind)=/
/** Two runs of a page that waits or draws lots need not agree. */
const IS_NOT_REPEATABLE =
  /setTimeout|setInterval|debounce|throttle|deferred|Date\.now|Date\(\)|random|fetch\(|import\(|Storage/

function isComparable(fixture) {
  // The whole build compiles only `.jot`, `.ts` and JSON, and takes no package but Solid and the runtime.
  if (
    fixture.has('diagnostics.txt') ||
    fixture.options.generate ||
    fixture.files.some((name) => /\.([jt]sx|css)$/.test(name))
  )
    return false
  const source = fixture.files
    .filter((name) => name !== 'steps.js')
    .map((name) => fixture.read(name))
    .join('\n')
  return HAS_CONTROL.test(source) && !IS_NOT_REPEATABLE.test(source)
}

const topics = fs.readdirSync(fromRoot('fixtures')).filter((name) => name !== 'README.md')
const cases = topics
  .flatMap((topic) => fs.readdirSync(fromRoot('fixtures', topic)).map((name) => `${topic}/${name}`))
  .map((name) => [name, new Fixture(fromRoot('fixtures', name))])
  .filter(([, fixture]) => isComparable(fixture))

let differential

test.each(cases)('%s', async (_, { id, props, options }) => {
  differential ??= new Differential(await stage(), fromRoot())
  expect((await differential.judgeFile(id, 1, { props, ...options })).message).toBeUndefined()
})
