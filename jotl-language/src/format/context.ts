import type { Span } from 'babel-plugin-jotl/internal'
import type { ParserOptions } from 'prettier'
import type { Caution } from './caution'
import type { EmbeddedCode } from './code'
import type { Source } from './source'

/** What each printing function is handed. */
export interface Context {
  source: Source
  options: ParserOptions
  code: EmbeddedCode
  caution: Caution
  /** The width of the indentation here. */
  column: number
  /** Whether the lines of text and the code here stay as typed, so that only their indentation changes. */
  keepsLines: boolean
}

export const indented = (context: Context, width = context.options.tabWidth): Context => ({
  ...context,
  column: context.column + width,
})

/** The context inside an element or a directive, or undefined if all of it must stay as typed. */
export function enter(context: Context, unit: Span): Context | undefined {
  const level = context.caution.levelOf(unit)
  return level === 'as-typed' ? undefined : { ...context, keepsLines: level === 'keep-lines' }
}
