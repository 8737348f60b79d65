// Records the values that a page's islands read, while the server loads and renders it.
import { serverContext, type ServerContext } from '../server/context'
import { Capture, snapshotAll, type CaptureOptions } from './capture'
import type { RenderPlan } from './state'

export type CutKind = 'inline' | 'hoisted' | 'state'

export type Recorded = [cut: string, value: unknown]

/** A value that the build evaluated ahead of time, and that throws. The browser throws if it ever reads it. */
export class Thrown {
  constructor(readonly message: string) {}
}

export class Recording {
  readonly capture: Capture
  readonly frames: Recorded[][] = []
  readonly decisions: number[] = []

  constructor(readonly plan: RenderPlan) {
    this.capture = new Capture(plan.shapes)
    for (const [cut, { value, ...options }] of loading.values) {
      if (Object.hasOwn(plan.cuts, cut)) this.add(cut, value, options)
    }
  }

  add(cut: string, value: unknown, options: CaptureOptions): void {
    if (!(value instanceof Thrown)) this.capture.add(cut, value, this.plan.cuts[cut], options)
  }
}

export interface IslandContext extends ServerContext {
  /** Undefined in code that the browser does not run. */
  recording?: Recording
  plan?: RenderPlan
}

export const islandContext = (): IslandContext => serverContext() as IslandContext

/** Only a `TypeError` is sure to be thrown alike in the browser. Any other error makes the value one that is not sent. */
export function attempt(evaluate: () => unknown): unknown {
  try {
    return evaluate()
  } catch (error) {
    return error instanceof TypeError ? new Thrown(error.message) : Symbol('not sent')
  }
}

/** The page whose modules are loading. The builder sets it, and keeps the values of a module that pages share. */
export const loading = {
  plan: undefined as RenderPlan | undefined,
  /** By cut, in the order in which they were taken. */
  values: new Map<string, CaptureOptions & { value: unknown }>(),
}

export function sendFromModule<Value>(cut: string, value: Value, kind: CutKind = 'inline'): Value {
  const { plan, values } = loading
  // A module that pages share loads once, before it is known what each of them reads.
  const isOwn = plan?.ownModule !== undefined && cut.startsWith(plan.ownModule)
  const snapshots = isOwn ? new Capture(plan.shapes).snapshotsOf(value, plan.cuts[cut]) : snapshotAll(value)
  values.set(cut, { value, snapshots, unwrapsProxies: kind === 'state' })
  return value
}

export function hoistFromModule(cut: string, evaluate: () => unknown, kind: CutKind): void {
  sendFromModule(cut, attempt(evaluate), kind)
}
