// What the passes over scripts know of a file.
import type { Binding, NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import type { Context } from '../../context'
import type { ComponentFunction } from '../../module'

/** A change to the tree, made after all analysis. */
export type Edit = () => void

/** One place where a name is read or written. A global has no binding. */
export interface Use {
  path: NodePath<t.Identifier>
  binding?: Binding
}

export interface State {
  /**
   * - `signal`, `memo`, `resource`, `store`: declared with that helper. `deferred` gives a `memo`.
   * - `variable`: a reactive `let` that is assigned, and so becomes a signal that every read calls.
   * - `object`: a reactive `let` that is only changed in place, and so becomes a proxy.
   * - `part`: a name from destructured props or a destructured row, which becomes a function that every read calls.
   */
  kind: 'signal' | 'memo' | 'resource' | 'store' | 'variable' | 'object' | 'part'
  /** A `variable` that may also be changed in place. */
  deep?: boolean
  /** A `variable` that may hold `-0`, which a signal takes for `0` unless it is told otherwise. */
  signedZero?: boolean
  /** The generated names, each made when first needed. */
  setter?: string
  refetch?: string
  initial?: string
}

export interface Script {
  context: Context
  program: NodePath<t.Program>
  /** The components, by their function. */
  components: Map<t.Node, ComponentFunction>
  /** These four are in the order of the file. A name that a `ref` assigns is a write. */
  reads: Use[]
  writes: Use[]
  tags: NodePath<t.JSXOpeningElement>[]
  topLevelAwaits: NodePath[]
  /** Where a proxy could be told from its object: comparisons, `switch` and calls. */
  identityUses: NodePath<t.BinaryExpression | t.SwitchStatement | t.CallExpression | t.OptionalCallExpression>[]
  /** The properties of all object literals. */
  properties: (t.ObjectProperty | t.ObjectMethod)[]
  /** The parameters of `~ for` and `as` that are patterns. */
  rowPatterns: NodePath[]
  /** The blocks, cases and expressions that may write several times in a row, parents first. */
  sequences: NodePath[]
  writesTo: Map<Binding, NodePath<t.Identifier>[]>
  states: Map<Binding, State>
  /** The declarators that destructure props. */
  propsPatterns: Set<NodePath<t.VariableDeclarator>>
}

/** Whether the name is a function that the user calls, as in Solid. */
export const isAccessor = (state: State | undefined): boolean =>
  state?.kind === 'signal' || state?.kind === 'memo' || state?.kind === 'resource'

/** Whether the name is written as a plain value, but compiled to a function. */
export const isHiddenAccessor = (state: State | undefined): boolean =>
  state?.kind === 'variable' || state?.kind === 'part'

export const stateOf = (binding: Binding | undefined, script: Script): State | undefined =>
  binding && script.states.get(binding)

/** The name of a function that goes with a piece of state: `setCount`, `refetchUser`. */
export function companion(role: 'setter' | 'refetch' | 'initial', name: string, state: State, script: Script): string {
  const prefix = role === 'setter' ? 'set' : role
  return (state[role] ??= script.context.freshName(prefix + name[0].toUpperCase() + name.slice(1)))
}
