/** `length` leaves out a rest parameter and one with a default, so only the source shows them. */
const DECLARES_PARAMETER = /^[^(]*\(\s*[^\s)/]/

/** A function that takes parameters is not an accessor. */
export function takesNoParameters(value: unknown): value is () => unknown {
  if (typeof value !== 'function' || value.length > 0) return false
  return !DECLARES_PARAMETER.test(Function.prototype.toString.call(value))
}

/** The value of what may be an accessor. */
export function unwrap(value: unknown): unknown {
  return takesNoParameters(value) ? value() : value
}

/** What `.loading` and `.error` are read from: a resource has them itself. */
export function unwrapUnlessResource(value: unknown): unknown {
  return typeof value === 'function' && 'loading' in value ? value : unwrap(value)
}
