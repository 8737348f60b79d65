// Takes an element's layout attributes out of its list, and checks them.
import type * as t from '@babel/types'
import type { Context } from '../../context'
import { nearest } from '../../diagnostics/nearest'
import { replaceWith } from '../../diagnostics/reporter'
import { keyOf, valueOf, type Attribute } from '../../nodes'
import { notesOf } from '../../notes'
import { accepts, keywordsOf, LAYOUT_ATTRIBUTES, layoutAttribute, type LayoutAttribute } from './attributes'
import { readBreakpoint, type Breakpoint } from './breakpoints'
import { meaningOn, type Tags } from './containers'

/** One attribute or override. A string is a checked, static value. */
export interface Setting {
  name: string
  meaning: LayoutAttribute
  value: string | t.Expression
  from?: Breakpoint
}

export function isLayout(node: Attribute, tag: string): node is t.JSXAttribute {
  if (node.type !== 'JSXAttribute') return false
  if (node.extra?.breakpoint) return true
  return node.name.type === 'JSXIdentifier' && layoutAttribute(node.name.name, tag) !== undefined
}

/** The settings that `nodes` make: the plain ones first, then the overrides from narrow to wide. */
export function readSettings(nodes: t.JSXAttribute[], element: Tags, context: Context): Setting[] {
  const given = nodes.filter((node) => !isOmitted(valueOf(node)))
  const names = new Set(given.map((node) => keyOf(node)!))
  const settings: Setting[] = []
  for (const node of given) {
    const name = keyOf(node)!
    const usual = layoutAttribute(name, element.tag)
    if (!usual) {
      const html = LAYOUT_ATTRIBUTES.has(name) ? element.tag : undefined
      context.reporter.report('override-not-layout', node, name, html, nearest(name, LAYOUT_ATTRIBUTES.keys()))
      continue
    }
    const meaning = meaningOn(element, names, name, usual)
    const from = breakpointOf(node, context)
    if (from && meaning.appearance) context.reporter.report('override-on-appearance', node, name)
    const value = checkedValue(node, meaning, element, context)
    if (value !== undefined) settings.push({ name: name === 'columns' ? 'cols' : name, meaning, value, from })
  }
  return settings.sort((a, b) => (a.from?.pixels ?? -1) - (b.from?.pixels ?? -1))
}

function isOmitted(value: t.Expression): boolean {
  if (value.type === 'StringLiteral') return Boolean(notesOf(value).bare) && /^(null|undefined)$/.test(value.value)
  return value.type === 'NullLiteral' || (value.type === 'Identifier' && value.name === 'undefined')
}

function breakpointOf(node: t.JSXAttribute, { settings, reporter }: Context): Breakpoint | undefined {
  const written = notesOf(node).breakpoint
  if (!written) return undefined
  const text = written.text.trim()
  const breakpoint = readBreakpoint(text, settings.breakpoints)
  if (breakpoint) return breakpoint
  if (Object.hasOwn(settings.breakpoints, text))
    reporter.report('invalid-breakpoint-option', written, text, String(settings.breakpoints[text]))
  else reporter.report('invalid-breakpoint', written, text, Object.keys(settings.breakpoints))
}

function checkedValue(
  node: t.JSXAttribute,
  meaning: LayoutAttribute,
  { tag }: Tags,
  { reporter }: Context,
): string | t.Expression | undefined {
  const value = valueOf(node)
  if (value.type !== 'StringLiteral' && value.type !== 'NumericLiteral' && value.type !== 'BooleanLiteral') return value
  const text = String(value.value)
  if (accepts(meaning, text)) return text
  const keywords = keywordsOf(meaning)
  // Among the size words every one is near every other.
  const likely = text.length > 3 && node.value ? nearest(text, keywords) : undefined
  const valid = { keywords, other: meaning.takes?.phrase, likely, custom: tag.includes('-') }
  const diagnostic = reporter.report('invalid-layout-value', value, keyOf(node)!, node.value ? text : '', valid)
  if (notesOf(value).bare) replaceWith(diagnostic, value, likely)
}
