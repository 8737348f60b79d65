// The layout and appearance attributes: what each takes and what it sets. This loads without Babel.
import colorNames from 'color-name'
import { isKeyword, NUMBER, partsOf, staysInDeclaration, type Scale } from './scale'
import * as scales from './scales'

/** The values that an attribute takes besides its keywords. */
interface OtherValues {
  /** As a message names them. */
  phrase: string
  test: (text: string) => boolean
}

export interface LayoutAttribute {
  description: string
  /** Each CSS property that it sets. The first scale's words are its keywords. */
  sets: Record<string, Scale>
  takes?: OtherValues
  /** The class that a keyword adds. */
  marks?: Scale
  appearance?: true
}

const UNIT = /(px|r?em|r?lh|r?ch|r?ex|r?cap|r?ic|[sld]?v(w|h|i|b|min|max)|cq(w|h|i|b|min|max)|pt|pc|cm|mm|in|q|%)$/i
const COMPUTED = /^(inherit|initial|unset|revert)$|[a-z]\(/i

const isLength = (text: string): boolean => NUMBER.test(text.replace(UNIT, ''))
const isSize = (text: string): boolean => isLength(text) && text[0] !== '-'
const isColor = (text: string): boolean =>
  Object.hasOwn(colorNames, text.toLowerCase()) ||
  /^(#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|transparent|currentcolor|canvas(text)?|none)$/i.test(text)

const values = (phrase: string, test: OtherValues['test'] | RegExp): OtherValues => ({
  phrase,
  test: (text) => COMPUTED.test(text) || (test instanceof RegExp ? test.test(text) : test(text)),
})
const length = values('a CSS length', isSize)
const factor = values('a number', (text) => NUMBER.test(text) && isSize(text))
const tracks = values('a count, a CSS length or a list of tracks', (text) =>
  NUMBER.test(text) ? /^[1-9]\d*$/.test(text) : isSize(text) || /\dfr| |^(auto|none|subgrid|m..-content)$/.test(text),
)
const marks = (name: string): Scale => ({ name: `jotl-${name}-#` })

const LAYOUT: Record<string, LayoutAttribute> = {
  layout: {
    description: 'Lays the children out in a row, a column, or a row that wraps.',
    sets: { display: scales.FLEX, 'flex-direction': scales.DIRECTION, 'flex-wrap': scales.FLOW },
    marks: marks('layout'),
  },
  cols: {
    description: 'The columns of a grid. A length gives as many as fit at that width or more.',
    sets: { 'grid-template-columns': scales.COLUMNS, display: scales.GRID },
    takes: tracks,
    marks: { number: 'jotl-cols-#' },
  },
  rows: {
    description: 'The rows of a grid.',
    sets: { 'grid-template-rows': scales.ROWS, display: scales.GRID },
    takes: tracks,
  },
  gap: { description: 'The space between children.', sets: { gap: scales.SPACE }, takes: length, marks: marks('gap') },
  align: {
    description: 'Aligns the text or, on a layout container, the children across its direction.',
    sets: { 'text-align': scales.TEXT_ALIGN },
    marks: marks('align'),
  },
  justify: { description: 'Spreads the children along the direction.', sets: { 'justify-content': scales.JUSTIFY } },
  wrap: { description: 'Whether the children may take more than one line.', sets: { 'flex-wrap': scales.WRAP } },
  size: { description: 'The font size.', sets: { 'font-size': scales.FONT_SIZE }, takes: length, marks: marks('size') },
  order: {
    description: 'The place among its siblings in a layout container.',
    sets: { order: scales.ORDER },
    takes: values('a whole number', /^-?\d+$/),
  },
  grow: {
    description: 'Its share of spare room in a row or column.',
    sets: { 'flex-grow': scales.FACTOR },
    takes: factor,
  },
  shrink: { description: 'How readily it gives up room.', sets: { 'flex-shrink': scales.FACTOR }, takes: factor },
  visible: { description: 'Whether it is shown. A hidden element stays in the DOM.', sets: { display: scales.HIDDEN } },
  pad: { description: 'The space inside it, as one to four sizes.', sets: { padding: scales.SPACE }, takes: length },
  margin: {
    description: 'The space around it, as one to four sizes.',
    sets: { margin: scales.SPACE },
    takes: values('`auto` or a CSS length', (text) => text === 'auto' || isLength(text)),
  },
}

const APPEARANCE: Record<string, LayoutAttribute> = {
  color: {
    description: 'The colour of the text.',
    sets: { color: scales.COLOR },
    takes: values('a CSS colour', (text) => text !== 'none' && isColor(text)),
    marks: marks('color'),
  },
  background: {
    description: 'The background.',
    sets: { background: scales.COLOR },
    takes: values('a CSS colour or image', isColor),
  },
  radius: { description: 'The rounding of the corners.', sets: { 'border-radius': scales.RADIUS }, takes: length },
  shadow: {
    description: 'A drop shadow.',
    sets: { 'box-shadow': scales.SHADOW },
    takes: values('a CSS shadow such as "0 2px 8px gray"', / /),
  },
  border: {
    description: 'A border on all sides.',
    sets: { border: scales.BORDER },
    takes: values(
      'a width or a CSS border such as "1px solid red"',
      (text) => isSize(text) || /\b(solid|dashed|dotted|double|groove|ridge|inset|outset)\b/.test(text),
    ),
  },
  font: { description: 'The font family.', sets: { 'font-family': scales.FONT }, takes: values('CSS families', /^\D/) },
  weight: {
    description: 'The font weight.',
    sets: { 'font-weight': scales.WEIGHT },
    takes: values('a number from 1 to 1000', /^([1-9]\d{0,2}|1000|bolder|lighter)$/),
  },
  opacity: {
    description: 'How opaque it is.',
    sets: { opacity: scales.ANY },
    takes: values('a number from 0 to 1 or a percentage', /^(0|0?\.\d+|1(\.0+)?|\d+(\.\d+)?%)$/),
  },
}

export const LAYOUT_ATTRIBUTES: ReadonlyMap<string, LayoutAttribute> = new Map([
  ...Object.entries(LAYOUT),
  ['columns', LAYOUT.cols],
  ...Object.entries(APPEARANCE).map(([name, entry]) => [name, { ...entry, appearance: true }] as const),
])

/** The names that HTML gives a meaning of its own, by element. */
const HTML_MEANINGS = new Map([
  ['textarea', ['rows', 'cols', 'wrap']],
  ['input', ['size']],
  ['select', ['size']],
  ['link', ['color']],
])

/** What a name means on an HTML tag, or undefined if it is an ordinary attribute there. */
export function layoutAttribute(name: string, tag: string): LayoutAttribute | undefined {
  const found = LAYOUT_ATTRIBUTES.get(name)
  return found && !HTML_MEANINGS.get(tag)?.includes(name) ? found : undefined
}

const mainScale = ({ sets }: LayoutAttribute): Scale => Object.values(sets)[0]

export const keywordsOf = (attribute: LayoutAttribute): string[] =>
  Object.keys(mainScale(attribute).words ?? {}).filter((word) => /^[a-z]/.test(word))

export function accepts(attribute: LayoutAttribute, value: string): boolean {
  const scale = mainScale(attribute)
  const text = value.trim()
  const parts = partsOf(text, scale)
  const isValid = (part: string) => isKeyword(part, scale) || attribute.takes?.test(part)
  return text !== '' && staysInDeclaration(text) && parts.length <= 4 && parts.every(isValid)
}

/** For editors and docs: each attribute with its keywords, and a phrase for any other values. */
export function describeLayoutAttributes(): { name: string; description: string; values: string[]; takes?: string }[] {
  return [...LAYOUT_ATTRIBUTES].map(([name, attribute]) => {
    const forContainers = name === 'align' ? Object.keys(scales.ALIGN_ITEMS.words!) : []
    const values = [...new Set([...keywordsOf(attribute), ...forContainers])]
    return { name, description: attribute.description, values, takes: attribute.takes?.phrase }
  })
}
