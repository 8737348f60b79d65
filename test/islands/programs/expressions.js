// Random expressions of a given type. None can throw, and none can make a value grow without bound.
const { CONSTANT, MUTATE, PLAIN, READ_PLAIN, bindingsFor, isObjectType, traitsOf } = require('./scope')

const WORDS = ['ash', 'birch', 'cedar', 'elm', 'fir', 'hazel', 'oak', 'pine', 'rowan', 'yew']
const KEYS = ["'a'", "'b'", "'c'"]

const itemData = (random, id) => ({ id, label: random.pick(WORDS), n: random.between(0, 9) })

const LITERALS = {
  number: (random) => `${random.between(0, 9)}`,
  string: (random) => `'${random.pick(WORDS)}'`,
  boolean: (random) => `${random.chance(0.6)}`,
  numbers: (random) => `[${random.times(2, 4, () => random.between(0, 9)).join(', ')}]`,
  item: (random, id = random.between(10, 99)) =>
    `{ id: ${id}, label: ${LITERALS.string(random)}, n: ${LITERALS.number(random)} }`,
  items: (random) => `[${random.times(2, 3, (index) => LITERALS.item(random, index + 1)).join(', ')}]`,
  map: (random) => `new Map([['a', ${LITERALS.number(random)}]])`,
  set: (random) => `new Set(${LITERALS.numbers(random)})`,
}

const literal = (scope, type) => LITERALS[type](scope.random)

/** Gives `build(code)` for a binding, or nothing if there is no binding. */
const using = (binding, build) => binding && build(binding.code)

/** An arrow function from one value to another, as `map` and `filter` take. */
function callback(scope, from, to, depth) {
  const name = scope.name(from === 'item' ? 'item' : 'value')
  const inner = scope.readOnly().with(...bindingsFor(from, name, CONSTANT))
  const own = from === 'item' ? `${name}.n` : name
  const other = expression(inner, 'number', depth)
  return to === 'boolean' ? `(${name}) => ${own} % 3 !== ${other} % 3` : `(${name}) => ${own} + ${other}`
}

/** A call of some function in scope that `accepts`. A parameter that the function mutates gets plain data. */
function call(scope, accepts, depth = 1) {
  const target = scope.find('function', accepts)
  if (!target) return undefined
  const values = target.params.map(({ type, change }) =>
    change
      ? (scope.find(type, (each) => each.change === MUTATE)?.code ?? literal(scope, type))
      : expression(scope, type, depth),
  )
  return `${target.code}(${values.join(', ')})`
}

/** A call or an assignment that changes plain data and gives a number. */
function mutatingNumber(scope) {
  const { random } = scope
  const plain = (type) => scope.findChangeable(type, ({ change }) => change === MUTATE)
  return random.oneOf(
    () => using(plain('number'), (code) => random.pick([`(++${code})`, `(${code}++)`, `(${code} += 2)`])),
    () => using(plain('numbers'), (code) => `(${code}.${random.pick(['shift', 'pop'])}() ?? 0)`),
    () => using(plain('numbers'), (code) => `${code}.push(${expression(scope.readOnly(), 'number', 0)})`),
    () => using(plain('numbers'), (code) => `(${code}.${random.pick(['reverse()', 'sort((a, b) => b - a)'])}[0] ?? 0)`),
    () => using(plain('items'), (code) => `(${code}.${random.pick(['pop()', 'reverse()[0]'])}?.n ?? 0)`),
    () => using(plain('map'), (code) => `${code}.set(${random.pick(KEYS)}, ${literal(scope, 'number')}).size`),
    () => using(plain('set'), (code) => `${code}.add(${literal(scope, 'number')}).size`),
    () => using(plain('item'), (code) => `Object.assign(${code}, { n: ${literal(scope, 'number')} }).id`),
    () => call(scope, ({ returns, needs }) => returns === 'number' && needs.includes(MUTATE), 0),
  )
}

