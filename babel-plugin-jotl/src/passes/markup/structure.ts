// The elements that lists and tables imply, added while the markup is still as written.
import type * as t from '@babel/types'
import type { Context } from '../../context'
import { at, element, type Child } from '../../nodes'
import { note, notesOf } from '../../notes'
import { expandComponents, rootTags, UNKNOWN } from '../../outline'
import { words } from '../../vocabulary/html'
import type { Resolved } from './resolve-tag'
import { isBlank, showsOnly } from './written'

const TABLE_SECTIONS = words('columns caption colgroup thead tbody tfoot script style template')
const LISTS = words('list')

const isSection = (tag: string): boolean => TABLE_SECTIONS.has(tag)

export function arrange({ html, entry }: Resolved, children: Child[], context: Context): Child[] {
  if (html === 'table') return shareBody(children, context)
  return html === 'thead' && entry ? [implied('tr', 'columns', children, entry.item)] : children
}

function implied(tag: string, written: string, children: Child[], item?: string): t.JSXElement {
  return note(at(children[0] ?? {}, element(tag, [], children)), { written, item })
}

/** Whatever is not a section of the table goes into one `tbody`, which stands where the first of them did. */
function shareBody(children: Child[], { outline, settings }: Context): Child[] {
  const sections: Child[] = []
  let body: t.JSXElement | undefined
  for (const child of children) {
    if (isBlank(child)) continue
    const tags = expandComponents(rootTags([child]), outline, settings.loadOutline)
    if (tags.length > 0 && tags.every(isSection)) {
      sections.push(child)
      continue
    }
    if (body) body.children.push(child)
    else sections.push((body = implied('tbody', 'table', [child])))
    const mayHoldSections = tags.includes(UNKNOWN) || tags.some(isSection)
    if (mayHoldSections && settings.generate !== 'universal') note(body, { mayHoldSections })
  }
  return sections
}

const isItem = (child?: Child): child is t.JSXElement => child?.type === 'JSXElement' && notesOf(child).form === 'item'

/** A list that follows an item belongs to it. */
export function adoptLists(children: Child[]): Child[] {
  if (children.every(isItem)) return children
  const result: Child[] = []
  for (const child of children) {
    if (isBlank(child)) continue
    const last = result.at(-1)
    const adopted = isItem(last) && showsOnly(child, LISTS)
    if (adopted) last.children.push(child)
    else result.push(child)
  }
  return result
}
