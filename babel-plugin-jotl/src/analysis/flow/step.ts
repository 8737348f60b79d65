// What evaluating one piece of code does. Steps form a graph, whose edges lead to operands and to called functions.
import { HeapObject, Values, type Kind, type Location } from './heap'
import type { Call } from './calls'

export const Flag = {
  /** It does something that only a browser can: a handler, an effect, a portal. */
  EFFECT: 1 << 0,
  /** It reads or writes one of the browser's globals. */
  BROWSER: 1 << 1,
  /** It runs code written for Solid that the analysis cannot see. */
  UNKNOWN_SOLID: 1 << 2,
  /** It gives another value in the browser: the clock, random numbers, the visitor's locale. */
  NONDETERMINISTIC: 1 << 3,
  NETWORK: 1 << 4,
  /** It needs Node, or the environment of the build. */
  NODE: 1 << 5,
  /** It uses a property that the program itself keeps on `globalThis`. */
  GLOBAL_OBJECT: 1 << 6,
  /** It reads JSON or a page's props. */
  DATA: 1 << 7,
  /** It puts a value behind a store's proxy. */
  PROXY: 1 << 8,
  /** Running it one more time would show: it logs, throws, makes an id or creates a resource. */
  UNREPEATABLE: 1 << 9,
  MARKUP: 1 << 10,
  META: 1 << 11,
  AWAIT: 1 << 12,
  /** It calls a function that has a name, whose cost is unknown. */
  NAMED_CALL: 1 << 13,
} as const

/**
 * When the target of an edge runs.
 * - `async` starts now and ends after an `await`.
 * - `tracked` runs now, and again when a signal that it read changes.
 * - `later` runs after the page has loaded, if at all.
 */
export type Timing = 'now' | 'async' | 'tracked' | 'later'

export class Step {
  flags = 0
  /** Whether it creates markup, which is truthy whatever is in it. */
  isMarkup = false
  /** What the expression may give. */
  result?: Values
  readonly edges: [Step, Timing][] = []
  /** Locations whose values it uses. */
  readonly reads = new Set<Location>()
  /** Locations that it depends on though it only passes their values on, as a spread does. */
  readonly copies = new Set<Location>()
  readonly writes = new Set<Location>()
  /** What it hands to code that the analysis cannot see, which may change it. */
  readonly mayWrite = new Set<Location>()
  /** Whether it calls a package's function for its result, rather than for its effect. */
  isPackageQuery = false
  readonly allocations = new Map<string, HeapObject>()
  /** The steps in which it calls back, which have no node of their own. */
  readonly callbacks = new Map<Timing, Step>()
  readonly calls = new Map<HeapObject, Call>()
  private timing: Timing = 'now'

  /** `isResultUsed` is false for a call that is a whole statement. */
  constructor(readonly isResultUsed = true) {}

  link(target: Step, timing: Timing = 'now'): Step {
    this.edges.push([target, timing])
    return target
  }

  /** The step for the functions that this one calls with that timing. */
  during(timing: Timing): Step {
    if (timing === 'now' || timing === this.timing || this.timing === 'later') return this
    let step = this.callbacks.get(timing)
    if (!step) {
      // A chain of timings must end, and `later` is the careful reading of any of them.
      step = new Step()
      step.timing = this.timing === 'now' ? timing : 'later'
      this.callbacks.set(timing, this.link(step, timing))
    }
    return step
  }

  /** The object that this step creates under that label. There is one, however often the step runs. */
  allocate(kind: Kind, label = '', create = () => new HeapObject(kind)): HeapObject {
    const key = kind + label
    if (!this.allocations.has(key)) this.allocations.set(key, create())
    return this.allocations.get(key)!
  }
}
