// A points-to analysis of one page and all that it imports. It finds, for each expression, the objects that it may
// give, and what evaluating it may read, write and call. The order of statements plays no part.
import type * as t from '@babel/types'
import { notesOf } from '../../notes'
import type { Binding, Dependency, PackageTraits, Resolve, SourceModule } from '../module'
import { iterate, load } from './access'
import { invoke } from './calls'
import { Globals } from './globals'
import { DataPath, HeapObject, primitive, solve, VALUE, Values } from './heap'
import { Realm } from './realms'
import { SolidExports, type Environment } from './solid'
import { execute } from './statements'
import { Flag, Step } from './step'

export class Variable extends HeapObject {
  readonly values = this.fields.get(VALUE)
  /** Analyses the function that it names. One that nothing names is never analysed. */
  onUse?: () => void
  flags = 0
  /** How many places name it. */
  uses = 0

  constructor(
    readonly binding: Binding,
    readonly module: SourceModule,
  ) {
    super('variable')
  }

  /** Whether it belongs to a module, a component or a loop's row, and so outlives the statement that declares it. */
  get isStatic(): boolean {
    const { owner, statement, isParameter } = this.binding
    const hasStaticOwner = owner.type === 'Program' || this.module.components.has(owner) || notesOf(owner).renders
    return Boolean(hasStaticOwner && (statement || isParameter))
  }
}

/** An export of a module whose code is not followed. */
export interface External {
  dependency: Exclude<Dependency, SourceModule>
  name: string
}

/** What a name stands for, once imports are followed. A module stands for its namespace. */
export type Target = Variable | External | SourceModule

export const isNamespace = (target: Target): target is SourceModule => 'file' in target

/** Thrown when a page has code that cannot be followed. All of the page's code is then sent. */
export class UnanalysableError extends Error {
  constructor(
    readonly module: SourceModule,
    readonly node: t.Node | undefined,
    readonly reason: string,
  ) {
    super(reason)
  }
}

export class Flow {
  readonly globals = new Globals()
  readonly environment: Environment = {
    meta: new HeapObject('instance'),
    dom: Values.of(this.globals.browser.root),
    thrown: Values.of(new DataPath()),
  }
  /** The step of each expression, statement, attribute and child. That of a function's body is in `bodies`. */
  readonly steps = new Map<t.Node, Step>()
  readonly bodies = new Map<t.Node, Step>()
  /** For each use of a component: its props, and the step that evaluates its children. */
  readonly uses = new Map<t.Node, { props: HeapObject; callees: Values; children?: Step }>()
  /** The expressions that are assigned to, or that are otherwise more than their value. */
  readonly targets = new Set<t.Node>()
  /** The modules that load with the page, in the order in which they run. */
  readonly modules: SourceModule[] = []
  /** The step that runs each module, those of `import()` too. */
  readonly moduleSteps = new Map<SourceModule, Step>()
  readonly pageProps = new DataPath()
  /** Renders the page's component. */
  readonly render = new Step()
  readonly root: Variable
  private readonly variables = new Map<Binding, Variable>()
  private readonly solid = new SolidExports(this.environment)
  private readonly externals = new Map<string, HeapObject>()
  private readonly namespaces = new Map<SourceModule, HeapObject>()

  constructor(
    readonly page: SourceModule,
    readonly resolve: Resolve,
  ) {
    try {
      this.load(page, this.modules)
      const root = this.exportOf(page, 'default')
      if (!(root instanceof Variable)) throw new UnanalysableError(page, undefined, 'it has no component')
      this.root = root
      const [props] = (root.binding.statement as t.FunctionDeclaration).params
      this.variable(page.bindings.get(props)!, page).flags |= Flag.DATA
      invoke(this.render, this.read(this.render, root), [Values.of(this.pageProps)])
    } finally {
      // The queue is shared, and must be empty for the next page even if this one is given up.
      solve()
    }
  }

  /** Analyses a module and its imports, each once, and lists them in `order`. */
  load(module: SourceModule, order: SourceModule[] = []): Step {
    let step = this.moduleSteps.get(module)
    if (step) return step
    if (module.obstacle) throw new UnanalysableError(module, module.obstacle, 'it calls `eval`')
    this.moduleSteps.set(module, (step = new Step()))
    for (const { source, isDynamic } of module.requests) {
      const dependency = isDynamic ? undefined : this.resolve(module, source.value)
      if (dependency?.kind !== 'source') continue
      const imported = this.load(dependency, order)
      if (!this.modules.includes(dependency)) step.link(imported)
    }
    order.push(module)
    for (const node of module.file.program.body) execute(node, { flow: this, module, step })
    return step
  }

  variable(binding: Binding, module: SourceModule): Variable {
    let variable = this.variables.get(binding)
    if (!variable) this.variables.set(binding, (variable = new Variable(binding, module)))
    return variable
  }

  targetOf(binding: Binding, module: SourceModule): Target {
    if (!binding.imported) return this.variable(binding, module)
    const { source, name } = binding.imported
    const target = this.exportOf(this.resolve(module, source), name)
    if (!target) throw new UnanalysableError(module, binding.statement, `it cannot find the export \`${name}\``)
    return target
  }

