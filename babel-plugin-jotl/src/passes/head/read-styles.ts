import type * as t from '@babel/types'
import { nearest } from '../../diagnostics/nearest'
import { replaceWith, type Reporter } from '../../diagnostics/reporter'
import type { Stylesheet } from '../../module'
import { findAttribute, nameOf, stringOf, textOf, type Attribute } from '../../nodes'
import { notesOf } from '../../notes'

export interface Styles {
  /** In the order of the file. */
  sheets: Stylesheet[]
  preset?: boolean
}

interface Rule {
  accepts(attribute: t.JSXAttribute): boolean
  wanted: string
}

function oneOf(...words: string[]): Rule['accepts'] {
  return (attribute) => words.includes(stringOf(attribute) ?? '')
}

const RULES = new Map<string, Rule>([
  ['ref', { accepts: (attribute) => !!stringOf(attribute), wanted: 'a fixed address, as in `ref="site.css"`' }],
  ['preset', { accepts: oneOf('base', 'none'), wanted: '`preset=base` or `preset=none`' }],
  ['type', { accepts: oneOf('css'), wanted: '`type=css`, or leave it out' }],
  ['global', { accepts: (attribute) => !attribute.value, wanted: '`global` alone' }],
])

/** What a section's `>> style` directives ask for. */
export function readStyles(styles: t.JSXElement[], reporter: Reporter): Styles {
  const found: Styles = { sheets: [] }
  for (const { openingElement, children } of styles) {
    const attributes = openingElement.attributes.filter((attribute) => check(attribute, reporter))
    for (const attribute of attributes as t.JSXAttribute[]) {
      if (nameOf(attribute.name) === 'ref') found.sheets.push({ layer: 'link', text: stringOf(attribute)! })
    }
    const preset = stringOf(findAttribute(attributes, 'preset'))
    if (preset) found.preset = preset === 'base'
    const css = textOf(children[0])?.trim()
    if (css && !reporter.failed) checkUnscoped(children[0] as t.JSXExpressionContainer, reporter)
    if (css) found.sheets.push({ layer: 'inline', text: css.replaceAll('\r\n', '\n') })
  }
  return found
}

function check(attribute: Attribute, reporter: Reporter): boolean {
  if (attribute.type === 'JSXSpreadAttribute') {
    reporter.report('unknown-style-attribute', attribute, '...')
    return false
  }
  const name = nameOf(attribute.name)
  const rule = RULES.get(name)
  if (notesOf(attribute).breakpoint) reporter.report('override-in-head', attribute)
  else if (!rule) {
    const near = name === 'src' || name === 'url' ? 'ref' : nearest(name, RULES.keys())
    replaceWith(reporter.report('unknown-style-attribute', attribute, name, near), attribute.name, near)
  } else if (rule.accepts(attribute)) return true
  else reporter.report('invalid-style-attribute', attribute, name, rule.wanted)
  return false
}

/** `:global`, or a comment or string, in which it would mean nothing. */
const GLOBAL_OR_TEXT = /\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|\\.|(:global)(?=[( ])/g

/** Scoping removes each `:global`, so one that is still there is in a global style. */
function checkUnscoped({ expression }: t.JSXExpressionContainer, reporter: Reporter): void {
  const { value, start } = expression as t.StringLiteral
  if (!value.includes(':global')) return
  for (const { 1: found, index } of value.matchAll(GLOBAL_OR_TEXT)) {
    const from = (start ?? 0) + index
    if (found) reporter.report('needless-global', { start: from, end: from + found.length })
  }
}
