import { sharedConfig, type Resource } from '../solid'

/** The parts of Solid's server context that JOTL uses. Solid's types describe only the browser's. */
export interface ServerContext {
  id: string
  count: number
  nonce?: string
  assets: (() => string)[]
  /** By id, what `createResource` returns when a `Suspense` renders its content again. */
  resources: Record<string, { ref?: [read: Resource<unknown>, actions: object] }>
  /** By id, each `Suspense` that waits. Solid calls `completed` to render its content again. */
  suspense: Record<string, { completed(): void }>
  /** Sends a resource's value or promise, or a boundary's error, to the browser. */
  serialize(id: string, value: unknown, deferStream?: boolean): void
  /** Announces a `Suspense` that has to wait. What it returns is called when the content is ready or has failed. */
  registerFragment(id: string): (html?: string, error?: unknown) => boolean
}

export const serverContext = (): ServerContext | undefined => sharedConfig.context as ServerContext | undefined

export function setServerContext(context: ServerContext): void {
  sharedConfig.context = context
}

export const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof value === 'object' && !!value && 'then' in value
