// The analysis of a page: what on it can change, and which code and values the browser needs for that.
import type { Decisions } from './cuts'
import { Dependences, Liveness } from './dependences'
import { Flow } from './flow'
import type { Resolve, SourceModule } from './module'
import { Slice } from './slice'
import { UnitTree } from './units'

export { UnanalysableError } from './flow'
export { summariseModule } from './module'
export type { Dependency, PackageTraits, Resolve, SourceModule } from './module'
export type { Shape } from './shapes'
export type { Slice }

/** Throws an `UnanalysableError`. */
export function analysePage(page: SourceModule, resolve: Resolve, wasRefused: Decisions['wasRefused']): Slice {
  const flow = new Flow(page, resolve)
  const decisions: Decisions = { whole: new Set(), refused: new Set(), asData: new Set(), wasRefused }
  const tree = new UnitTree(flow, decisions.whole)
  const dependences = new Dependences(flow, tree)
  const liveness = new Liveness(flow, tree, dependences)
  // Each attempt that fails adds a decision, and none is taken back, so this ends.
  for (
    let slice = new Slice(flow, liveness, decisions, { tree, dependences });
    ;
    slice = new Slice(flow, liveness, decisions)
  ) {
    slice.run()
    if (!slice.isVoid) return slice
  }
}
