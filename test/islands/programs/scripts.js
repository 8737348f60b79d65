// The scripts of `.jot` files and the bodies of `.ts` modules: declarations, state and effects in a random order.
const { block, optional } = require('../harness/source-tree')
const { collection, declaration, functionBinding } = require('./declarations')
const { expression, fresh, literal } = require('./expressions')
const {
  EVERY_EFFECT,
  MUTATE,
  PLAIN,
  READS,
  READ_PLAIN,
  READ_RESOURCE,
  READ_STATE,
  STATE,
  WRITE_STATE,
  bindingsFor,
  isObjectType,
} = require('./scope')
const { accessor, statement, statements } = require('./statements')

function signal(scope, type = scope.random.pick(['number', 'number', 'string', 'boolean', 'numbers', 'items'])) {
  const name = scope.name('signal')
  const value = fresh(scope, type)
  const assign = (next) => `${name} = ${next}`
  if (isObjectType(type)) {
    // Mutating what a signal holds notifies nobody, so the array is only ever replaced.
    const replace = functionBinding(scope.name('replace'), undefined, [READ_STATE, WRITE_STATE])
    scope.declare({ type, code: `${name}()`, needs: [READ_STATE] }, replace)
    const next = `[...${name}().slice(-2), ${fresh(scope.allowing([READ_STATE]), type === 'items' ? 'item' : 'number')}]`
    return [`let ${name} = signal(${value})`, `function ${replace.code}() { ${assign(next)} }`]
  }
  scope.declare({ type, code: `${name}()`, ...STATE, assign, accessorName: name, bindable: `&${name}` })
  return `let ${name} = signal(${value})`
}

function reactiveLet(scope) {
  const type = scope.random.pick(['number', 'string', 'boolean', 'numbers', 'items', 'item'])
  const name = scope.name('state')
  const value = fresh(scope, type)
  const [binding, ...fields] = bindingsFor(type, name, STATE)
  scope.declare({ ...binding, assign: (next) => `${name} = ${next}`, bindable: `&${name}` }, ...fields)
  return `let ${name} = ${value}`
}

function store(scope) {
  const name = scope.name('store')
  const types = { count: 'number', text: 'string', inner: scope.random.pick(['numbers', 'items', 'item']) }
  const fields = Object.entries(types).map(([key, type]) => `${key}: ${fresh(scope, type)}`)
  const bindings = Object.entries(types).flatMap(([key, type]) => bindingsFor(type, `${name}.${key}`, STATE))
  scope.declare(...bindings.map((binding) => ({ ...binding, bindable: `&${binding.code}` })))
  return `let ${name} = store({ ${fields.join(', ')} })`
}

function memo(scope) {
  const name = scope.name('memo')
  const type = scope.random.pick(['number', 'string', 'boolean'])
  const needs = scope.random.pick([[READ_STATE], READS])
  const value = expression(scope.allowing(needs), type)
  scope.declare({ type, code: `${name}()`, needs, accessorName: name })
  return `let ${name} = memo(() => ${value})`
}

/** An effect writes only a signal of its own, which nothing that it reads can depend on. So it cannot loop. */
function effect(scope, isTopLevel) {
  const name = scope.name('echo')
  const value = expression(scope.allowing(READS), 'number')
  const log = scope.find('numbers', ({ change }) => change === MUTATE)
  const body = [`${name} = ${value}`, log && scope.random.chance(0.3) && optional(`${log.code}[0] = 7`)]
  scope.declare({ type: 'number', code: `${name}()`, needs: READS })
  const watcher = `effect(() => ${value}, (value) => { ${name} = value }, { defer: true })`
  // An effect of a top-level script runs before hydration, which would then start from other values than the HTML has.
  const isDeferred = isTopLevel || scope.random.chance(0.2)
  return [`let ${name} = signal(0)`, optional(isDeferred ? watcher : block('effect(() => {', body, '})'))]
}

/** Only the page writes state when it mounts. A component that did could cause itself to be mounted again. */
function onMount(scope, isPage) {
  const effects = isPage ? EVERY_EFFECT : [...READS, MUTATE]
  return block('on_mount(() => {', statements(scope.allowing(effects), 1, 2), '})')
}

function resource(scope) {
  const name = scope.name('loaded')
  const key = expression(scope.allowing([READ_STATE]), 'number', 1)
  const value = expression(scope.allowing([]), 'number', 1)
  scope.declare({ type: 'number', code: `(${name}() ?? 0)`, needs: [READ_STATE, READ_RESOURCE] })
  return scope.random.chance(0.7)
    ? `let ${name} = resource(() => ${key}, async (key) => key + ${value})`
    : `let ${name} = resource(async () => ${value})`
}

function keepAccessor(scope) {
  const kept = scope.findChangeable('holder')?.keep(accessor(scope))
  return kept && scope.random.pick([kept, `const ${scope.name('kept')} = (${kept})`])
}

const plainCode = (scope) => [
  () => declaration(scope),
  () => declaration(scope),
  () => declaration(scope),
  () => statement(scope),
]

/** The script of a document or a component. `hasState: false` gives one that needs no browser by itself. */
function instanceScript(scope, { isPage, isTopLevel, hasState, size }) {
  const { random, program } = scope
  const stateful = [signal, reactiveLet, store, memo].map((declare) => () => declare(scope))
  const rare = [() => effect(scope, isTopLevel), () => onMount(scope, isPage)]
  const next = () =>
    random.oneOf(
      ...plainCode(scope),
      () => keepAccessor(scope),
      hasState && (() => random.oneOf(...stateful)),
      hasState && (() => random.chance(0.3) && random.oneOf(...rare)),
    )
  return [
    hasState && optional(signal(scope, 'number')),
    isPage && optional(signal(scope, 'string')),
    isPage && optional(collection(scope)),
    random.times(Math.ceil(size / 2), size, () => optional(next())),
    hasState && optional(keepAccessor(scope)),
    program.hasResources && random.chance(0.7) && optional(resource(scope)),
  ]
}

/** The top-level script of a file of components, which all their instances share. */
const sharedScript = (scope) => scope.random.times(1, 3, () => optional(scope.random.oneOf(...plainCode(scope))))

/** A `let` of a module is plain. Importers read it directly, and change it through a function. */
function moduleVariable(scope) {
  const [name, setter] = [scope.name('current'), scope.name('advance')]
  scope.declare({ type: 'number', code: name, needs: PLAIN.needs })
  scope.declare(functionBinding(setter, 'number', [READ_PLAIN, MUTATE], [{ type: 'number' }]))
  return [`let ${name} = ${literal(scope, 'number')}`, `const ${setter} = (by) => (${name} = (${name} + by + 1) % 50)`]
}

function moduleSignal(scope) {
  const [name, setter] = [scope.name('shared'), scope.name('setShared')]
  scope.declare({
    type: 'number',
    code: `${name}()`,
    ...STATE,
    assign: (next) => `${setter}(${next})`,
    accessorName: name,
  })
  return `const [${name}, ${setter}] = createSignal(${literal(scope, 'number')})`
}

function moduleBody(scope) {
  const { random } = scope
  const next = () =>
    random.oneOf(
      ...plainCode(scope),
      () => moduleVariable(scope),
      () => random.chance(0.5) && moduleSignal(scope),
    )
  return random.times(2, 4, () => optional(next()))
}

module.exports = { instanceScript, moduleBody, sharedScript }
