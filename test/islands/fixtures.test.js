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

/** A second click makes this page show the source of a function, which minifying changes. */
const SHOWS_ITS_CODE = 'reactivity/assignments'

function isComparable(fixture) {
  if (fixture.has('diagnostics.txt') || fixture.options.generate) return false
  const source = fixture.files
    .filter((name) => name !== 'steps.js')
    .map((name) => fixture.read(name))
    .join('\n')
  return HAS_CONTROL.test(source) && !IS_NOT_REPEATABLE.test(source)
}

// The steps of `fixtures/islands` were written for this very comparison, so they need no second run.
const topics = fs.readdirSync(fromRoot('fixtures')).filter((name) => !['README.md', 'islands'].includes(name))
const cases = topics
  .flatMap((topic) => fs.readdirSync(fromRoot('fixtures', topic)).map((name) => `${topic}/${name}`))
  .map((name) => [name, new Fixture(fromRoot('fixtures', name))])
  .filter(([name, fixture]) => name !== SHOWS_ITS_CODE && isComparable(fixture))

let differential

test.each(cases)('%s', async (_, { id, props, options }) => {
  differential ??= new Differential(await stage(), fromRoot())
  expect((await differential.judgeFile(id, 1, { props, ...options })).message).toBeUndefined()
})
