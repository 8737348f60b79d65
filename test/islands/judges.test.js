// The differential test and the leak test can fail. Here they judge a builder that is wrong on purpose.
const fs = require('node:fs')
const { fromRoot } = require('../support/paths')
const { load, stage } = require('./with-stage')

const { Campaign } = load('./harness/campaign')
const { Differential } = load('./harness/differential')
const { Product } = load('./harness/product')
const { block, optional, printFiles } = load('./harness/source-tree')
const { LeakJudge } = load('./leaks/judge')
const { findLeaks } = load('./leaks/marks')

/** A builder that changes a page's source before it builds it. */
const builderThat = (edit) => ({
  buildPage(file) {
    fs.writeFileSync(file, edit(fs.readFileSync(file, 'utf8')))
    return new Product(fromRoot()).buildPage(file)
  },
})

const QUEUE = {
  'page.jot': {
    body: [
      '>> meta [title=Queue]',
      block(
        '>> script: {',
        ['const queue = [1, 2, 3]', 'let next = signal(0)', optional('queue.shift()'), optional('const spare = 4')],
        '}',
      ),
      block(
        '>> document:',
        [optional('> text: &spare <'), optional('> button [on_press={() => (next = queue[0])}]: &next <')],
        '<< document',
      ),
    ],
  },
}

async function verdictOn(Judge, files, builder) {
  const judge = new Judge(await stage(), fromRoot(), builder)
  const [verdict] = await judge.judge([{ seed: 1, files }], ['page'])
  return verdict
}

describe('the differential test', () => {
  const verdictAfter = (edit) => verdictOn(Differential, printFiles(QUEUE), builderThat(edit))

  test('passes a builder that changes nothing', async () => {
    expect(await verdictAfter((source) => source)).toMatchObject({ kind: 'same' })
  })

  test.each([
    ['a dropped statement', 'queue.shift()', '', 'The DOM differs after step 1'],
    ['another title', 'title=Queue', 'title=Other', 'The DOM differs after step 0'],
    ['an error in a handler', '(next = queue[0])', '(next = queue[0]).no.such', 'The errors differ'],
    ['a build that fails', '&next', '&unknown', 'The build failed'],
  ])('catches %s', async (_, text, replacement, message) => {
    const verdict = await verdictAfter((source) => source.replace(text, replacement))
    expect(verdict).toMatchObject({ kind: 'different', message: expect.stringContaining(message) })
  })

  test('does not blame the builder for a program that fails whole', async () => {
    const files = { 'page.jot': '> button [on_press={() => document.no.such}]: Fail <' }
    expect(await verdictOn(Differential, files)).toMatchObject({ kind: 'invalid' })
  })

  test('shrinks a failing program, and prints it as a fixture', async () => {
    const campaign = new Campaign('islands', await stage(), fromRoot())
    campaign.generate = () => ({ tree: QUEUE })
    campaign.judge.product = builderThat((source) => source.replace('queue.shift()', ''))
    const [verdict] = await campaign.judge.judge([campaign.program(1)], ['page'])
    const fixture = await campaign.explain(verdict)
    expect(fixture).toContain('queue.shift()')
    expect(fixture).not.toContain('spare')
    expect(fixture).toContain(`await controls.nth(0).click()\n  await see.text('body', "2")`)
  })
})

describe('the leak test', () => {
  test('catches a builder that sends every generated site whole', async () => {
    const campaign = new Campaign('leaks', await stage(), fromRoot())
    const judge = new LeakJudge(await stage(), fromRoot())
    judge.product = { buildSite: async () => ({}) }
    judge.compare = (reference) => LeakJudge.prototype.compare.call(judge, reference, reference, 'hydrated.html')
    const verdicts = await judge.judge(
      [1, 2, 3].map((seed) => campaign.program(seed)),
      ['site'],
    )
    expect(verdicts.map(({ kind }) => kind)).toEqual(['leak', 'leak', 'leak'])
  })

  test.each([
    ['a.html', '<p>secret_1_a</p>', ['secret_1_a in a.html']],
    ['a.js', '"SECRET_1_A"', ['SECRET_1_A in a.js']],
    ['a.js', '"static_1_a"', ['static_1_a in a.js']],
    ['a.html', '<script type="application/json">["static_1_a"]</script>', ['static_1_a in a.html']],
    ['a.html', '<p data-props="static_1_a"></p>', ['static_1_a in a.html']],
    ['a.html', '<p>static_1_a</p>', []],
  ])('finds in %s with %s: %j', (name, text, leaks) => {
    expect(findLeaks(1, { [name]: text })).toEqual(leaks)
  })
})
