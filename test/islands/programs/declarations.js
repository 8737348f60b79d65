// Random declarations of plain JavaScript. Each gives its lines, and adds what it declares to the scope.
const { block } = require('../harness/source-tree')
const { expression, fresh, listView, literal, mutatingNumber, someTraits } = require('./expressions')
const {
  CONSTANT,
  EVERY_EFFECT,
  MUTATE,
  PLAIN,
  READS,
  READ_PLAIN,
  READ_STATE,
  bindingsFor,
  traitsOf,
} = require('./scope')
const { statements } = require('./statements')

const OBJECT_TYPES = ['numbers', 'numbers', 'items', 'items', 'item', 'map', 'set']
const PRIMITIVE_TYPES = ['number', 'number', 'string']
const FUNCTION_EFFECTS = [
  [],
  [READ_STATE],
  READS,
  [READ_PLAIN],
  [READ_PLAIN, MUTATE],
  [READ_PLAIN, MUTATE],
  EVERY_EFFECT,
]

const functionBinding = (code, returns, needs, params = []) => ({ type: 'function', code, params, returns, needs })

function constant(scope, type, value, traits) {
  const name = scope.name(type)
  scope.declare(...bindingsFor(type, name, traits))
  return `const ${name} = ${value}`
}

function primitive(scope) {
  const type = scope.random.pick(PRIMITIVE_TYPES)
  return constant(scope, type, expression(scope, type), CONSTANT)
}

function collection(scope) {
  const type = scope.random.pick(OBJECT_TYPES)
  return constant(scope, type, fresh(scope, type), someTraits(scope))
}

/** A mutating call whose result may never be read. */
function resultOfMutation(scope) {
  const value = scope.allows(MUTATE) && mutatingNumber(scope)
  return value && constant(scope, 'number', value, CONSTANT)
}

function alias(scope) {
  const { random } = scope
  const original = scope.find(random.pick(OBJECT_TYPES))
  if (!original) return undefined
  const { type, code } = original
  const forms = [code, code, `[${code}][0]`, `({ inner: ${code} }).inner`, `${code} ?? ${literal(scope, type)}`]
  if (type === 'numbers' && original.change === MUTATE && scope.allows(MUTATE))
    forms.push(`${code}.sort()`, `${code}.reverse()`)
  return constant(scope, type, random.pick(forms), traitsOf(original))
}

/** A new array, or one element, that shares its items with another array. */
function sharedItems(scope) {
  const view = listView(scope, 'items')
  if (scope.random.chance(0.5))
    return constant(scope, 'item', `${view.code}[0] ?? ${literal(scope, 'item')}`, traitsOf(view))
  return constant(scope, 'items', view.code, traitsOf(view))
}

function destructuring(scope) {
  const [first, second] = [scope.name('part'), scope.name('part')]
  const isArray = scope.random.chance(0.5)
  const source = expression(scope, isArray ? 'numbers' : 'item', 1)
  scope.declare(...bindingsFor('number', first, CONSTANT))
  scope.declare(...(isArray ? bindingsFor('numbers', second, PLAIN) : bindingsFor('string', second, CONSTANT)))
  return isArray
    ? `const [${first} = 0, ...${second}] = ${source}`
    : `const { n: ${first}, label: ${second} } = ${source}`
}

/** The parameters and body of a random function, and the binding that calls it as `code`. */
function functionParts(scope, code, needs = scope.random.pick(FUNCTION_EFFECTS)) {
  const { random } = scope
  const inner = scope.allowing(needs)
  const params = random.times(0, 2, () => {
    const type = random.pick(['number', 'number', 'string', 'numbers', 'item'])
    const isMutated = inner.allows(MUTATE) && !PRIMITIVE_TYPES.includes(type)
    const bindings = bindingsFor(type, scope.name('arg'), isMutated ? PLAIN : CONSTANT)
    inner.declare(...bindings)
    return bindings[0]
  })
  const returns = random.pick(PRIMITIVE_TYPES)
  const body = [statements(inner, 1, 2), `return ${expression(inner.readOnly(), returns)}`]
  return {
    list: params.map((param) => param.code).join(', '),
    body,
    binding: functionBinding(code, returns, needs, params),
  }
}

function helper(scope) {
  const name = scope.name('helper')
  const { list, body, binding } = functionParts(scope, name)
  scope.declare(binding)
  return block(scope.random.pick([`function ${name}(${list}) {`, `const ${name} = (${list}) => {`]), body, '}')
}

/** A getter and a setter for the number in `field`, a getter of anything, and a method, for an object or a class. */
function members(scope, field, separator) {
  const [property, computed, method] = ['level', 'total', 'run'].map((stem) => scope.name(stem))
  const reads = scope.random.pick([[READ_PLAIN], READS])
  const parts = functionParts(scope, method)
  const lines = [
    `get ${property}() { return ${field} }${separator}`,
    `set ${property}(value) { ${field} = value % 40 }${separator}`,
    `get ${computed}() { return ${expression(scope.allowing(reads), 'number')} }${separator}`,
    block(`${method}(${parts.list}) {`, parts.body, `}${separator}`),
  ]
  const bindingsOn = (object) => [
    ...bindingsFor('number', `${object}.${property}`, PLAIN),
    ...bindingsFor('number', `${object}.${computed}`, { needs: reads }),
    { ...parts.binding, code: `${object}.${method}` },
  ]
  return { lines, bindingsOn }
}

