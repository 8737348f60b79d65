// Which elements lay out their children, and what that changes. This loads without Babel.
import type { LayoutAttribute } from './attributes'
import { ALIGN_ITEMS, JUSTIFY_ITEMS, SPACE } from './scales'

/** In a layer below the preset's own rules, so that the preset and any author's rule win. */
const rule = (name: string, css: string): string => `@layer jotl.layout{.jotl-${name}{${css}}}`

const CONTAINER_RULES = new Map([
  ['stack', rule('stack', 'display:flex;flex-direction:column')],
  ['group', rule('group', 'display:flex;flex-wrap:wrap')],
  ['row', rule('row', 'display:flex')],
  ['grid', rule('grid', 'display:grid')],
])
const SPACER_RULE = rule('spacer', 'flex:1;min-height:1rem')

/** `gap`, `justify` and `wrap` do nothing in normal flow, so on other elements they bring one of these. */
const IMPLIED_DISPLAYS = { stack: 'grid', line: 'flex', inline: 'inline-flex' }
const INLINE_TAGS = /^(a|span|button|strong|em|code|small|time|label)$/
const LINE_TAGS = /^(p|h[1-6]|summary)$/
const BARS = /^(nav|links|brand)$/

/** An element by its HTML tag and by the JOTL tag that it was written with. */
export interface Tags {
  tag: string
  source: string
}

/** The rule that a tag needs with or without the preset. A `row` in a table needs none. */
export function ruleOfTag({ tag, source }: Tags): string | undefined {
  if (tag !== 'div') return undefined
  return source === 'spacer' ? SPACER_RULE : CONTAINER_RULES.get(source)
}

const isContainerTag = ({ tag, source }: Tags): boolean => tag === 'div' && CONTAINER_RULES.has(source)
const setsDisplay = (names: Set<string>): boolean => names.has('layout') || setsTracks(names)
const setsTracks = (names: Set<string>): boolean => names.has('cols') || names.has('columns') || names.has('rows')
const needsLine = ({ source }: Tags, names: Set<string>): boolean =>
  names.has('justify') || names.has('wrap') || (BARS.test(source) && (names.has('gap') || names.has('align')))

/** The class, and its rule, that makes the attributes `names` work. Those in `plain` hold at every width. */
export function impliedDisplay(
  element: Tags,
  names: Set<string>,
  plain: Set<string>,
): { name: string; rule: string } | undefined {
  if (isContainerTag(element) || setsDisplay(plain) || element.tag === 'table') return undefined
  const inLine = needsLine(element, names)
  if (!inLine && !names.has('gap')) return undefined
  const kind = INLINE_TAGS.test(element.tag) ? 'inline' : inLine || LINE_TAGS.test(element.tag) ? 'line' : 'stack'
  return { name: `jotl-layout-${kind}`, rule: rule(`layout-${kind}`, `display:${IMPLIED_DISPLAYS[kind]}`) }
}

/** What the attribute `name` sets on this element, which has the attributes `names`. */
export function meaningOn(element: Tags, names: Set<string>, name: string, usual: LayoutAttribute): LayoutAttribute {
  const { sets } = usual
  if (name === 'align' && (isContainerTag(element) || setsDisplay(names) || needsLine(element, names)))
    return { ...usual, sets: { 'align-items': ALIGN_ITEMS } }
  // A grid's tracks fill it, which leaves `justify-content` nothing to move.
  if (name === 'justify' && (element.source === 'grid' || setsTracks(names)))
    return { ...usual, sets: { ...sets, 'justify-items': JUSTIFY_ITEMS } }
  if (name === 'gap' && element.tag === 'table')
    return { ...usual, sets: { ...sets, 'border-spacing': SPACE, 'border-collapse': { other: 'separate' } } }
  if (name === 'layout' && names.has('wrap'))
    return { ...usual, sets: { display: sets.display, 'flex-direction': sets['flex-direction'] } }
  return usual
}
