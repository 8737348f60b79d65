import { $PROXY, createEffect, createMemo, createRoot, getOwner, onCleanup, untrack } from '../solid'
import { createEffectWithCleanup } from './effect'
import { isObject } from './identity'
import { debounced, throttled } from './pace'
import { unwrap } from './unwrap'

export interface WatcherOptions {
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
  whenever?: boolean | ((value: unknown) => unknown)
}

export interface Watcher {
  stop(): void
  pause(): void
  resume(): void
  /** Runs `change`, whose writes do not set the watcher off. */
  ignore(change: () => void): void
}

type Callback = (value: unknown, previous: unknown) => unknown

/** `effect(source, callback, options)`. Without a callback it is a plain effect, which the compiler cannot always tell. */
export function createWatcher(source: unknown, callback: unknown, options: WatcherOptions = {}): Watcher | void {
  if (typeof callback !== 'function') return createEffectWithCleanup(source as () => unknown, callback, options)
  const read = Array.isArray(source) ? () => source.map(unwrap) : () => unwrap(source)
  const watcher = createRoot((dispose) => watch(read, callback as Callback, options, dispose))
  if (getOwner()) onCleanup(watcher.stop)
  return watcher
}

function watch(read: () => unknown, callback: Callback, options: WatcherOptions, dispose: () => void): Watcher {
  const { defer, once, atMost = Infinity, debounce, throttle, whenever, ...others } = options
  // The compiler checks only the options that are written in the call.
  for (const name in others) throw new TypeError(`A watcher has no option \`${name}\`.`)
  const owner = getOwner()
  let runsLeft = once ? Math.min(1, atMost) : atMost
  let paused = false
  let ignoring = 0
  let due = false
  let value: unknown
  let previous: unknown
  let cleanUp: (() => void) | undefined

  const listen = (last: unknown): unknown => {
    const next = read()
    if (paused || ignoring) return next
    if (!due) previous = last
    value = next
    due = true
    return next
  }
  // A memo, since reading one brings it up to date even inside a batch: so each change is judged when it is made.
  const latest = createMemo(listen, undefined, { equals: false })
  const catchUp = (): unknown => untrack(latest)
  if (defer) due = false

  const passes = (): unknown => (typeof whenever === 'function' ? whenever(value) : !whenever || value)

  function run(): void {
    if (runsLeft <= 0 || !passes()) return
    runsLeft--
    cleanUp?.()
    createRoot((disposeRun) => {
      cleanUp = disposeRun
      const result = callback(value, previous)
      if (typeof result === 'function') onCleanup(result as () => void)
    }, owner)
    if (runsLeft <= 0) stop()
  }

  const runUnlessPaused = (): void => void (paused || run())
  const throttler = throttle ? throttled(runUnlessPaused, throttle) : undefined
  const debouncer = debounce ? debounced(throttler?.trigger ?? runUnlessPaused, debounce) : undefined

  function stop(): void {
    runsLeft = 0
    debouncer?.cancel()
    throttler?.cancel()
    cleanUp?.()
    dispose()
  }

  createEffect(() => {
    latest()
    if (!due) return
    due = false
    untrack(() => passes() && ((debouncer ?? throttler)?.trigger ?? run)())
  })

  function setPaused(next: boolean): void {
    catchUp()
    paused = next
  }

  function ignore(change: () => void): void {
    catchUp()
    ignoring++
    try {
      change()
      catchUp()
    } finally {
      ignoring--
    }
  }

  return { stop, pause: () => setPaused(true), resume: () => setPaused(false), ignore }
}

/** A watcher's source that is written as a plain value. If it is deep state, a change anywhere in it counts. */
export function readDeeply(source: unknown): unknown {
  const value = unwrap(source)
  const found = new Set([value])
  for (const item of found) {
    if (!isObject(item)) continue
    if ($PROXY in item) for (const child of Object.values(item)) found.add(child)
    else if (item instanceof Date) item.getTime()
    else if (item instanceof Map || item instanceof Set) item.forEach((child, key) => found.add(child).add(key))
  }
  return value
}
