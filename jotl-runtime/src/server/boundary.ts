import { catchError, createComponent, createRoot, escape, onCleanup, resolveSSRNode, Suspense } from '../solid'
import type { Component, JSX } from '../solid'
import { markupOf } from '../markup/server-values'
import { serverContext, setServerContext, type ServerContext } from './context'

export interface BoundaryEvents {
  /** All that stands outside the page's own `Suspense` elements is rendered. */
  onReady?(): void
  /** An error that no `ErrorBoundary` on the server has caught. */
  onError(error: unknown): void
  /** Gives up on the page: its clean-ups run, and a resource that settles later renders nothing. */
  signal: AbortSignal
}

/**
 * Renders a page under a `Suspense`, since the server awaits a resource nowhere else. The boundary leaves no trace in
 * the hydration keys, so the browser needs none: a refetch cannot blank the page, and `Suspense` stays out of its script.
 */
export function pageBoundary<Props extends object>(
  Page: Component<Props>,
  props: Props,
  { onReady, onError, signal }: BoundaryEvents,
): JSX.Element {
  const root = serverContext() as ServerContext
  const ownId = `${root.id}0`
  const { registerFragment } = root
  let waits = false
  root.registerFragment = (id) => {
    const finish = registerFragment(id)
    waits ||= id === ownId
    return (html, error) => {
      const wasSent = finish(html, error)
      // Solid leaves an error in a part that is already sent to the browser alone.
      if (error && wasSent) onError(error)
      if (!error && id === ownId) queueMicrotask(() => onReady?.())
      return wasSent
    }
  }
  const content = {
    get children() {
      mendFailedResources(root)
      setServerContext({ ...root, count: 0 })
      return markupOf(resolveSSRNode(escape(createComponent(Page, props) as string)))
    },
  }
  const html = abortable(root, signal, () => catchError(() => Suspense(content), onError))
  if (!waits) queueMicrotask(() => onReady?.())
  return html
}

/** Solid disposes of a page only when all of it has rendered, so one that may be given up needs a root of its own. */
function abortable(context: ServerContext, signal: AbortSignal, render: () => JSX.Element): JSX.Element {
  let dispose!: () => void
  const abort = (): void => {
    for (const boundary of Object.values(context.suspense)) boundary.completed = () => {}
    dispose()
  }
  // An error aborts in the middle of a render, which goes on and may register more.
  signal.addEventListener('abort', () => queueMicrotask(abort))
  onCleanup(() => dispose())
  return createRoot((given) => ((dispose = given), render()))
}

/** On the server, reading `loading` of a failed resource throws. In the browser it is false, and a page must agree. */
function mendFailedResources({ resources }: ServerContext): void {
  for (const { ref } of Object.values(resources)) {
    if (!ref?.[0].error) continue
    const { error } = ref[0]
    const fail = (): never => {
      throw error
    }
    const read = Object.assign(fail, { state: 'errored', loading: false, error } as const)
    ref[0] = Object.defineProperty(read, 'latest', { get: fail }) as typeof read & { latest: never }
  }
}

const DEFAULT_TIMEOUT = 30_000

/** Calls `fail` unless the function that it returns is called in time. */
export function deadline(fail: (error: Error) => void, timeout = DEFAULT_TIMEOUT): () => void {
  if (timeout === Infinity) return () => {}
  const message = `The page still waits for a resource after ${timeout / 1000} s. Check that each fetcher settles.`
  const timer = setTimeout(() => fail(Object.assign(new Error(message), { name: 'TimeoutError' })), timeout)
  return () => clearTimeout(timer)
}
