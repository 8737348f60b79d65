// What the build leaves in a page for its islands.

/** Starts the two comments around an island. Its hydration id follows. */
export const ISLAND_MARK = '~'

/** The JSON in the page. */
export interface IslandState {
  /** For each static condition, loop and slot that has islands: the branch, the number of rows, or 1 if filled. */
  decisions?: number[]
  /** `SentValues`, flattened by `devalue`. */
  values?: unknown[]
  /** Large values, flattened each by itself. In a site they are scripts, which put them in a global list instead. */
  parts?: unknown[][]
}

export interface SentValues {
  frames?: unknown[][]
  modules?: Record<string, unknown[]>
  /** What Solid would have sent, by hydration id. */
  resources?: Record<string, unknown>
  errors?: Record<string, unknown>
}

/** What to send of an object. Each number is the index of another shape. The compiler's analysis makes these. */
export interface Shape {
  keys: [name: string, shape: number][]
  index?: number
  any?: number
  hasKeys?: boolean
  isReplayed?: boolean
}

/** What the analysis of one page tells its render. */
export interface RenderPlan {
  variants: string[]
  shapes: Shape[]
  cuts: Record<string, number>
  modules: [key: string, cuts: string[]][]
  /** Starts the ids of the cuts in the page's own module, if no other page imports that. */
  ownModule?: string
}
