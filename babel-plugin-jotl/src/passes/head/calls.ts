// The runtime calls that stand for a section's meta and styles.
import type * as t from '@babel/types'
import type { Context } from '../../context'
import { hash } from '../../hash'
import type { Component, Section, Stylesheet } from '../../module'
import { arrow, at, boolean, call, nameOf, statement, string, valueOf, type Attribute } from '../../nodes'
import type { ExtractedSheet } from '../../options'
import { readMeta } from './read-meta'
import { readStyles } from './read-styles'

/** `wraps` tells that the meta is a layout's, and so only a default. */
export function metaCalls({ metas }: Section, wraps: boolean, context: Context): t.ExpressionStatement[] {
  const attributes = readMeta(metas, context.reporter)
  if (attributes.length === 0 || context.settings.meta === 'noop') return []
  const values = arrow([], { type: 'ObjectExpression', properties: attributes.map(property) })
  return [statement(at(metas[0], call(context.helper('useMeta'), wraps ? [values, boolean(true)] : [values])))]
}

function property(attribute: Attribute): t.ObjectProperty | t.SpreadElement {
  if (attribute.type === 'JSXSpreadAttribute')
    return at(attribute, { type: 'SpreadElement', argument: attribute.argument })
  const key = at(attribute.name, string(nameOf(attribute.name)))
  return at(attribute, { type: 'ObjectProperty', key, value: valueOf(attribute), computed: false, shorthand: false })
}

/** `generated` is the CSS that the attributes of a component's markup need. */
export function styleCalls(
  section: Section | Component,
  generated: Stylesheet[],
  context: Context,
): t.ExpressionStatement[] {
  const { sheets, preset } = readStyles(section.styles, context.reporter)
  const component = 'id' in section ? section.id.name : undefined
  const isTaken = (sheet: ExtractedSheet) => context.settings.extractCss({ ...sheet, component })
  const calls = [...new Map([...joinResponsive(generated), ...sheets].map((sheet) => [hash(sheet.text), sheet]))]
    .filter(([id, sheet]) => !isTaken({ id, ...sheet }))
    .map(([id, { layer, text }]) => {
      const args = layer === 'inline' ? [id, text] : [id, text, layer]
      return call(context.helper('ensureGlobalStyle'), args.map(string))
    })
    // The runtime puts each sheet in front of those that it has.
    .reverse()
  if (preset !== undefined && !isTaken({ id: 'preset', layer: 'preset', text: preset ? 'base' : 'none' })) {
    calls.push(call(context.helper(preset ? 'usePreset' : 'omitPreset'), []))
  }
  return calls.map(statement)
}

/** Layout rules stay apart, since components share them. Each responsive rule is for one element only. */
function joinResponsive(sheets: Stylesheet[]): Stylesheet[] {
  const rules = new Set(sheets.filter(({ layer }) => layer === 'responsive').map(({ text }) => text))
  const others = sheets.filter(({ layer }) => layer !== 'responsive')
  return rules.size > 0 ? [...others, { layer: 'responsive', text: [...rules].join('\n') }] : others
}
