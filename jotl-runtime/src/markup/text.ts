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
  return value == null || typeof value === 'boolean' ? '' : String(value)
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
