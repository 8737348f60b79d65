/** The value of what may be an accessor. A function that takes parameters is not one. */
export function unwrap(value: unknown): unknown {
  return typeof value === 'function' && value.length === 0 ? value() : value
}

/** What `.loading` and `.error` are read from: a resource has them itself. */
export function unwrapUnlessResource(value: unknown): unknown {
  return typeof value === 'function' && 'loading' in value ? value : unwrap(value)
}
