// Loads the bundle's modules so that each page finds them as it would if it were built alone.
//
// A module runs once. For a later page, the changes that it made to other modules' data are replayed instead. The one
// exception is a module whose imported data another module has changed first, for this page but not for the earlier
// one: it would have computed something else, so it runs again.
import { staticImportsOf, type Body, type BundledModule, type DefineModule } from './bundle-modules'
import { cellFrom, type Cell } from './cells'
import { Journal, type Owner, type Patch } from './journal'

interface Module extends BundledModule {
  body: Body
  evaluate: Parameters<DefineModule>[1]
  /** Whether its data is put back after each page. A package's is not, since it may hold caches and connections. */
  isIsolated: boolean
  imports?: Module[]
  /** By the context that each ran in. */
  runs: Map<string, Run>
  /** The run whose values its variables hold. */
  latest?: Run
}

/** One execution of a module's body, or without a module, of a page. */
interface Run extends Owner {
  id: number
  module?: Module
  /** Set once its imports are loaded and its own code starts. */
  context?: string
  /** What its own code did: the modules that it loaded with `import()`, and the changes that it made. */
  steps: (Module | Patch)[]
  /** Puts its values into the module's variables. */
  bind?: () => void
  /** What it and its imports recorded for islands, which a later page needs too. */
  records?: Records
  failure?: { error: unknown }
}

/** A module that the current page has loaded, or is loading. */
interface Activation {
  run?: Run
  promise?: Promise<void>
  isPending: boolean
  failure?: { error: unknown }
}

type Records = Map<string, unknown>

export interface Checkpoint {
  modules: number
  patches: number
}

const START: Checkpoint = { modules: 0, patches: 0 }

export class ModuleLoader {
  private readonly modules = new Map<string, Module>()
  private readonly journal = new Journal()
  private readonly active = new Map<Module, Activation>()
  /** The runs that are under way, innermost last. */
  private running: Run[] = []
  private runs = 0
  private page = this.newRun()
  private pageFile?: string
  private mayMutate = false
  private records: Records = new Map()

  constructor(
    private readonly bundled: Map<string, BundledModule>,
    private readonly isolated: Set<string>,
  ) {}

  readonly define: DefineModule = (named, evaluate) => {
    const [[name, body]] = Object.entries(named)
    const bundled = this.bundled.get(name)
    if (!bundled) throw new Error(`JOTL cannot find the module ${name} in what esbuild printed.`)
    const module: Module = { ...bundled, body, evaluate, isIsolated: this.isolated.has(bundled.file), runs: new Map() }
    this.modules.set(module.initName, module)
    return () => this.load(module)
  }

  /** The files whose top-level code is running. */
  loadingFiles(): string[] {
    return this.running.flatMap(({ module, context }) => (module && context !== undefined ? module.file : []))
  }

  /** Undoes all that the last page did. Unless `mayMutate`, this page's own code is trusted to change nothing. */
  startPage(file: string, mayMutate: boolean, records: Records): void {
    this.records = records
    this.rewind(START)
    this.page = this.newRun()
    this.running = []
    this.pageFile = file
    this.mayMutate = mayMutate
  }

  /** To be called once the page's module is loaded, before any function of it is called. */
  enterPage(): void {
    this.journal.settle()
    this.page.context = ''
    this.running = [this.page]
  }

  /** The present state, to come back to. `values` are more data that is to be put back with it. */
  checkpoint(values: unknown[]): Checkpoint {
    this.commit(this.page)
    if (this.mayMutate) this.journal.trackValues(values, this.page)
    return { modules: this.active.size, patches: this.journal.depth }
  }

  rewind({ modules, patches }: Checkpoint): void {
    if (this.mayMutate) this.journal.revert(this.owners())
    for (const module of [...this.active.keys()].slice(modules)) this.active.delete(module)
    this.journal.depth = patches
    if (modules > 0) this.journal.settle()
  }

  private load(module: Module): Promise<void> | void {
    const known = this.active.get(module)
    if (known?.failure && !known.promise) throw known.failure.error
    if (known) return known.promise

    const caller = this.running.at(-1)
    const isDynamic = caller?.context !== undefined
    if (isDynamic) {
      this.commit(caller)
      caller.steps.push(module)
    }
    const activation: Activation = { isPending: true }
    this.active.set(module, activation)
    const finish = (): void => {
      activation.isPending = false
      if (isDynamic) this.journal.settle()
      this.startOwnCode()
    }
    const work = notingFailure(this.activate(module, activation), activation)
    if (module.isAsync) return (activation.promise = runAsync(work).finally(finish))
    try {
      for (const promise of work) promise.catch(() => {})
    } finally {
      finish()
    }
  }

