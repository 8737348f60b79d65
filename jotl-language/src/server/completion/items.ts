import type { CompletionItem } from '@volar/language-server'
import type { Span } from 'babel-plugin-jotl/internal'

/** One completion. `text` is what it writes, where that is not its label. */
export interface Suggestion extends Pick<CompletionItem, 'label' | 'kind' | 'detail' | 'filterText'> {
  about?: string
  text?: string
  /** A directive to put at the top of the file. */
  imports?: string
}

/** Suggestions in the order to show them, and what each replaces. */
export interface Suggestions {
  range: Span
  items: Suggestion[]
}

export const importDirective = (from: string, clause: string): string => `>> import [from="${from}"]: ${clause}\n`
