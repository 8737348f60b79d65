// Components whose code can be replaced while they are on the page.
import { createMemo, createSignal, getOwner, isServer, onCleanup, untrack, type JSX } from '../solid'
import { keepingControls } from './controls'
import { keepingForeign } from './foreign'
import { Memory } from './memory'

/** A component's function. It hands its view to `kept`, unless its script returns early. */
export type Run = (props: object, kept: Memory) => JSX.Element

/** After a change to the view alone the script does not run again, so its effects and timers go on. */
export type Change = 'script' | 'view'

export interface Definition {
  component: (props: object) => JSX.Element
  run: Run
  /** Counts the changes to its script. */
  revision: number
  /** Whether it has thrown outside an update. */
  hasFailed?: boolean
}

interface Instance {
  definition: Definition
  /** Its fixed props, by which it is told from its siblings. */
  key: string
  past?: Past
  /** Its place in the document when an update began. */
  rank: number
  output?: unknown
  /** The state of its components, while an error keeps it from rendering them. */
  orphans?: Instance[]
  rerun(change: Change): void
}

interface Past {
  memory: Memory
  revision: number
}

/** One instance rendering again. The components in it go, and those that come take over their state. */
interface Update {
  orphans: Instance[]
  newcomers: Instance[]
  hasFailed?: boolean
}

/** Those on the page, each after the one that renders it. */
const instances = /* @__PURE__ */ new Set<Instance>()
let update: Update | undefined

export function define(name: string, run: Run): Definition {
  const component = (props: object) => (isServer ? renderOnce(definition.run, props) : mount(definition, props))
  const definition: Definition = {
    run,
    revision: 0,
    component: Object.defineProperty(component, 'name', { value: name }),
  }
  return definition
}

function renderOnce(run: Run, props: object): JSX.Element {
  const memory = new Memory()
  const early = run(props, memory)
  return memory.render ? memory.render() : early
}

function mount(definition: Definition, props: object): JSX.Element {
  const triggers = { script: createSignal(0), view: createSignal(0) }
  const rerun = (change: Change) => triggers[change][1]((count) => count + 1)
  const instance: Instance = { definition, key: keyOf(props), rank: Infinity, rerun }
  if (update && !adopt(instance, update, ({ key }) => key === instance.key)) update.newcomers.push(instance)
  instances.add(instance)
  if (getOwner()) {
    onCleanup(() => {
      instances.delete(instance)
      update?.orphans.push(instance)
    })
  }

  const script = createMemo(() => {
    triggers.script[0]()
    const { past } = instance
    const memory = new Memory(past?.memory, past?.revision === definition.revision)
    instance.past = { memory, revision: definition.revision }
    let ran = definition.run
    let early = attempt(definition, () => ran(props, memory))
    return createMemo(() => {
      triggers.view[0]()
      if (ran !== definition.run) early = attempt(definition, () => (ran = definition.run)(props, memory.replay()))
      return memory.render ? attempt(definition, memory.render) : early
    })
  })
  return (instance.output = script) as unknown as JSX.Element
}

/** Solid never runs a computation again once it has thrown, and the next edit must be able to. */
function attempt(definition: Definition, work: () => JSX.Element): JSX.Element {
  try {
    return untrack(work)
  } catch (error) {
    if (update) return void fail(update, error)
    definition.hasFailed = true
    throw error
  }
}

function fail(failed: Update, error: unknown): void {
  failed.hasFailed = true
  reportError(error)
}

/** A getter is left unread, as it may create elements. */
function keyOf(props: object = {}): string {
  const fixed = Object.entries(Object.getOwnPropertyDescriptors(props)).filter(
    ([, { value }]) => Object(value) !== value,
  )
  return fixed.map(([name, { value }]) => `${name}=${String(value)}`).join()
}

/** Gives an instance the state of the topmost fitting one that has gone. */
function adopt(instance: Instance, { orphans }: Update, fits: (orphan: Instance) => boolean): boolean {
  let found: Instance | undefined
  for (const orphan of orphans) {
    if (orphan.definition === instance.definition && fits(orphan) && !(found && found.rank < orphan.rank))
      found = orphan
  }
  if (!found) return false
  orphans.splice(orphans.indexOf(found), 1)
  Object.assign(instance, { past: found.past, rank: found.rank })
  return true
}

/** Renders the instances of these components again, and nothing around them. */
export function refresh(changes: Map<Definition, Change>): void {
  if (changes.size === 0) return
  const places = new Map<unknown, number>(
    Array.from(document.querySelectorAll('*'), (element, index) => [element, index]),
  )
  const rankOf = (output: unknown) => places.get(firstElementOf(output))
  for (const instance of instances) instance.rank = rankOf(instance.output) ?? instance.rank
  const refreshAll = (): void => {
    for (const instance of [...instances]) {
      const change = changes.get(instance.definition)
      if (change && instances.has(instance)) refreshInstance(instance, change)
    }
  }
  keepingControls(() => keepingForeign(rankOf, refreshAll))
}

function refreshInstance(instance: Instance, change: Change): void {
  const current: Update = (update = { orphans: instance.orphans ?? [], newcomers: [] })
  try {
    instance.rerun(instance.past?.memory.render ? change : 'script')
    // Only now is it clear which had their props edited, and which are new.
    for (const newcomer of current.newcomers) {
      if (instances.has(newcomer) && adopt(newcomer, current, () => true)) newcomer.rerun('script')
    }
  } catch (error) {
    fail(current, error)
  }
  update = undefined
  instance.orphans = current.hasFailed ? current.orphans : undefined
}

function firstElementOf(output: unknown): unknown {
  if (typeof output === 'function' && output.length === 0) return firstElementOf(untrack(output as () => unknown))
  return Array.isArray(output) ? output.map(firstElementOf).find((node) => node instanceof Element) : output
}
