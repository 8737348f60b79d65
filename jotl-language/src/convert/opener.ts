// Reads the vocabulary table backwards: which tag and variants give an element.
import { VOCABULARY, words, type Tag } from 'babel-plugin-jotl/internal'
import { mergeableClasses, printAttribute } from './attributes'
import { valueOf, type Attribute, type Element } from './tree'

/** These give more or less than one element, or depend on their place, so `shapes.ts` decides on them. */
const STRUCTURAL = words('columns field links list row slot')
const VARIANT_NAME = /^[a-z][\w-]*$/i

export interface Opener {
  /** The tag without its variants. */
  name: string
  /** `tag.variant` */
  head: string
  attributes: string[]
}

const PLAIN_TAGS = [...VOCABULARY].filter(([name]) => !STRUCTURAL.has(name))

/** `name` is a structural tag that the caller has found to fit. */
export function openerOf(element: Element, name = vocabularyName(element)): Opener {
  const entry = name === undefined ? undefined : VOCABULARY.get(name)
  const classes = mergeableClasses(valueOf(element, 'class'))
  const [variants, rest] = entry ? takeVariants(entry, element.tag, classes) : classesAsVariants(element, classes)
  const attributes = element.attributes.flatMap((attribute): Attribute[] => {
    if (attribute[0] !== 'class' || classes.length === 0) return [attribute]
    return rest.length > 0 ? [['class', rest.join(' ')]] : []
  })
  return {
    name: name ?? element.tag,
    head: [name ?? element.tag, ...variants].join('.'),
    attributes: attributes.map((attribute) => printAttribute(attribute, element, entry)),
  }
}

export function printOpener({ head, attributes }: Opener): string {
  return attributes.length > 0 ? `${head} [${attributes.join(' ')}]` : head
}

function vocabularyName(element: Element): string | undefined {
  const { tag, namespace } = element
  // `image` would warn of the missing `alt` at each build.
  if (namespace !== 'html' || (tag === 'img' && valueOf(element, 'alt') === undefined)) return undefined
  const [firstClass] = mergeableClasses(valueOf(element, 'class'))
  const giving = PLAIN_TAGS.filter(([, entry]) => entry.html === tag || variantGiving(entry, 'html', tag))
  const marked = giving.find(([, entry]) => entry.class && entry.class === firstClass)
  return (marked ?? giving.find(([, entry]) => !entry.class))?.[0]
}

function variantGiving({ variants = {} }: Tag, kind: 'html' | 'class', value: string): string | undefined {
  return Object.keys(variants).find((name) => variants[name][kind] === value)
}

/** Only leading classes become variants, so that all keep their order. */
function takeVariants(entry: Tag, tag: string, classes: string[]): [variants: string[], rest: string[]] {
  const rest = classes.slice(entry.class ? 1 : 0)
  const variants = [variantGiving(entry, 'html', tag) ?? []].flat()
  while (rest.length > 0 && variantGiving(entry, 'class', rest[0])) {
    variants.push(variantGiving(entry, 'class', rest.shift()!)!)
  }
  return [variants, rest]
}

/** Outside the vocabulary any variant is a class. */
function classesAsVariants({ namespace }: Element, classes: string[]): [variants: string[], rest: string[]] {
  return namespace === 'html' && classes.every((name) => VARIANT_NAME.test(name)) ? [classes, []] : [[], classes]
}
