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

// The compiler has the same two patterns for a literal `style`, and a test keeps the copies equal.
const DECLARATION = /^\s*(?:--[\w-]+\s*:|-?[a-z][a-z-]*\s*:(?:\s|[^\s;]*;)|-?[a-z]+(?:-[a-z]+)*:(?:[\d#.]|[a-z-]+\())/i
const BARE_PROPERTY =
  /^\s*(?:(?:align|background|border|flex|font|justify|list|margin|overflow|padding|text|vertical|white|word)-[a-z-]+|background|border|clear|color|cursor|display|flex|float|font|height|margin|outline|overflow|padding|position|visibility|width):/

const isCss = (value: unknown): boolean =>
  typeof value === 'string' ? DECLARATION.test(value) || BARE_PROPERTY.test(value) : isObject(value)

/** What a dynamic `style` adds to the classes: anything but an object or a string of declarations. */
export function styleClasses(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(styleClasses)
  return isCss(value) ? undefined : value
}

type Source = Record<string, unknown> | null | undefined

/** The properties whose names start with `prefix`, under the rest of their names. */
function withPrefix(source: Source, prefix: string): object {
  const keys = Object.keys(source ?? {}).filter((key) => key.startsWith(prefix))
  return Object.fromEntries(keys.map((key) => [key.slice(prefix.length), source![key]]))
}

/** The classes that a spread object adds. */
export function spreadClasses(source: Source): string | undefined {
  const toggles = withPrefix(source, 'class:')
  return classes(source?.class, source?.className, source?.classList, toggles, styleClasses(source?.style))
}

/** The inline CSS that a spread object adds. */
export const spreadCss = (source: Source): string => declarations([source?.style, withPrefix(source, 'style:')])

/** Several values of a component's `style` or `classList` as one, in a form that Solid takes if there is one. */
export function mergeStyles(...values: unknown[]): unknown {
  const given = values.filter((value) => value != null)
  if (given.length < 2) return given[0]
  if (given.every(isObject)) return Object.assign({}, ...given)
  return given.every(isCss) ? `${declarations(given)};` : given
}

/** What a dynamic `style` adds to the inline CSS. */
export function declarations(value: unknown): string {
  if (Array.isArray(value)) return inlineCss(...value.map(declarations)) ?? ''
  if (!isObject(value)) return isCss(value) ? (value as string).trim() : ''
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
