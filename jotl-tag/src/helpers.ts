// What lowered markup refers to, and a compiled file would import.
import { layoutValue } from 'jotl-runtime/layout'
import * as markup from 'jotl-runtime/markup'
import { Dynamic, ErrorBoundary, For, Index, Match, Portal, Show, Suspense, SuspenseList, Switch } from './solid'
import { mergeProps, untrack } from './solid'

/** Starts the name of a helper, so that a user's own `Switch` does not take the place of the one behind `~ elif`. */
export const HELPER_MARK = '#'

export type SignalPair = [read: () => unknown, write: (value: unknown) => void]

export const isSignalPair = (value: unknown): value is SignalPair =>
  Array.isArray(value) && typeof value[0] === 'function' && typeof value[1] === 'function'

export const HELPERS: Record<string, unknown> = {
  ...markup,
  ...{ Dynamic, ErrorBoundary, For, Index, Match, Portal, Show, Suspense, SuspenseList, Switch },
  layoutValue,
  mergeProps,
  untrack,
  /** A signal as something that `bind` can assign. */
  cell: ([read, write]: SignalPair) => Object.defineProperty({}, 'value', { get: read, set: write }),
  /** Text with values in it, where `null` and `undefined` are nothing. */
  orEmpty: (value: unknown) => value ?? '',
}
