// Which element a tag and its variants give.
import type * as t from '@babel/types'
import { nearest } from '../../diagnostics/nearest'
import { replaceWith } from '../../diagnostics/reporter'
import { keyOf, stringOf, tagOf, type Attribute } from '../../nodes'
import { expandComponents, rootTags } from '../../outline'
import { isKnownTag, knownTags, VOCABULARY, type Tag } from '../../vocabulary'
import { SVG_TAGS, words } from '../../vocabulary/html'
import type { Place } from './place'

export interface Resolved {
  html: string
  /** The vocabulary's entry, if it has one. */
  entry?: Tag
  classes: string[]
  /** Those that are left once the variants are read. */
  attributes: Attribute[]
}

const TABLE_PARTS = words('table thead tbody tfoot')
const CELLS = words('jotl:item td th')
const FLEX_ROW: Tag = { html: 'div', class: 'jotl-row', item: 'div', about: 'A row outside a table.' }

export function resolveTag(node: t.JSXElement, place: Place): Resolved {
  const { reporter } = place.context
  const tag = tagOf(node)
  const entry = entryOf(tag, node, place)
  const resolved: Resolved = {
    html: entry?.html ?? plainTag(tag, node, place),
    entry,
    classes: entry?.class ? [entry.class] : [],
    attributes: [],
  }
  for (const attribute of node.openingElement.attributes) {
    if (keyOf(attribute) !== 'jotl:variant') {
      resolved.attributes.push(attribute)
      continue
    }
    const name = stringOf(attribute as t.JSXAttribute)!
    const variant = entry?.variants && Object.hasOwn(entry.variants, name) ? entry.variants[name] : undefined
    if (entry && !variant) {
      const valid = Object.keys(entry.variants ?? {})
      replaceWith(reporter.report('unknown-variant', attribute, tag, name, valid), attribute, nearest(name, valid))
    }
    const added = variant ? variant.class : name
    if (added) resolved.classes.push(added)
    resolved.html = variant?.html ?? resolved.html
  }
  return resolved
}

function entryOf(tag: string, node: t.JSXElement, { namespace, parent, context }: Place): Tag | undefined {
  if (namespace === 'svg' && SVG_TAGS.has(tag)) return undefined
  if (tag !== 'row') return VOCABULARY.get(tag)
  // Imported components are left out, since only the page builder could look at them, and all targets must agree.
  const holdsCells = (): boolean =>
    expandComponents(rootTags(node.children), context.outline).some((root) => CELLS.has(root))
  const inTable = parent ? TABLE_PARTS.has(parent.html) : holdsCells()
  return inTable ? VOCABULARY.get(tag) : FLEX_ROW
}

function plainTag(tag: string, node: t.JSXElement, { context }: Place): string {
  // A custom renderer has elements of its own.
  if (isKnownTag(tag) || tag.includes('-') || context.settings.generate === 'universal') return tag
  const { name } = node.openingElement
  const near = nearest(tag, knownTags())
  replaceWith(context.reporter.report('unknown-tag', name, tag, near), name, near)
  return `jotl-${tag.toLowerCase()}`
}
