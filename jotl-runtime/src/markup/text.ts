import { isServer } from '../solid'

/** Gives its argument back. Being a call, it makes Solid's preset escape the result instead of its parts. */
export const asText = <Value>(value: Value): Value => value

/** Values as one string, printed as in markup: `null`, `undefined` and booleans are nothing. */
export function joinText(...values: unknown[]): string {
  return values.map(print).join('')
}

function print(value: unknown): string {
  if (typeof value === 'function') return print(value())
  if (Array.isArray(value)) return value.map(print).join('')
  return value == null || typeof value === 'boolean' ? '' : textOf(value)
}

/** Data may lack a `toString`, or have a field of that name. */
export const textOf = (value: NonNullable<unknown>): string => String(typeof value.toString === 'function' ? value : {})

/** A value that is shown. Solid would drop an object that is no node, so that becomes its text, as on the server. */
export function asChild(value: unknown): unknown {
  if (typeof value === 'function') {
    // Solid tells content from an accessor by its parameters.
    return value.length ? (item: unknown, index: unknown) => asChild(value(item, index)) : () => asChild(value())
  }
  if (!value || (typeof value !== 'object' && typeof value !== 'bigint')) return value === 0n ? '0' : value
  if (Array.isArray(value)) return value.map(asChild)
  // Code that was compiled for the browser has not marked its markup, so on a server it has to trust Solid's shape.
  const isNode = isServer ? (value as { t?: unknown }).t !== undefined : typeof (value as Node).cloneNode === 'function'
  return isNode ? value : textOf(value)
}

/** The content of `Dynamic`, which a component gets as it is. */
export const dynamicChild = (value: unknown, component: unknown): unknown =>
  typeof component === 'string' ? asChild(value) : value

/** An object that is spread on `Dynamic`, with its `children` as `dynamicChild` gives them. */
export function withDynamicChild(props: { children?: unknown }, component: unknown): object {
  if (!('children' in props)) return props
  const children = { get: () => dynamicChild(props.children, component), enumerable: true, configurable: true }
  return Object.defineProperties({}, { ...Object.getOwnPropertyDescriptors(props), children })
}

/** The content of a `script` or `style`, with whatever could end the element written as that language's escape. */
export function rawText(tag: string, ...values: unknown[]): string {
  return joinText(...values).replace(/<(?=\/script|\/style|!--)/gi, tag === 'style' ? '\\3c ' : '\\u003c')
}

/** The content of a `pre` or a `textarea`. HTML's parser drops a line break that opens one, so it is given one to drop. */
export function withFirstBreak(value: unknown, tag: unknown = 'pre'): unknown {
  if (!isServer || (tag !== 'pre' && tag !== 'textarea')) return value
  if (Array.isArray(value)) {
    const first = value.findIndex((part) => part != null && part !== '' && typeof part !== 'boolean')
    return value.map((part, index) => (index === first ? withFirstBreak(part) : part))
  }
  return typeof value === 'string' && value.startsWith('\n') ? `\n${value}` : value
}

export function headingTag(level: unknown): string {
  return `h${Math.min(6, Math.max(1, Math.trunc(Number(level)) || 1))}`
}