  exportOf(dependency: Dependency, name: string, seen = new Set<Dependency>()): Target | undefined {
    if (dependency.kind !== 'source') return { dependency, name }
    if (name === '*') return dependency
    const found = dependency.exports.get(name)
    if (found && 'owner' in found) return this.targetOf(found, dependency)
    if (found) return this.exportOf(this.resolve(dependency, found.source), found.name)
    if (name === 'default' || seen.has(dependency)) return undefined
    const stars = dependency.stars.map((source) => this.resolve(dependency, source))
    // A package might have any name, so it is asked last.
    for (const star of stars.toSorted((a, b) => Number(a.kind !== 'source') - Number(b.kind !== 'source'))) {
      const target = this.exportOf(star, name, seen.add(dependency))
      if (target) return target
    }
    return undefined
  }

  exportNames(module: SourceModule, seen = new Set([module])): string[] {
    const starred = module.stars.flatMap((source) => {
      const star = this.resolve(module, source)
      if (star.kind !== 'source') throw new UnanalysableError(module, undefined, `it exports all of \`${source}\``)
      return seen.has(star) ? [] : this.exportNames(star, seen.add(star)).filter((name) => name !== 'default')
    })
    return [...new Set([...module.exports.keys(), ...starred])]
  }

  /** The target that a name stands for. `namespace.name` counts as one name, as does the argument of `useHeadOf`. */
  referenceAt(node: t.Node, module: SourceModule): { binding: Binding; member?: string; target?: Target } | undefined {
    const isMember = node.type === 'MemberExpression' || node.type === 'JSXMemberExpression'
    const isHead = node.type === 'CallExpression' && module.bindings.get(node.callee)?.imported?.name === 'useHeadOf'
    const binding = module.bindings.get(isMember ? node.object : isHead ? node.arguments[0] : node)
    if (!binding) return undefined
    if (!isMember && !isHead) return { binding, target: this.targetOf(binding, module) }
    const namespace = binding.imported && this.targetOf(binding, module)
    if (!namespace || !isNamespace(namespace) || ('computed' in node && node.computed)) return undefined
    const member = isMember ? (node.property as t.Identifier).name : '$head'
    return { binding, member, target: this.exportOf(namespace, member) }
  }

  read(step: Step, target: Target): Values {
    if (target instanceof Variable) {
      target.uses++
      target.onUse?.()
      step.flags |= target.flags
      if (target.isStatic || !target.binding.isConstant) step.reads.add(target.at(VALUE))
      return target.values
    }
    return isNamespace(target) ? Values.of(this.namespaceOf(step, target)) : this.readExternal(step, target)
  }

  private namespaceOf(step: Step, module: SourceModule): HeapObject {
    let namespace = this.namespaces.get(module)
    const isNew = !namespace
    this.namespaces.set(module, (namespace ??= new HeapObject('instance')))
    for (const name of this.exportNames(module)) {
      const target = this.exportOf(module, name)!
      if (!isNew && isNamespace(target)) continue
      const values = this.read(step, target)
      if (isNew) values.flowTo(namespace.fields.get(name))
    }
    return namespace
  }

  readExternal(step: Step, { dependency, name }: External): Values {
    switch (dependency.kind) {
      case 'solid':
        return Values.of(this.solid.read(step, dependency.id, name))
      case 'node':
        step.flags |= Flag.NODE
        return Values.of(this.globals.node.root)
      case 'json': {
        step.flags |= Flag.DATA
        const data = Values.of(this.dataOf(dependency.id))
        if (name !== '*') return name === 'default' ? data : load(step, data, name)
        const namespace = step.allocate('instance')
        data.flowTo(namespace.delegates)
        data.flowTo(namespace.fields.get('default'))
        return Values.of(namespace)
      }
      case 'package': {
        const { traits } = dependency
        if (traits.usesNode) step.flags |= Flag.NODE
        if (traits.usesSolid) return Values.of(this.solid.read(step, dependency.id, '*'))
        const root = this.external(dependency.name, () => realmOf(traits).root)
        return Values.of(root)
      }
      default:
        return primitive()
    }
  }

  /** The modules that first run when this one is imported with `import()`, in their order. */
  loadedWith(module: SourceModule, found = new Set<SourceModule>(this.modules)): SourceModule[] {
    if (found.has(module)) return []
    found.add(module)
    const imported = module.requests.flatMap(({ source, isDynamic }) =>
      isDynamic ? [] : this.resolve(module, source.value),
    )
    return [...imported.flatMap((each) => (each.kind === 'source' ? this.loadedWith(each, found) : [])), module]
  }

  /** A step that goes through the list that `subject` gives. */
  iterationOf(subject: Step | undefined): Step {
    const step = new Step()
    if (subject?.result) iterate(step, subject.result)
    solve()
    return step
  }

  /** A step that sets a context. */
  provisionOf(context: HeapObject): Step {
    const step = new Step()
    step.writes.add(context.at(VALUE))
    return step
  }

  /** The root of a JSON file. */
  dataOf(id: string): HeapObject {
    return this.external(id, () => new DataPath())
  }

  private external(key: string, create: () => HeapObject): HeapObject {
    if (!this.externals.has(key)) this.externals.set(key, create())
    return this.externals.get(key)!
  }
}

/** Many packages that mention the DOM never touch it, so only a call that is made for its effect is taken to. */
function realmOf({ usesNode, usesBrowser, isNondeterministic, isAsynchronous }: PackageTraits): Realm {
  return new Realm({
    flags: usesNode ? Flag.NODE : usesBrowser || isNondeterministic ? Flag.NONDETERMINISTIC : 0,
    flagsForEffect: usesBrowser && !usesNode ? Flag.EFFECT : 0,
    callsBack: usesBrowser || isAsynchronous ? (usesNode ? 'async' : 'later') : undefined,
    isStateless: false,
  })
}