  /** Runs or replays a module. It yields each promise to wait for, so that it serves async modules and others alike. */
  private *activate(module: Module, activation: Activation): Work {
    if (module.runs.size > 0) {
      const replaying = this.newRun()
      this.running.push(replaying)
      try {
        for (const imported of this.importsOf(module)) yield* waitFor(this.load(imported))
        activation.run = module.runs.get(this.contextOf(module))
        if (activation.run) return yield* this.replay(activation.run)
      } finally {
        this.leave(replaying)
      }
    }
    yield* this.execute(module, (activation.run = this.newRun(module)))
  }

  private *replay(run: Run): Work {
    if (run.module!.latest !== run) {
      this.journal.settle()
      run.module!.latest = run
      run.bind?.()
    }
    for (const [cut, value] of run.records ?? []) if (!this.records.has(cut)) this.records.set(cut, value)
    for (const step of run.steps) {
      if ('changes' in step) this.journal.apply(step)
      else yield* ignoringFailure(() => this.load(step))
    }
    if (run.failure) throw run.failure.error
  }

  private *execute(module: Module, run: Run): Work {
    // A patch to the variables of an earlier run must be undone before they are assigned again.
    if (module.latest) this.journal.settle()
    module.latest = run
    const recordedBefore = this.records.size
    this.running.push(run)
    this.startOwnCode()
    try {
      yield* waitFor(module.body())
    } catch (error) {
      run.failure = { error }
      throw error
    } finally {
      this.leave(run)
      // A module whose import failed has not run, and that import fails again for the next page.
      if (run.context !== undefined) {
        module.runs.set(run.context, run)
        run.records = new Map([...this.records].slice(recordedBefore))
        this.commit(run)
        if (module.isIsolated) this.trackVariables(module, run)
      }
    }
  }

  /** A body loads its imports and goes straight on, so its own code starts when the last of them is loaded. */
  private startOwnCode(): void {
    for (const run of this.running) {
      if (!run.module || run.context !== undefined) continue
      const isLoaded = (imported: Module): boolean => {
        const activation = this.active.get(imported)
        return activation !== undefined && !activation.failure
      }
      const isInnermost = run === this.running.at(-1)
      if (!isInnermost || !this.importsOf(run.module).every(isLoaded)) continue
      this.journal.settle()
      run.context = this.contextOf(run.module)
    }
  }

  /** Names all that has happened, on this page, to the data that a module can reach through its imports. */
  private contextOf(module: Module): string {
    if (!module.isIsolated) return ''
    const reached = new Set([module])
    for (const each of reached) for (const imported of this.importsOf(each)) reached.add(imported)
    reached.delete(module)
    const runs = new Set<Owner>()
    const reruns: number[] = []
    for (const each of reached) {
      const { run, isPending } = this.active.get(each) ?? {}
      if (!run || isPending) continue
      runs.add(run)
      const [first] = each.runs.values()
      if (run !== first) reruns.push(run.id)
    }
    const patches = this.journal.current().filter(({ owners }) => [...owners].some((owner) => runs.has(owner)))
    return `${reruns} ${patches.map(({ id }) => id)}`
  }

  /** Adds to a run's steps what its code has changed so far. */
  private commit(run: Run): void {
    const isPage = run === this.page || run.module?.file === this.pageFile
    if (isPage ? !this.mayMutate : !run.module?.isIsolated) return
    const patch = this.journal.commit(this.owners(), run)
    if (patch) run.steps.push(patch)
  }

  private trackVariables({ variables, evaluate }: Module, run: Run): void {
    if (!variables) return
    const read = evaluate(`() => [${variables}]`) as Cell['read']
    const write = evaluate(`(__jotlValues) => { [${variables}] = __jotlValues }`) as Cell['write']
    const snapshot = this.journal.track(cellFrom(read, write), run)
    run.bind = () => write(snapshot.contents)
  }

  private importsOf(module: Module): Module[] {
    return (module.imports ??= staticImportsOf(module.body).flatMap((name) => this.modules.get(name) ?? []))
  }

  /** All whose data the current page can reach. */
  private owners(): Owner[] {
    return [this.page, ...[...this.active.values()].flatMap(({ run }) => run ?? [])]
  }

  private leave(run: Run): void {
    this.running = this.running.filter((each) => each !== run)
  }

  private newRun(module?: Module): Run {
    return { id: this.runs++, module, snapshots: [], steps: [] }
  }
}

type Work = Generator<Promise<void>, void, void>

function* waitFor(result: Promise<void> | void): Work {
  if (result) yield result
}

function* notingFailure(work: Work, activation: Activation): Work {
  try {
    yield* work
  } catch (error) {
    activation.failure = { error }
    throw error
  }
}

function* ignoringFailure(load: Body): Work {
  try {
    yield* waitFor(load())
  } catch {
    // The module that made this `import()` either caught its failure, or has a failure of its own to replay.
  }
}

async function runAsync(work: Work): Promise<void> {
  let step = work.next()
  while (!step.done) {
    step = await step.value.then(
      () => work.next(),
      (error) => work.throw(error),
    )
  }
}
