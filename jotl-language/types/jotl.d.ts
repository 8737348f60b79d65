/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
/// <reference lib="es2020" />
/* eslint-disable @typescript-eslint/no-explicit-any -- `any` stands wherever a value is not to be checked. */
// What a .jot file is checked against: the helpers of its scripts, and what stands for its markup.
import type { JSX } from 'solid-js'

export { ErrorBoundary, For, Index, Match, Show, Suspense, SuspenseList, Switch } from 'solid-js'
export { Dynamic, Portal } from 'solid-js/web'
export { IndexRange, Range, Repeat } from '@solid-primitives/range'

// The value of state is a property here, since TypeScript can assign and narrow a property but not a call.

export interface Signal<T> {
  (): T
  __jotl: T
}

export interface Memo<T> {
  (): T
  readonly __jotl: T
}

interface ResourceState<T, Loading extends boolean, Value> extends Signal<Value> {
  /** Whether a fetch is under way. */
  readonly loading: Loading
  /** What the last fetch threw. */
  readonly error: any
  readonly state: 'unresolved' | 'pending' | 'ready' | 'refreshing' | 'errored'
  /** The last value that arrived, also while another loads. */
  readonly latest: Value
  /** Fetches again. */
  refetch(info?: unknown): T | Promise<T> | undefined | null
}

export type Resource<T> = ResourceState<T, true, T | undefined> | ResourceState<T, false, T>
export type InitializedResource<T> = ResourceState<T, true, T> | ResourceState<T, false, T>

/** What `&name` gives. */
type Value<T> = T extends (...args: infer Args) => infer Result ? (Args extends [] ? Result : T) : T
/** A promise that is made by hand has no type unless it is given one. */
type Loaded<T> = unknown extends T ? any : T
type Absent = false | null | undefined
type IfAny<T, Then, Otherwise> = 0 extends 1 & T ? Then : Otherwise

interface StateOptions<T> {
  /** Whether two values count as the same. With `false`, every write is a change. */
  equals?: false | ((previous: T, next: T) => boolean)
  name?: string
}

/** State that is read with `name()` and changed by assignment. */
export function signal<T = any>(): Signal<T | undefined>
/** State that is read with `name()` and changed by assignment. */
export function signal<T>(value: T, options?: StateOptions<T>): Signal<T>

/** A value that follows what it reads. */
export function memo<T>(compute: (previous: any) => T, initial?: T, options?: StateOptions<T>): Memo<T>

/** Deep state. Assigning a new value keeps the rows with equal `id`s. */
export function store<T extends object>(value: T, options?: { name?: string }): T

/** A copy that updates when the browser is idle. */
export function deferred<S>(source: S, options?: StateOptions<Value<S>> & { timeoutMs?: number }): Memo<Value<S>>

/** A test that updates only the two rows whose answer changes. */
export function selector<S, Key = Value<S>>(
  source: S,
  equals?: (key: Key, value: Value<S>) => boolean,
  options?: { name?: string },
): (key: Key) => boolean

type Fetcher<Source, T> = (source: Source, info: { value: any; refetching: unknown }) => T | Promise<T>

interface ResourceOptions {
  name?: string
  deferStream?: boolean
  ssrLoadFrom?: 'initial' | 'server'
  storage?: (initial: any) => unknown
  onHydrated?: (source: any, info: { value: any }) => void
}

/** A value that loads. */
export function resource<T>(fetcher: Fetcher<any, T>, options?: ResourceOptions): Resource<Loaded<T>>
/** A value that loads again whenever its source changes. A source that is `false`, `null` or `undefined` waits. */
export function resource<T, S = any>(
  source: S,
  fetcher: Fetcher<Exclude<Value<S>, Absent>, T>,
  options?: ResourceOptions,
): Resource<Loaded<T> | IfAny<S, never, [Extract<Value<S>, Absent>] extends [never] ? never : undefined>>
/** A value that loads, and has another until then. */
export function resource<T>(
  fetcher: Fetcher<any, T>,
  options: ResourceOptions & { initialValue: NoInfer<T> },
): InitializedResource<T>
/** A value that loads again whenever its source changes, and has another until then. */
export function resource<T, S = any>(
  source: S,
  fetcher: Fetcher<Exclude<Value<S>, Absent>, T>,
  options: ResourceOptions & { initialValue: NoInfer<T> },
): InitializedResource<T>

