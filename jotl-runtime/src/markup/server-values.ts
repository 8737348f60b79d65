// On the server Solid's markup is a plain `{ t: html }`, which data can imitate. So compiled code marks markup where it
// is made, with a symbol that no JSON or database row can hold, and shows every other object as text.
import { createDynamic, escape, splitProps, type Component, type JSX } from '../solid'
import { isObject } from '../state/identity'
import { joinText, rawText, textOf } from './text'

/** Shared by name with the code that the compiler adds to modules in other languages. */
const MARKUP = /* @__PURE__ */ Symbol.for('jotl.markup')

type Props = Record<string, unknown>

const CONTENT_PROPS = ['children', 'textContent', 'innerText', 'innerHTML']

/** HTML that the server writes as it is. */
export const markupOf = (html: string): JSX.Element => ({ t: html, [MARKUP]: true }) as unknown as JSX.Element

export const isMarkup = (value: unknown): value is { t: string } => isObject(value) && MARKUP in value

/** Applies `convert` to what a function gives. Solid reads a function's `length`, so that has to stay. */
function converting(read: object, convert: (value: unknown) => unknown): unknown {
  return new Proxy(read as () => unknown, { apply: (...call) => convert(Reflect.apply(...call)) })
}

/** Marks what an element or a component gave. It marks a copy, since a component may give back its caller's data. */
export function asMarkup(value: unknown): unknown {
  if (typeof value === 'function') return converting(value, asMarkup)
  if (!isObject(value) || MARKUP in value) return value
  if (Array.isArray(value)) return value.map(asMarkup)
  const keys = Object.keys(value)
  return keys.length === 1 && keys[0] === 't' ? markupOf((value as { t: string }).t) : value
}

/** A value that is shown. Any object but markup becomes its text. */
export function serverChild(value: unknown): unknown {
  if (typeof value === 'function') return converting(value, serverChild)
  if (!isObject(value) || MARKUP in value) return value
  return Array.isArray(value) ? value.map(serverChild) : textOf(value)
}

/** The content of a component, which may want data. Only an object that Solid would take for markup becomes text. */
export function serverContent(value: unknown): unknown {
  if (typeof value === 'function') return converting(value, serverContent)
  if (!isObject(value) || MARKUP in value) return value
  if (!Array.isArray(value)) return 't' in value ? textOf(value) : value
  const items = value.map(serverContent)
  return items.some((item, index) => item !== value[index]) ? items : value
}

const TAG_START = /<(?=[a-z/!?])/gi
/** A quoted string or an unquoted address, where only an escape keeps the meaning, or else the start of a tag. */
const CSS_TEXT_OR_TAG = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|url\([^'")]*\)|<(?=[a-z/!?])/gis

/** The same CSS with nothing that reads as a tag, for a `style` that may stand in SVG as well as in HTML. */
function withoutTags(css: string): string {
  return css.replace(CSS_TEXT_OR_TAG, (found) => (found === '<' ? '< ' : found.replace(TAG_START, '\\3c ')))
}

/** Solid escapes no content that a `script` or `style` gets from its props. In SVG such content is parsed as markup. */
function contentOf(tag: string, name: string, value: unknown, isForeign: boolean): unknown {
  if (value === undefined) return value
  const isCode = /^(?:script|style)$/i.test(tag)
  if (isCode && !isForeign) {
    return /^style$/i.test(tag) ? withoutTags(rawText('style', value)) : rawText('script', value)
  }
  if (name === 'innerHTML') return value
  if (isCode) return escape(joinText(value))
  return name === 'children' ? serverChild(value) : joinText(value)
}

/** The props of an element, with content that stays text. Getters stay getters, as reading content creates it. */
export function serverProps(props: Props | undefined, tag: string, isForeign = false): Props | undefined {
  if (!props || !CONTENT_PROPS.some((name) => name in props)) return props
  const descriptors = Object.getOwnPropertyDescriptors(props)
  for (const name of CONTENT_PROPS.filter((each) => each in props)) {
    descriptors[name] = {
      get: () => contentOf(tag, name, props[name], isForeign),
      enumerable: true,
      configurable: true,
    }
  }
  return Object.defineProperties({}, descriptors)
}

/** Stands in for `Dynamic`, whose tag is known only as it renders. */
export function ServerDynamic(props: Props): JSX.Element {
  const component = props.component as string | Component<Props>
  const [, others] = splitProps(props, ['component'])
  return createDynamic(() => component, typeof component === 'string' ? serverProps(others, component)! : others)
}

/** An object that is spread on a component for control flow, which shows these two props. */
export function serverFlowProps(props: Props | undefined): Props {
  const descriptors = Object.getOwnPropertyDescriptors(props ?? {}) as PropertyDescriptorMap
  for (const name of ['children', 'fallback'].filter((each) => each in descriptors)) {
    descriptors[name] = { get: () => serverChild(props![name]), enumerable: true, configurable: true }
  }
  return Object.defineProperties({}, descriptors)
}
