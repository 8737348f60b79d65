/** @jest-environment-options {"customExportConditions": ["browser"]} */
const fc = require('fast-check')
const { createComputed, createRoot } = require('solid-js')
const { nativeRequire } = require('../../test/support/native')
const { evaluate } = require('./support/evaluate')

const { compile } = nativeRequire('babel-plugin-jotl')

const run = (script, options) => evaluate(compile(`>> script: {\n${script}\n}`, options).code)

const OPERATORS = ['=', '+=', '-=', '*=', '**=', '%=', '<<=', '|=', '&&=', '||=', '??=']
const LITERALS = ['0', '1', '3', '"2"', '""', 'null', 'undefined', 'true', 'action']

const name = fc.constantFrom('a', 'b', 'c')
const join = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''))

// `READ` follows each read of a variable: nothing for a `let`, and a call for a signal.
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(fc.constantFrom(...LITERALS), join(name, 'READ')),
    join('(', name, ' ', fc.constantFrom(...OPERATORS), ' ', tie('expression'), ')'),
    join('(', name, fc.constantFrom('++', '--'), ')'),
    join('(', fc.constantFrom('++', '--'), name, ')'),
    join('(', tie('expression'), fc.constantFrom(' + ', ' && ', ' ?? ', ', '), tie('expression'), ')'),
    join(
      '([',
      name,
      ', ',
      name,
      ' = ',
      tie('expression'),
      '] = [',
      tie('expression'),
      ', ',
      tie('expression'),
      '])[0]',
    ),
    join('({ ', name, ' } = { a: ', tie('expression'), ', b: 1 }).a'),
    join('(await ', tie('expression'), ')'),
    join('log(', tie('expression'), ')'),
  ),
}))

const statement = fc.oneof(
  join('log(', expression, ')'),
  expression,
  join('for (', name, ' of [', expression, ', 2]) log(', expression, ')'),
  join('{ let ', name, ' = 7; log(', 'a', 'SHADOW) }').map((text) => text.replace('aSHADOW', `${text[6]}++`)),
)

function program(statements, declare, read) {
  return `
    let a = ${declare('1')}, b = ${declare('"5"')}, c = ${declare('null')}
    const action = () => 'called'
    export async function main() {
      const seen = []
      const log = (value) => (seen.push(typeof value === 'function' ? 'function' : value), value)
      ;${[...statements, 'log(aREAD), log(bREAD), log(cREAD)'].join(';\n').replaceAll('READ', read)}
      return seen.map((value) => (typeof value === 'string' ? value.replace(/\\s|"|'/g, '') : value))
    }`
}

test.each(['dom', 'ssr'])('assignments give what they give with plain variables, for %s', async (generate) => {
  const property = fc.asyncProperty(fc.array(statement, { minLength: 1, maxLength: 6 }), async (statements) => {
    const plain = program(statements, String, '')
    const signals = program(statements, (value) => `signal(${value})`, '()')
    const expected = await evaluate(plain).main()
    expect(await run(plain, { generate }).main()).toEqual(expected)
    expect(await run(signals, { generate }).main()).toEqual(expected)
  })
  await fc.assert(property, { seed: 20, numRuns: 100 })
})

test('a BigInt counts', () => {
  const { main } = run('let n = 1n\nexport const main = () => [n++, ++n, n--, n]')
  expect(main().map(String)).toEqual(['1', '3', '3', '2'])
})

test('the read inside an assignment subscribes to nothing', () => {
  const { count, reset } = run(`
    let n = signal(0)
    export const count = () => { n++; n += 1; n ||= 1; return [n--] }
    export const reset = () => { n = 50 }`)
  const counted = jest.fn(count)
  createRoot(() => createComputed(counted))
  reset()
  expect(counted).toHaveBeenCalledTimes(1)
})

test('a module exports its state, and not the setters', () => {
  const exported = run('export let n = 0, fixed = 1\nexport const bump = () => n++')
  exported.bump()
  expect(Object.keys(exported).sort()).toEqual(['bump', 'fixed', 'n'])
  expect([exported.n(), exported.fixed]).toEqual([1, 1])
})
