// A random program: `page.jot`, and the data, modules and components that it imports.
const { Random } = require('../harness/random')
const { block, optional } = require('../harness/source-tree')
const { functionBinding } = require('./declarations')
const { expression, itemData, someTraits } = require('./expressions')
const { documentContent } = require('./markup')
const { CONSTANT, EVERY_EFFECT, MUTATE, READS, READ_STATE, Scope, bindingsFor } = require('./scope')
const { instanceScript, moduleBody, sharedScript } = require('./scripts')

const SOLID_IMPORTS = ['createContext', 'createSignal', 'useContext'].map((name) => ({ from: 'solid-js', name }))
const GENERATED_NAME = /\b[a-z]+\d+\b/gi

const script = (body) => block('>> script: {', body, '}')
const documentOf = (content) => block('>> document:', block('> div:', content, '<'), '<< document')

/** Puts `export` before each top-level declaration, and adds the names that it declares to `names`. */
function exported(node, names) {
  if (Array.isArray(node)) return node.map((child) => exported(child, names))
  if (node?.isOptional) return optional(exported(node.content, names))
  const pattern = typeof node === 'string' && node.match(/^(?:const|let|function|class) (\w+|\[.*?\]|\{.*?\})/)?.[1]
  if (!pattern) return node
  names.push(...pattern.match(GENERATED_NAME))
  return `export ${node}`
}

/** Builds a program one file at a time. Each file may import from those before it. */
class ProgramBuilder {
  constructor(seed) {
    this.random = new Random(seed)
    const hasResources = this.random.chance(0.15)
    this.modules = new Scope({ random: this.random, names: 0, hasResources }, [], [...READS, MUTATE])
    // The server renders again when a resource settles, so a program with resources mutates nothing while it renders.
    this.renderEffects = hasResources ? READS : [...READS, MUTATE]
    this.tree = {}
    this.imports = [...SOLID_IMPORTS]
    this.components = []
  }

  addFile(name, body) {
    this.tree[name] = { imports: [...this.imports], body }
  }

  addJson() {
    const { random, modules } = this
    const name = modules.name('data')
    const data = {
      rows: random.times(2, 4, (index) => itemData(random, index + 1)),
      sizes: random.times(2, 4, () => random.between(0, 9)),
      first: itemData(random, 9),
    }
    this.tree['_data.json'] = { body: JSON.stringify(data) }
    this.imports.push({ from: './_data.json', name, isDefault: true })
    const types = { rows: 'items', sizes: 'numbers', first: 'item' }
    modules.declare(
      ...Object.entries(types).flatMap(([key, type]) => bindingsFor(type, `${name}.${key}`, someTraits(modules))),
    )
  }

  addModule() {
    let file = `_${this.modules.name('module')}.ts`
    const names = []
    this.addFile(file, [exported(moduleBody(this.modules), names), 'export {}'])
    if (this.random.chance(0.3)) {
      const barrel = `_${this.modules.name('barrel')}.ts`
      this.tree[barrel] = { body: `export * from './${file}'` }
      file = barrel
    }
    this.imports.push(...names.map((name) => ({ from: `./${file}`, name })))
  }

  addContext() {
    this.context = this.modules.name('Theme')
    this.addFile(
      '_context.ts',
      `export const ${this.context} = createContext({ name: 'none', read: () => 0, act() {} })`,
    )
    this.imports.push({ from: './_context.ts', name: this.context })
  }

  /** Declares the props in a component's scope, and gives the line that destructures them, if they are. */
  declareProps(scope, props, needs) {
    const isDestructured = props.length > 0 && this.random.chance(0.4)
    for (const { name, type } of props) {
      const code = isDestructured ? name : `props.${name}`
      scope.declare(
        ...(type === 'function'
          ? [functionBinding(code, undefined, EVERY_EFFECT)]
          : bindingsFor(type, code, { needs })),
      )
    }
    return isDestructured && `const { ${props.map(({ name }) => name).join(', ')} } = props`
  }

  consumeContext(scope) {
    if (!this.context || this.random.chance(0.3)) return undefined
    const name = scope.name('theme')
    scope.declare(
      ...bindingsFor('string', `${name}.name`, CONSTANT),
      functionBinding(`${name}.read`, 'number', [READ_STATE]),
      functionBinding(`${name}.act`, undefined, EVERY_EFFECT),
    )
    return optional(`const ${name} = useContext(${this.context})`)
  }

  place(options) {
    return { components: [...this.components], context: this.context, slots: [], ...options }
  }

  component(outer) {
    const { random } = this
    const name = outer.name('Part')
    const mutates = this.renderEffects.includes(MUTATE) && random.chance(0.5)
    const scope = outer.allowing(mutates ? this.renderEffects : READS)
    const propTypes = ['number', 'number', 'string', 'items', 'item', 'function']
    const props = random.times(0, 3, () => ({ name: scope.name('prop'), type: random.pick(propTypes) }))
    const propNeeds = random.pick([[READ_STATE], READS])
    const hasSlots = random.chance(0.6)
    const hasState = random.chance(0.6)
    const body = [
      this.declareProps(scope, props, propNeeds),
      this.consumeContext(scope),
      instanceScript(scope, { hasState, size: 2 }),
    ]
    const slots = hasSlots ? random.pick([['children'], ['children', 'aside']]) : []
    const place = this.place({ depth: 1, slots, isStatic: !hasState && random.chance(0.5) })
    const content = documentContent(scope, place, 3)
    this.components.push({ name, props, propNeeds, hasSlots, mutates })
    return {
      name,
      lines: optional(block(`>> component ${name}:`, [script(body), documentOf(content)], '<< component')),
    }
  }

  addComponentFile() {
    const scope = this.modules.allowing(this.modules.allowed)
    const file = `_${scope.name('parts')}.jot`
    const shared = this.random.chance(0.5) && script(sharedScript(scope))
    const components = this.random.times(1, 2, () => this.component(scope))
    this.addFile(file, [shared, components.map(({ lines }) => lines)])
    this.imports.push(...components.map(({ name }) => ({ from: `./${file}`, name })))
  }

  addPage() {
    const { random } = this
    const scope = this.modules.allowing(this.renderEffects)
    const isTopLevel = random.chance(0.6)
    const body = instanceScript(scope, { isPage: true, isTopLevel, hasState: true, size: 8 })
    const title = expression(scope.allowing(random.pick([[], [READ_STATE]])), 'string', 1)
    const meta = random.chance(0.4) && optional(`>> meta [title={${title}}]`)
    const content = documentContent(scope, this.place({ depth: 2, isPage: true }), 6)
    const page = [
      meta,
      script(body),
      random.chance(0.5) ? documentOf(content) : block('>> document:', content, '<< document'),
    ]
    this.addFile('page.jot', isTopLevel ? page : block('>> component Page:', page, '<< component'))
  }
}

/** The source tree of the program that `seed` names. */
function generateProgram(seed) {
  const builder = new ProgramBuilder(seed)
  const { random } = builder
  if (random.chance(0.4)) builder.addJson()
  if (random.chance(0.25)) builder.addContext()
  random.times(0, random.between(0, 2), () => builder.addModule())
  random.times(0, 2, () => builder.addComponentFile())
  builder.addPage()
  return builder.tree
}

module.exports = { generateProgram }