/** An object literal, one of whose fields may be an alias of other data. */
function object(scope) {
  const name = scope.name('box')
  const type = scope.random.pick(OBJECT_TYPES)
  const inner = scope.find(type) ?? { code: literal(scope, type), ...PLAIN }
  const fieldsOn = (self) => [
    ...bindingsFor('number', `${self}.count`, PLAIN),
    ...bindingsFor(type, `${self}.inner`, traitsOf(inner)),
  ]
  const fields = [`count: ${expression(scope, 'number', 1)},`, `inner: ${inner.code},`]
  const extra = scope.random.chance(0.5) ? members(scope.with(...fieldsOn('this')), 'this.count', ',') : undefined
  scope.declare(...fieldsOn(name), ...(extra?.bindingsOn(name) ?? []))
  return block(`const ${name} = {`, [fields, extra?.lines], '}')
}

function classWithInstances(scope) {
  const { random } = scope
  let name = scope.name('Tally')
  const field = random.pick(['count', '#count'])
  const listOn = (self) => bindingsFor('numbers', `${self}.list`, PLAIN)
  const own = members(
    scope.with(...listOn('this'), ...bindingsFor('number', `this.${field}`, PLAIN)),
    `this.${field}`,
    '',
  )
  const constructor = block('constructor(list) {', ['this.list = list', `${name}.made++`], '}')
  const lines = [
    block(
      `class ${name} {`,
      ['static made = 0', `${field} = ${literal(scope, 'number')}`, constructor, own.lines],
      '}',
    ),
  ]
  const made = bindingsFor('number', `${name}.made`, PLAIN)
  const layers = [listOn, own.bindingsOn]
  if (random.chance(0.4)) {
    const inherited = [...listOn('this'), ...own.bindingsOn('this'), own.bindingsOn('super').at(-1)]
    const added = members(scope.with(...inherited), 'this.extra', '')
    const parent = name
    name = scope.name('Special')
    lines.push(block(`class ${name} extends ${parent} {`, ['extra = 1', added.lines], '}'))
    layers.push(added.bindingsOn)
  }
  const instances = random.times(1, 2, () => {
    const instance = scope.name('tally')
    const list = scope.find('numbers', ({ change }) => change === MUTATE)?.code ?? literal(scope, 'numbers')
    scope.declare(...layers.flatMap((bindingsOn) => bindingsOn(instance)))
    return `const ${instance} = new ${name}(${list})`
  })
  scope.declare(...made)
  return [...lines, ...instances]
}

/** Two functions that share a variable of the function that made them. */
function closure(scope) {
  const [factory, hidden, name, read, act] = ['makeCounter', 'hidden', 'counter', 'peek', 'step'].map((stem) =>
    scope.name(stem),
  )
  const isDestructured = scope.random.chance(0.5)
  const prefix = isDestructured ? '' : `${name}.`
  const inner = scope.with(...bindingsFor('number', hidden, PLAIN))
  const action = functionParts(inner, prefix + act, [READ_PLAIN, MUTATE])
  const methods = [`${read}: () => ${hidden},`, block(`${act}(${action.list}) {`, [`${hidden}++`, action.body], '},')]
  const start = expression(scope, 'number', 1)
  scope.declare(functionBinding(prefix + read, 'number', [READ_PLAIN]), action.binding)
  return [
    block(`function ${factory}(start) {`, [`let ${hidden} = start`, block('return {', methods, '}')], '}'),
    `const ${isDestructured ? `{ ${read}, ${act} }` : name} = ${factory}(${start})`,
  ]
}

/** An object in which other code keeps an accessor. */
function holder(scope) {
  const { random } = scope
  const name = scope.name('board')
  const other = scope.name('register')
  const [lines, read, keep] = random.pick([
    [[`const ${name} = { read: () => 0 }`], `${name}.read()`, (value) => `${name}.read = ${value}`],
    [[`const ${name} = { read: () => 0 }`], `${name}.read()`, (value) => `Object.assign(${name}, { read: ${value} })`],
    [
      [`const ${name} = { read: () => 0 }`, `const ${other} = ${name}`],
      `${name}.read()`,
      (value) => `${other}.read = ${value}`,
    ],
    [[`const ${name} = new Map()`], `(${name}.get('a')?.() ?? 0)`, (value) => `${name}.set('a', ${value})`],
    [[`const ${name} = [() => 0]`], `${name}.at(-1)()`, (value) => `${name}.push(${value})`],
    [
      [`const ${name} = {}`, `function ${other}(key, read) { ${name}[key] = read }`],
      `(${name}.a?.() ?? 0)`,
      (value) => `${other}('a', ${value})`,
    ],
  ])
  scope.declare(
    { type: 'holder', code: read, keep, needs: READS, change: MUTATE },
    { type: 'number', code: read, needs: READS },
  )
  return lines
}

const KINDS = [
  primitive,
  collection,
  collection,
  resultOfMutation,
  resultOfMutation,
  alias,
  sharedItems,
  destructuring,
  helper,
  helper,
  object,
  classWithInstances,
  closure,
  holder,
]

const declaration = (scope) => scope.random.oneOf(...KINDS.map((declare) => () => declare(scope)))

module.exports = { collection, declaration, functionBinding }
