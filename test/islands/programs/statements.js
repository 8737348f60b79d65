// Random statements that change something: in a script, a function or a handler.
const { block, optional } = require('../harness/source-tree')
const { KEYS, call, expression, fresh, using } = require('./expressions')
const { CONSTANT, MUTATE, READ_STATE, WRITE_STATE, bindingsFor, traitsOf } = require('./scope')

/** A function that reads state. It reads no plain data, so it can never reach the holder that keeps it. */
function accessor(scope) {
  const reader = scope.allowing([READ_STATE])
  const signal = reader.find('number', ({ accessorName }) => accessorName)
  return signal && scope.random.chance(0.6) ? signal.accessorName : `() => ${expression(reader, 'number', 1)}`
}

/** An expression that is run for its effect. `only` limits it to one of the two effects that change something. */
function change(scope, only) {
  const { random } = scope
  const fits = (binding) => !only || binding.change === only
  const value = (type) => expression(scope.readOnly(), type, 1)
  const copy = (type) => fresh(scope.readOnly(), type)
  const target = (type) => scope.findChangeable(type, fits)
  const assign = (type, build) => {
    const binding = scope.findChangeable(type, (each) => each.assign && fits(each))
    return binding?.assign(build(binding.code))
  }
  const isAction = ({ needs }) => (only ? [only] : [MUTATE, WRITE_STATE]).some((effect) => needs.includes(effect))
  const reorder = () => random.pick(['reverse()', 'shift()', 'splice(1, 1)'])
  return random.oneOf(
    () => assign('number', (code) => `${code} + ${random.between(1, 3)}`),
    () => assign('number', (code) => `(${code} + ${value('number')} + 1) % 50`),
    () =>
      using(
        scope.findChangeable('number', (each) => fits(each) && !each.code.endsWith(')')),
        (code) => `${code}++`,
      ),
    () => assign('string', () => value('string')),
    () => assign('boolean', (code) => `!${code}`),
    () => assign('numbers', (code) => `[...${code}, ${value('number')}].slice(-4)`),
    () => assign('items', () => copy('items')),
    () => using(target('numbers'), (code) => `${code}.${random.pick(['push', 'unshift'])}(${value('number')})`),
    () => using(target('numbers'), (code) => `${code}.${random.pick([reorder(), 'sort((a, b) => a - b)'])}`),
    () => using(target('items'), (code) => `${code}.push(${copy('item')})`),
    () => using(target('items'), (code) => `${code}.${random.pick([reorder(), 'sort((a, b) => a.n - b.n)'])}`),
    () => using(target('items'), (code) => `${code}.forEach((each) => each.n++)`),
    () => using(target('item'), (code) => `Object.assign(${code}, { n: ${value('number')} })`),
    () => using(target('map'), (code) => `${code}.set(${random.pick(KEYS)}, ${value('number')})`),
    () => using(target('set'), (code) => `${code}.${random.pick(['add', 'add', 'delete'])}(${value('number')})`),
    () => target('holder')?.keep(accessor(scope)),
    () => call(scope, isAction, 0),
    () => call(scope, isAction, 0),
  )
}

function loop(scope, depth) {
  const [type, element] = scope.random.pick([
    ['numbers', 'number'],
    ['items', 'item'],
  ])
  const list = scope.find(type)
  if (!list) return undefined
  const name = scope.name('each')
  const inner = scope.with(...bindingsFor(element, name, element === 'item' ? traitsOf(list) : CONSTANT))
  // The loop runs over a copy, because its body may add to the list.
  return block(`for (const ${name} of ${list.code}.slice(0, 2)) {`, statements(inner, 1, 1, depth - 1), '}')
}

function throughAlias(scope, depth) {
  const original = scope.findChangeable(scope.random.pick(['numbers', 'item', 'items', 'map']))
  if (!original) return undefined
  const name = scope.name('same')
  const inner = scope.with(...bindingsFor(original.type, name, traitsOf(original)))
  return [`const ${name} = ${original.code}`, statements(inner, 1, 1, depth - 1)]
}

/** Without semicolons, a line that starts with a bracket would continue the line before it. */
const asStatement = (code) => code && (/^[([`]/.test(code) ? `;${code}` : code)

function statement(scope, depth = 1) {
  const { random } = scope
  if (!scope.allows(MUTATE) && !scope.allows(WRITE_STATE)) return undefined
  if (depth <= 0 || random.chance(0.7)) return asStatement(change(scope))
  return random.oneOf(
    () => block(`if (${expression(scope.readOnly(), 'boolean', 1)}) {`, statements(scope, 1, 2, depth - 1), '}'),
    () => loop(scope, depth),
    () => throughAlias(scope, depth),
  )
}

const statements = (scope, least, most, depth) =>
  scope.random.times(least, most, () => optional(statement(scope, depth)))

module.exports = { accessor, change, statement, statements }
