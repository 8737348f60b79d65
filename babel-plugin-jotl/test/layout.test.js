const fc = require('fast-check')
const postcss = require('postcss')
const { nativeRequire } = require('../../test/support/native')
const { describeLayoutAttributes, LAYOUT_ATTRIBUTES } = require('../src/passes/layout/attributes')
const { applyScale } = require('../src/passes/layout/scale')

const { compile } = nativeRequire('babel-plugin-jotl')
const { layoutValue } = nativeRequire('jotl-runtime')

const SCALES = [...LAYOUT_ATTRIBUTES.values()].flatMap(({ sets, marks = {} }) => [...Object.values(sets), marks])
const PIECES = [...'"\'()[]{};<>\\!/*#- \n012.%', 'px', 'sm', 'row', 'true', 'url(', '$&', 'constructor', '</style>']
const values = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((pieces) => pieces.join(''))
const RUNS = { seed: 1, numRuns: 20_000 }

test('a value means the same static and dynamic', () => {
  const agree = (value, scale) => applyScale(value, scale) === layoutValue(value, scale)
  fc.assert(fc.property(values, fc.constantFrom(...SCALES), agree), RUNS)
})

test('no value reaches past its declaration', () => {
  const staysInPlace = (value) => {
    const css = layoutValue(value, { other: '#' }) ?? 'none'
    const seen = []
    postcss.parse(`a{--first:${css};second:"2"}b{third:'3'}`).walkDecls(({ prop }) => void seen.push(prop))
    return seen.join() === '--first,second,third' && !css.includes('<')
  }
  fc.assert(fc.property(values, staysInPlace), RUNS)
})

test('every keyword offered to editors compiles', () => {
  for (const { name, values } of describeLayoutAttributes())
    for (const value of values) {
      const tag = name === 'align' && value === 'justify' ? 'text' : 'stack'
      expect(compile(`> ${tag} [${name}=${value}]: A <`).warnings).toEqual([])
    }
})

test("a responsive id follows the rules and the file's name, not its folder", () => {
  const idOf = (id, cols) => /data-jotl-r=\\?"(\w+)/.exec(compile(`> grid [cols^(500px)=${cols}]: A <`, { id }).code)[1]
  expect(idOf('/one/a.jot', 2)).toBe(idOf('C:\\two\\a.jot', 2))
  expect(new Set([idOf('a.jot', 2), idOf('a.jot', 3), idOf('b.jot', 2)]).size).toBe(3)
})
