import { HELPER_MARK, HELPERS } from './helpers'

/** Components, and functions for `use:`, by name. */
export type Definitions = Record<string, unknown>

export interface Binding {
  read(): unknown
  /** Whether only the value can tell if it is an accessor, as with what a component hands to `as`. */
  mayBeAccessor?: boolean
  /** Whether `read` has called an accessor, so that `$index()` is the same as `$index`. */
  wasAccessor?: boolean
}

export type Names = Record<string, Binding>

/** What the names in a template mean, in one call of it and inside the loops around a place. */
export class Frame {
  constructor(
    readonly values: unknown[],
    private readonly definitions: Definitions,
    readonly names: Names,
  ) {}

  /** A frame for a function's parameters. */
  inner(): Frame {
    return new Frame(this.values, this.definitions, Object.create(this.names))
  }

  /** A helper, a defined component or directive, or a flow component. */
  definition(name: string): unknown {
    if (name[0] === HELPER_MARK) return HELPERS[name.slice(1)]
    return Object.hasOwn(this.definitions, name) ? this.definitions[name] : HELPERS[name]
  }
}
