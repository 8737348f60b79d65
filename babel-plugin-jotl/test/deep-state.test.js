/** @jest-environment-options {"customExportConditions": ["browser"]} */
const fc = require('fast-check')
const { createComputed, createRoot } = require('solid-js')
const { nativeRequire } = require('../../test/support/native')

const { compile } = nativeRequire('babel-plugin-jotl')
const babel = nativeRequire('@babel/core')

/** Runs a module in the realm of this test and of the runtime, whose `Object` and `Set` are not Node's own. */
function evaluate(code) {
  const output = babel.transformSync(code, { configFile: false, plugins: ['@babel/plugin-transform-modules-commonjs'] })
  const exported = {}
  new Function('exports', 'require', output.code)(exported, require)
  return exported
}

const run = (script, options) => evaluate(compile(`>> script: {\n${script}\n}`, options).code)

const oneOf = (list) => fc.constantFrom(...list.split(' | '))
const fill = (template, holes) =>
  fc.tuple(...(template.match(/#[A-Z]/g) ?? []).map((hole) => holes[hole[1]])).map((parts) => {
    const rest = [...parts]
    return template.replace(/#[A-Z]/g, () => rest.shift())
  })

const HOLES = {
  O: oneOf('object | object | object.a | object.box | list[0] | map.get("a")'),
  A: oneOf('list | list | object.items | object.recent'),
  K: oneOf('"a" | "b" | "value" | 0 | 3 | "length" | TAG'),
  N: oneOf('0 | 1 | 2 | 5'),
  V: oneOf(
    'undefined | null | 0 | -0 | NaN | 1 | "a" | ROW | FROZEN | list[0] | object.a | object.box | set | day | ' +
      '{ a: 1 } | [1, , ROW] | Object.seal({ a: 1 }) | Object.freeze({ a: { b: 1 } }) | new Set([list[0]])',
  ),
}

const STATEMENTS = `#O[#K] = #V | #O[#K] = #V | #A[#N] = #V | delete #O[#K] | delete #A[#N] | #A.length = #N
  #A.push(#V) | #A.pop() | #A.shift() | #A.unshift(#V) | #A.reverse() | #A.splice(#N, #N, #V) | #A.fill(#V, #N)
  #A.copyWithin(#N, #N) | #A.includes(#V) | #A.indexOf(#V) | #A.lastIndexOf(#V) | #A.constructor.name | #A.push.name
  list = [...list, #V] | list = list.filter((item) => item !== #V) | [...#A].indexOf(#V) | [ROW, FROZEN].includes(#V)
  #V === #V | #O[#K] === #V | Object.is(#O[#K], #V) | #K in #O | Object.hasOwn(#O, #K) | new Map([[ROW, 1]]).get(#V)
  Object.freeze(#O) | Object.seal(#A) | Object.preventExtensions(#O) | Object.isFrozen(#O) | Object.assign(#O, #V)
  Object.defineProperty(#O, #K, { value: #V }) | Object.getOwnPropertyDescriptor(#O, #K) | Object.create(#O)[#K] = #V
  set.add(#V) | set.delete(#V) | set.has(#V) | set.clear() | set = new Set(set) | [...set][0] === #V
  map.set(#V, #V) | map.get(#V) | map.delete(#V) | map.clear() | day.setUTCDate(#N) | new Date(day).getTime()
  number = -number | number *= -1 | number = 0 | (action = () => 1).name`.split(/ \| |\n +/)

const statement = fc.oneof(...STATEMENTS.map((template) => fill(template, HOLES)))

const program = (statements) => `
  const TAG = Symbol.for('tag'), ROW = { b: 1 }, FROZEN = Object.freeze({ b: 2 })
  class LastTwo extends Array { push(item) { if (this.length > 1) this.shift(); return super.push(item) } }
  let object = {
    a: { a: 0 }, items: [1, , 3], recent: new LastTwo(),
    box: { held: 1, get value() { return this.held }, set value(value) { this.held = value ?? 'empty' } },
  }
  let list = [ROW, 2], set = new Set([1]), map = new Map([['a', {}]]), day = new Date(0), number = 0, action = null
  export const state = () => [object, list, set, map, day, number]
  export const steps = [${statements.map((text) => `() => (${text.replace(/^(\{.*?\})/, '($1)')})`).join(',\n')}]`

/** All that a program can learn of a value by reading it, as text. */
function describe(value, above = []) {
  if (typeof value === 'function') return `function ${value.name}`
  if (typeof value !== 'object' || !value) return Object.is(value, -0) ? '-0' : `${typeof value} ${String(value)}`
  if (above.length > 4) return '...'
  const below = (child) => describe(child, [...above, value])
  const isCollection = value instanceof Set || value instanceof Map
  const contents = isCollection ? [value.size, ...value].map(below) : value instanceof Date ? value.getTime() : ''
  const keys = [...Object.keys(value), Symbol.for('tag'), 'length'].filter((key) => key in value)
  return `${value.constructor?.name}(${contents}){${keys.map((key) => `${String(key)}: ${below(value[key])}`)}}`
}

function attempt(step) {
  try {
    return describe(step())
  } catch (error) {
    return error.name
  }
}

test.each(['dom', 'ssr'])('programs over objects, arrays and collections run as plain ones do, for %s', (generate) => {
  const property = fc.property(fc.array(statement, { minLength: 4, maxLength: 14 }), (statements) => {
    const source = program(statements)
    const [plain, compiled] = [evaluate(source), run(source, { generate })]
    let shown
    createRoot(() => createComputed(() => (shown = describe(compiled.state()))))
    plain.steps.forEach((step, index) => {
      expect(attempt(compiled.steps[index])).toBe(attempt(step))
      expect(describe(compiled.state())).toBe(describe(plain.state()))
      // A `Set` or a `Date` is observed for its entries and its time, and not for properties that are put on it.
      const hasExpando = /(Set|Date)\([^{]*\)\{[^}]/.test(describe(plain.state()))
      if (generate === 'dom' && !hasExpando) expect(shown).toBe(describe(plain.state()))
    })
  })
  fc.assert(property, { seed: 11, numRuns: 60 })
})