/** For each type, the ways to make it from smaller expressions. Each of an object type gives a new object. */
const COMPOUNDS = {
  number: (scope, part, depth) => [
    () => `(${part('number')} ${scope.random.pick(['+', '+', '-'])} ${part('number')})`,
    () => `((${part('number')} * ${part('number')}) % 97)`,
    () => `Math.max(${part('number')}, ...${part('numbers')})`,
    () => `${part(scope.random.pick(['numbers', 'items', 'string']))}.length`,
    () => using(scope.find('numbers'), (code) => `(${code}${scope.random.pick(['[0]', '[1]', '.at(-1)'])} ?? 0)`),
    () => using(scope.find('numbers'), (code) => `${code}.reduce((sum, each) => sum + each, 0)`),
    () => using(scope.find('items'), (code) => `(${code}.find(${callback(scope, 'item', 'boolean', depth)})?.n ?? 0)`),
    () => using(scope.find('map'), (code) => `(${code}.get(${scope.random.pick(KEYS)}) ?? ${code}.size)`),
    () => using(scope.find('set'), (code) => `${code}.size`),
    () => scope.find('holder')?.code,
    () => scope.allows(MUTATE) && mutatingNumber(scope),
  ],
  string: (scope, part) => [
    () => `\`\${${part('string')}}-\${${part('number')}}\`.slice(-12)`,
    () => `String(${part('number')})`,
    () => `${part('string')}.toUpperCase()`,
    () => `${part('numbers')}.join('.')`,
    () => using(scope.find('items'), (code) => `${code}.map(({ label, n }) => label[0] + n).join()`),
    () => using(scope.find('items'), (code) => `(${code}[0]?.label ?? 'none')`),
    () => using(scope.find('item'), (code) => `Object.values(${code}).join('/').slice(-12)`),
    () => using(scope.find('map'), (code) => `[...${code}].join(';')`),
  ],
  boolean: (scope, part) => [
    () => `(${part('number')} % 2 === 0)`,
    () => `(${part('number')} ${scope.random.pick(['<', '>=', '!=='])} ${part('number')})`,
    () => `(${part('boolean')} ${scope.random.pick(['&&', '||'])} !${part('boolean')})`,
    () => using(scope.find('numbers'), (code) => `${code}.includes(${part('number')})`),
    () => using(scope.find('set'), (code) => `${code}.has(${part('number')})`),
  ],
  numbers: (scope, part, depth) => [
    () => `[${part('number')}, ${part('number')}]`,
    () => `[...${part('numbers')}, ${part('number')}].slice(-4)`,
    () => `${part('numbers')}.map(${callback(scope, 'number', 'number', depth)})`,
    () => `${part('numbers')}.filter(${callback(scope, 'number', 'boolean', depth)})`,
    () => using(scope.find('items'), (code) => `${code}.map(${callback(scope, 'item', 'number', depth)})`),
    () => using(scope.find('map'), (code) => `[...${code}.values()]`),
    () => using(scope.find('set'), (code) => `Array.from(${code})`),
  ],
  item: (scope, part) => [
    () => `({ id: ${scope.random.between(10, 99)}, label: ${part('string')}, n: ${part('number')} })`,
    () => `({ ...${part('item')}, n: ${part('number')} })`,
  ],
  items: (scope, part) => [
    () => `${part('items')}.map((each) => ({ ...each, n: each.n + 1 }))`,
    () => `${part('numbers')}.map((n, id) => ({ id, label: ${literal(scope, 'string')}, n }))`,
  ],
  map: (scope, part) => [() => `new Map(${part('items')}.map(({ label, n }) => [label, n]))`],
  set: (scope, part) => [() => `new Set(${part('numbers')})`],
}

function compound(scope, type, depth) {
  const part = (partType) => expression(scope, partType, depth - 1)
  return scope.random.oneOf(...COMPOUNDS[type](scope, part, depth - 1))
}

function expression(scope, type, depth = 2) {
  const { random } = scope
  const variable = () => scope.find(type)?.code
  const called = () => call(scope, ({ returns }) => returns === type, depth - 1)
  if (depth < 0) return variable() ?? literal(scope, type)
  if (depth === 0) return random.oneOf(variable, variable, called) ?? compound(scope, type, 0)
  const part = (partType) => expression(scope, partType, depth - 1)
  const composed = () => compound(scope, type, depth)
  const conditional = () => random.chance(0.3) && `(${part('boolean')} ? ${part(type)} : ${part(type)})`
  return random.oneOf(variable, variable, called, called, composed, composed, composed, conditional)
}

/** A value that shares no object with another, so that plain data and reactive state stay apart. */
function fresh(scope, type, depth = 1) {
  if (scope.random.chance(0.4)) return literal(scope, type)
  return isObjectType(type) ? compound(scope, type, depth) : expression(scope, type, depth)
}

/** An array, as a binding, whose elements may be those of an array in scope. */
function listView(scope, type) {
  const source = scope.find(type)
  if (!source) return { code: literal(scope, type), ...CONSTANT }
  const element = type === 'items' ? 'item' : 'number'
  const code = scope.random.oneOf(
    () => source.code,
    () => `${source.code}.slice(0, 3)`,
    () => `[...${source.code}].reverse()`,
    () => `${source.code}.filter(${callback(scope, element, 'boolean', 0)})`,
  )
  return { code, ...traitsOf(source), isCopy: code !== source.code }
}

/** Whether new data is to be mutated later. Data that is not gives the builder something to leave out. */
const someTraits = (scope) => (scope.allows(READ_PLAIN) && scope.random.chance(0.7) ? PLAIN : CONSTANT)

module.exports = { KEYS, call, expression, fresh, itemData, listView, literal, mutatingNumber, someTraits, using }
