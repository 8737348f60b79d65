// Reads what `devalue` writes, less typed arrays and the like. Its own reader would add 2 kB to a script of 4.5.

export type Revivers = Record<string, (value: never) => unknown>

/** The tags that this reads, besides those of the revivers. */
export const READABLE_TAGS = ['Set', 'Map', 'null', 'Date', 'RegExp', 'URL', 'BigInt']

const HOLE = -2
const SPARSE = -7
/** By the negative index that stands for each. */
const CONSTANTS = [0, undefined, undefined, NaN, Infinity, -Infinity, -0]

/** `flat` has each value once, with the root first. An object or an array holds the indices of its parts. */
export function unflatten(flat: unknown[], revivers: Revivers): unknown {
  const made: unknown[] = []

  function read(index: number): unknown {
    if (index < 0) return CONSTANTS[-index]
    const entry = flat[index]
    if (index in made || Object(entry) !== entry) return index in made ? made[index] : entry
    if (!Array.isArray(entry)) return fill(index, {}, Object.entries(entry as object))
    const [tag, ...parts] = entry
    const length = tag === SPARSE && parts.shift()
    const pairs = parts.flatMap((part, at) => (at % 2 ? [] : [[part, parts[at + 1]]]))
    if (length) return fill(index, Array(length), pairs)
    if (typeof tag !== 'string') return fill(index, Array(entry.length), Object.entries(entry))
    if (tag === 'null') return fill(index, Object.create(null), pairs)
    if (revivers[tag]) return (made[index] = revivers[tag](read(parts[0]) as never))
    if (tag === 'BigInt') return BigInt(parts[0])
    const isList = tag === 'Set' || tag === 'Map'
    const value = (made[index] = Reflect.construct(Reflect.get(globalThis, tag), isList ? [] : parts))
    if (value instanceof Set) for (const part of parts) value.add(read(part))
    if (value instanceof Map) for (const [key, item] of pairs) value.set(read(key), read(item))
    return value
  }

  function fill(index: number, target: object, fields: unknown[][]): object {
    made[index] = target
    for (const [key, part] of fields) if (part !== HOLE) Reflect.set(target, key as string, read(part as number))
    return target
  }

  return read(0)
}
