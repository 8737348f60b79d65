/** Runs what a handler's expression gave: a function, or Solid's `[function, data]`. Anything else is no handler. */
export function handle(handler: unknown, event: unknown): unknown {
  if (typeof handler === 'function') return handler(event)
  return Array.isArray(handler) && typeof handler[0] === 'function' ? handler[0](handler[1], event) : undefined
}
