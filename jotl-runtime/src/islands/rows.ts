// Applies the tests of an island's filter or loop in the build, so that the rows which fail them are not sent.
import { attempt } from './recording'

type Test = (row: unknown) => unknown

/** A row whose test throws passes, and is left for the browser to judge. */
const passes = (row: unknown, tests: Test[]): unknown => attempt(() => tests.every((test) => test(row)))

export function rowsThatPass(list: unknown, ...tests: Test[]): unknown {
  return Array.isArray(list) ? list.filter((row) => passes(row, tests)) : list
}

/** A loop's hidden rows use up hydration ids, so each stays in its place, with only the fields that make it fail. */
export function rowsOrStubs(list: unknown, ...tests: Test[]): unknown {
  return Array.isArray(list) ? list.map((row) => (passes(row, tests) ? row : stubOf(row, tests))) : list
}

function stubOf(row: unknown, tests: Test[]): unknown {
  if (typeof row !== 'object' || !row || Object.getPrototypeOf(row) !== Object.prototype) return row
  const stub = {}
  const copyField = (_: object, key: string | symbol): unknown => {
    const field = Object.getOwnPropertyDescriptor(row, key)
    if (field) Object.defineProperty(stub, key, field)
    return Reflect.get(row, key)
  }
  passes(new Proxy({}, { get: copyField }), tests)
  // A test of the row's identity or of its keys may let the stub through.
  return passes(stub, tests) ? row : stub
}
