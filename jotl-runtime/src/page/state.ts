// A page's state is JSON, so that it needs no inline script. A value that JSON lacks is `["$Kind", …parts]`.
// Solid's own serialiser can do this too, but its reader would double the script of a small page.

export interface PageState {
  props?: object
  /** What Solid would have sent, by hydration id: the values of resources and the errors of boundaries. */
  values?: Record<string, unknown>
  /** The errors of resources. */
  errors?: Record<string, unknown>
  /** Some resource's value is not data, so the browser has to fetch it and render anew. */
  incomplete?: boolean
}

/** Throws on what would not come back the same: a function, an instance of a class, a cycle. */
export const writeState = (state: PageState): string => JSON.stringify(encode(state))

function encode(value: unknown): unknown {
  if (value === undefined) return ['$undefined']
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value
  if (typeof value === 'number') return Number.isFinite(value) ? value : ['$Number', String(value)]
  if (typeof value === 'bigint') return ['$BigInt', String(value)]
  if (Array.isArray(value)) {
    const items = Array.from(value, encode)
    return typeof value[0] === 'string' && value[0].startsWith('$') ? ['$Array', ...items] : items
  }
  // By tag, not `instanceof`: the page may run in another realm than its data.
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1)
  if (kind === 'Date') return ['$Date', encode(Number(value))]
  if (kind === 'Map' || kind === 'Set') return [`$${kind}`, encode([...(value as Iterable<unknown>)])]
  if (kind === 'Error' || kind === 'DOMException') return ['$Error', encode(errorFields(value as Error))]
  if (kind !== 'Object' || Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype)) {
    throw new TypeError(`a ${value.constructor?.name ?? kind} is not plain data`)
  }
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, encode(item)]))
}

/** Of an error's own fields only such as `status` and `code` go along: others tend to hold the server's internals. */
export function errorFields(error: Error): object {
  const fields = Object.entries(error).filter(([, value]) => Object(value) !== value)
  return { name: error.name, message: error.message, ...Object.fromEntries(fields) }
}

export const readState = (json: string): PageState => decode(JSON.parse(json)) as PageState

function decode(value: unknown): unknown {
  if (typeof value !== 'object' || !value) return value
  if (!Array.isArray(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, decode(item)]))
  const [kind, ...parts] = value
  if (typeof kind !== 'string' || kind[0] !== '$') return value.map(decode)
  return REVIVERS[kind](parts.map(decode) as never[])
}

const REVIVERS: Record<string, (parts: never[]) => unknown> = {
  $undefined: () => undefined,
  $Array: (items) => items,
  $Number: ([text]) => Number(text),
  $BigInt: ([text]) => BigInt(text),
  $Date: ([time]) => new Date(time),
  $Map: ([entries]) => new Map(entries),
  $Set: ([items]) => new Set(items),
  $Error: ([fields]) => Object.assign(new Error(), fields),
}
