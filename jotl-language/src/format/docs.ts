// Prettier's building blocks, and a few made from them.
import type { Span } from 'babel-plugin-jotl/internal'
import type { Doc, ParserOptions } from 'prettier'
import * as prettierDoc from 'prettier/doc'
import * as prettier from 'prettier/standalone'
import { slice, type Source } from './source'

export const { align, breakParent, group, hardline, ifBreak, indent, join, line, literalline, markAsRoot, softline } =
  prettierDoc.builders
export const { mapDoc, willBreak } = prettierDoc.utils

// The standalone build has `util`, though its types leave it out.
const { getStringWidth } = (prettier as typeof prettier & Pick<typeof import('prettier'), 'util'>).util

export function render(doc: Doc, { printWidth, tabWidth, useTabs }: ParserOptions): string {
  return prettierDoc.printer.printDocToString(doc, { printWidth, tabWidth, useTabs }).formatted
}

/** A doc on one line, or undefined if it must break. */
export function flat(doc: Doc): string | undefined {
  if (typeof doc === 'string') return doc
  if (willBreak(doc)) return undefined
  return prettierDoc.printer.printDocToString(group(doc), { printWidth: Infinity, tabWidth: 0 }).formatted
}

export function widthOf(doc: Doc): number {
  const text = flat(doc)
  return text === undefined ? Infinity : getStringWidth(text)
}

/** A stretch of the source. Lines after its first keep their own indentation. */
export function asTyped(source: Source, span: Span): Doc {
  return literal(slice(source, span))
}

export const literal = (text: string): Doc => (text.includes('\n') ? join(literalline, text.split('\n')) : text)

/** Lines at the present indentation that keep the white space at their ends, which `hardline` would trim. */
export function exactLines(lines: string[]): Doc {
  return markAsRoot(lines.map((text, index) => [index === 0 ? '' : lines[index - 1] ? literalline : hardline, text]))
}

/** Each line less up to `width` characters of its indentation. */
export const outdent = (lines: string[], width: number): string[] =>
  lines.map((text) => text.slice(Math.min(width, text.search(/[^ \t]|$/))))
