import { BOOLEAN_ATTRIBUTES, layoutAttribute, readsAsCss, words, type Tag } from 'babel-plugin-jotl/internal'
import { classesIn, type Attribute, type Element } from './tree'

const NAME = /^[\p{ID_Start}_](?:[\p{ID_Continue}:.-]*[\p{ID_Continue}.-])?$/u
const SOLID_NAME = /^(?:ref|children|(?:attr|bool|class|on|oncapture|prop|style|use):.*)$/
const DIRECTIVE_NAMES = words('bind key')
const BARE_VALUE = /^(?!(?:true|false|null|undefined)$)\w[\w.-]*$/

/** In text, what looks like the start of an HTML tag turns the next `/>` into that tag's end. */
export const OPEN_TAG = /<[a-z][^>]*$/i

/** Why an attribute of this name cannot be written, if it cannot. */
export function faultOfName(name: string): string | undefined {
  if (!NAME.test(name)) return 'JOTL cannot write this name. Rename it, for instance to a `data-` attribute.'
  return SOLID_NAME.test(name) ? 'Solid reads this name itself. Rename it, for instance with `data-`.' : undefined
}

/** Any text on one line, as an expression. */
export const stringExpression = (text: string): string => `{${JSON.stringify(text).replaceAll('<', '\\x3c')}}`

export function quote(value: string): string {
  if (/[\n\r]/.test(value) || OPEN_TAG.test(value)) return stringExpression(value)
  const mark = value.includes('"') && !value.includes("'") ? "'" : '"'
  return mark + value.replace(/\\(?=[\\"']|$)/g, '\\\\').replaceAll(mark, `\\${mark}`) + mark
}

export const printPair = (name: string, value: string): string =>
  `${name}=${BARE_VALUE.test(value) ? value : quote(value)}`

/** `entry` is the vocabulary's tag that the element is written with. */
export function printAttribute([name, value]: Attribute, element: Element, entry?: Tag): string {
  if (isReserved(name, value, element, entry)) return printPair(`attr:${name}`, value)
  if (name === 'class') return printPair(name, classesIn(value).join(' '))
  if (value === '' && BOOLEAN_ATTRIBUTES.has(name)) return name
  const written = Object.entries(entry?.renames ?? {}).find(([, html]) => html === name)?.[0] ?? name
  // `src` is the usual spelling on an image, and an address reads better in quotes.
  if (name === 'src' || name === 'href') return `${name === 'src' ? name : written}=${quote(value)}`
  return printPair(written, value)
}

/** JOTL trims each class that it merges, so there are none if one holds a no-break space or the like. */
export function mergeableClasses(value?: string): string[] {
  const classes = classesIn(value)
  return classes.some((name) => /\s/.test(name)) ? [] : classes
}

/** Whether JOTL would give the attribute a meaning of its own, which `attr:` prevents. */
function isReserved(name: string, value: string, { tag, namespace }: Element, entry?: Tag): boolean {
  if (name === 'class') return mergeableClasses(value).length === 0
  if (name === 'style') return !readsAsCss(value) || value !== value.trim()
  if (name === 'value' && (tag === 'select' || tag === 'textarea')) return true
  if (name === 'label' && tag === 'th') return true
  if (name.startsWith('on') || DIRECTIVE_NAMES.has(name)) return true
  if (Object.hasOwn({ ...entry?.renames, ...entry?.attributes }, name)) return true
  return namespace === 'html' && layoutAttribute(name, tag) !== undefined
}
