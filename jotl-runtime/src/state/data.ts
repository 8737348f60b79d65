import { isObject } from './identity'

export type Data = Record<PropertyKey, unknown>

/** Whether a value is a plain object or an array. */
export function isData(value: unknown): value is Data {
  if (!isObject(value)) return false
  const prototype = Object.getPrototypeOf(value)
  return Array.isArray(value) || !prototype || prototype === Object.prototype
}
