// Lowers a document's markup to plain Solid JSX. References stay as they are, for the script passes.
import type { Context } from '../../context'
import type { Component } from '../../module'
import { lowerChildren } from './children'

export function lowerMarkup(component: Component, context: Context, namespace: 'html' | 'svg' = 'html'): void {
  component.markup = lowerChildren(component.markup, { context, component, namespace })
}
