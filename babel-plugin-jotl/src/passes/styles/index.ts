import type { Context } from '../../context'
import type { Component } from '../../module'
import { findAttribute, textOf } from '../../nodes'
import { hash } from '../../hash'
import { cssIdentity } from './identity'
import { markElements } from './mark-elements'

/** Limits a component's styles to the elements that it writes, by rewriting both. */
export function scopeStyles(component: Component, context: Context): void {
  if (context.settings.generate === 'universal') return
  const styles = component.styles.filter(
    ({ openingElement, children }) =>
      !findAttribute(openingElement.attributes, 'global') && textOf(children[0])?.trim(),
  )
  if (styles.length === 0) return
  // Loaded here, since it brings in PostCSS.
  const { scopeSheets } = require('./scope-sheets') as typeof import('./scope-sheets')
  const css = styles.map(({ children }) => textOf(children[0])).join('')
  // Under hot reload, an edit to the CSS must leave the elements as they are.
  const id = hash(component.id.name + (context.settings.hot ? context.settings.id : cssIdentity(css)))
  scopeSheets(styles, id, markElements(component.markup, id, context), context.reporter)
}
