import { untrack, type JSX, type Resource } from '../solid'

type Fetcher = (source: unknown, info: unknown) => unknown
type CreateResource = (...args: unknown[]) => [Resource<unknown>, unknown]

/** One run of a script. The compiler routes each step through it. */
export class Memory {
  /** What the script gave to render. */
  render?: () => JSX.Element
  private readonly results: unknown[] = []
  private readonly states = new Map<string, { digest: string; value: unknown }>()
  private readonly resources = new Map<string, { resource?: Resource<unknown>; source?: unknown }>()
  private readonly variables = new Map<string, () => unknown>()
  private readonly inherited: { states: Memory['states']; resources?: Memory['resources'] }
  private position = 0

  /** A new run takes over the state of the one before it and, if the script is the same, its loaded resources. */
  constructor(
    before?: Memory,
    isSameScript = false,
    private readonly inOwner = (step: () => unknown) => step(),
  ) {
    // A run that failed has not come to all that it was left.
    const states = new Map([...(before && !before.render ? before.inherited.states : []), ...(before?.states ?? [])])
    this.inherited = { states, resources: isSameScript ? before?.resources : undefined }
  }

  /** Readies this run to be gone through again, with each step giving what it gave and doing nothing. */
  replay(): this {
    this.position = 0
    return this
  }

  once(step: () => unknown): unknown {
    const index = this.position++
    if (!(index in this.results)) this.results[index] = this.inOwner(step)
    return this.results[index]
  }

  /** A signal, store or context. It starts afresh only when its own declaration is edited. */
  state(name: string, digest: string, create: () => unknown): unknown {
    const old = this.inherited.states.get(name)
    const state = old?.digest === digest ? old : { digest, value: create() }
    this.states.set(name, state)
    return state.value
  }

  /** A plain variable, which a replay declares anew. */
  variable(name: string, read: () => unknown, initial?: unknown): unknown {
    const readOld = this.variables.get(name)
    this.variables.set(name, read)
    return readOld ? readOld() : initial
  }

  /** `createResource`, but what was loaded for the same source is not fetched again. */
  resource(name: string, create: CreateResource): CreateResource {
    const record: { resource?: Resource<unknown>; source?: unknown } = {}
    this.resources.set(name, record)
    return (...args) => {
      const at = typeof args[1] === 'function' ? 1 : 0
      const fetcher = args[at] as Fetcher
      let old = this.inherited.resources?.get(name)
      args[at] = (source: unknown, info: unknown) => {
        const loaded = old?.resource?.state === 'ready' && Object.is(old.source, source) ? old.resource : undefined
        old = undefined
        record.source = source
        return loaded ? untrack(loaded) : fetcher(source, info)
      }
      const created = create(...args)
      record.resource = created[0]
      return created
    }
  }

  view(render: () => JSX.Element): void {
    this.render = render
  }
}