interface WatcherOptions<T> {
  /** Skip the first run, and wait for a change. */
  defer?: boolean
  /** Stop after one run. */
  once?: boolean
  /** Stop after this many runs. */
  atMost?: number
  /** Run once the source has been still for this many milliseconds. */
  debounce?: number
  /** Run at most once in this many milliseconds. */
  throttle?: number
  /** Run only while the source is truthy, or while this function of it is. */
  whenever?: boolean | ((value: T) => unknown)
}

type Watched<S> = S extends readonly unknown[] ? { [Index in keyof S]: Value<S[Index]> } : Value<S>

/** Watches a source, or an array of sources. */
export function effect<S extends [] | NonNullable<unknown> | null | undefined>(
  source: S,
  run: (value: Watched<S>, previous: Watched<S> | undefined) => unknown,
  options?: WatcherOptions<Watched<S>>,
): {
  stop(): void
  pause(): void
  resume(): void
  /** Runs `change`, whose writes do not set the watcher off. */
  ignore(change: () => unknown): void
}
/** Runs in the browser, and again when what it reads changes. A function that it returns is its cleanup. */
export function effect(run: (previous: any) => unknown, initial?: unknown, options?: { name?: string }): void

/** Runs once the component is in the page. */
export function on_mount(run: () => unknown): void

/** Runs when the component goes, or before the effect that calls it runs again. */
export function on_cleanup(run: () => unknown): void

// The rest is for the code that stands for markup.

export type Content = JSX.Element
export type AsSignal<T> = Signal<Value<T>>
export type AsMemo<T> = Memo<Value<T>>
export type AsResource<T> = Resource<Exclude<Value<T>, undefined>>

export const anything: any
export function unwrap<T>(value: T): Value<T>
export function unwrapUnlessResource<T>(value: T): T extends { loading: boolean } ? T : Value<T>

/** What may follow a name's dot, in code that is too incomplete to tell what the name is. */
export function members<T>(
  value: T,
): T extends { loading: boolean; (): infer Result }
  ? NonNullable<Result> & Pick<ResourceState<Result, boolean, Result>, 'loading' | 'error' | 'refetch'>
  : Value<T>

export function rows<List extends Iterable<unknown> | null | undefined>(
  list: List,
): [IfAny<List, any, List extends Iterable<infer Row> ? Row : never>, number][]

/** A function without parameters is a component without props. */
export function component<C>(
  component: C,
): C extends (...args: infer Args) => unknown ? (Args extends [] ? (props: { children?: Content }) => unknown : C) : C

export type ElementOf<Tag> = Tag extends keyof HTMLElementTagNameMap
  ? HTMLElementTagNameMap[Tag]
  : Tag extends keyof SVGElementTagNameMap
    ? SVGElementTagNameMap[Tag]
    : any

export type EventOf<Tag, Name> = Name extends keyof HTMLElementEventMap
  ? HTMLElementEventMap[Name] & {
      currentTarget: ElementOf<Tag>
      target: Tag extends 'input' | 'select' | 'textarea' ? ElementOf<Tag> : Element
    }
  : any

export function handler<E>(
  handler: ((event: E) => unknown) | readonly [(data: any, event: E) => unknown, unknown] | Absent,
): void
export function listener<E>(
  listener: ((event: E) => unknown) | (AddEventListenerOptions & { handleEvent(event: E): unknown }) | Absent,
): void
export function ref<E>(ref: ((element: E) => unknown) | Partial<E> | Absent): void

/** The event as one more argument, if the function needs more than the call gives it. */
export function eventFor<Callee, Given extends unknown[], E>(
  callee: Callee,
  given: [...Given],
  event: E,
): IfAny<
  Callee,
  [],
  NonNullable<Callee> extends (...args: infer Args) => unknown
    ? Args extends [...Given, any, ...any[]]
      ? [E]
      : []
    : []
>
