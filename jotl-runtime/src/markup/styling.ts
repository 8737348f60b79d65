const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** One `class` from strings, arrays and objects of toggles. With none it is undefined, which omits the attribute. */
export function classes(...parts: unknown[]): string | undefined {
  let joined = ''
  for (const part of parts) {
    const names = isObject(part) ? Object.keys(part).filter((name) => part[name]) : part
    const text = Array.isArray(names) ? classes(...names) : names
    if (text && text !== true) joined += joined ? ` ${text}` : text
  }
  return joined || undefined
}

/** What a dynamic `style` adds to the classes: anything but an object. */
export const styleClasses = (value: unknown): unknown => (isObject(value) ? undefined : value)

/** What a dynamic `style` adds to the inline CSS: only an object. */
export function declarations(value: unknown): string {
  if (!isObject(value)) return ''
  const written = Object.keys(value).map((key) => {
    const property = key.startsWith('--') ? key : key.replace(/[A-Z]/g, '-$&').toLowerCase()
    const text = cssValue(value[key])
    return text && /^[\w\u0080-\uffff-]+$/.test(property) ? `${property}:${text}` : ''
  })
  return inlineCss(...written) ?? ''
}

export function inlineCss(...parts: string[]): string | undefined {
  return parts.filter(Boolean).join(';') || undefined
}

const QUOTED = /"(?:[^"\\\n\r\f]|\\.)*"|'(?:[^'\\\n\r\f]|\\.)*'|url\([^()"'\\]*\)|\\./g

/** A value for one declaration, or nothing if it could end that declaration or swallow the next. */
export function cssValue(value: unknown): string {
  const text = value == null || value === false ? '' : String(value)
  const bare = text.replace(QUOTED, '')
  const balanced = (open: string, close: string): boolean => bare.split(open).length === bare.split(close).length
  return !/[;{}"'\\]|\/\*|url\([^)]/i.test(bare) && balanced('(', ')') && balanced('[', ']') ? text : ''
}
