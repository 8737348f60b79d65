// Formatting is idempotent, keeps every comment and never changes the page, for all fixtures and generated documents.
const fc = require('fast-check')
const { anyDocument, dynamicDocument } = require('../../test/support/documents')
const { bodyOf } = require('../../test/support/dom')
const { listFiles, readFile, tempProject } = require('../../test/support/folders')
const { nativeRequire } = require('../../test/support/native')
const { fromRoot } = require('../../test/support/paths')
const { hostileDocument } = require('./support/hostile-documents')
const { commentsOf, errorsOf, outcomeOf } = require('./support/outcome')

const { renderPage } = nativeRequire('jotl')
const { format } = nativeRequire('jotl-language/format')

const SEED = 20
const styles = fc.record({
  printWidth: fc.constantFrom(1, 24, 50, 80, 120),
  tabWidth: fc.constantFrom(2, 4),
  useTabs: fc.boolean(),
  semi: fc.boolean(),
  singleQuote: fc.boolean(),
})

async function expectFaithful(source, options) {
  const formatted = await format(source, options)
  expect(outcomeOf(formatted)).toEqual(outcomeOf(source))
  expect(commentsOf(formatted)).toEqual(commentsOf(source))
  expect(await format(formatted, options)).toBe(formatted)
}

describe('fixtures', () => {
  const names = listFiles(fromRoot('fixtures')).filter((name) => name.endsWith('.jot'))
  const sampled = fc.sample(styles, { seed: SEED, numRuns: names.length })

  test.each(names.map((name, index) => [name, sampled[index]]))('%s', async (name, options) => {
    const source = readFile(fromRoot('fixtures', name))
    if (errorsOf(source).length === 0) await expectFaithful(source, options)
    else await expect(format(source, options)).rejects.toMatchObject({ name: 'CompileError' })
  })
})

test('generated documents', () =>
  fc.assert(fc.asyncProperty(anyDocument, styles, expectFaithful), { seed: SEED, numRuns: 60 }))

test('documents made of sigils and of text that looks like them', () => {
  const valid = hostileDocument.filter((source) => errorsOf(source).length === 0)
  return fc.assert(fc.asyncProperty(valid, styles, expectFaithful), { seed: SEED, numRuns: 300 })
})

test('the indentation of the source makes no difference', () => {
  const plain = anyDocument.filter((source) => !/```|> pre/.test(source))
  const sameWithout = async (source) => expect(await format(source.replace(/^[ \t]+/gm, ''))).toBe(await format(source))
  return fc.assert(fc.asyncProperty(plain, sameWithout), { seed: SEED, numRuns: 30 })
})

test('a page with a script renders as it did', async () => {
  const id = `${tempProject()}/page.jot`
  const render = async (source) => bodyOf((await renderPage(source, { id })).html)
  for (const source of fc.sample(dynamicDocument, { seed: SEED, numRuns: 3 })) {
    expect(await render(await format(source, { printWidth: 40 }))).toBe(await render(source))
  }
})
