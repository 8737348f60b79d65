import type * as t from '@babel/types'
import { notesOf, spanOf, valueOf, type Span } from 'babel-plugin-jotl/internal'
import type { Doc } from 'prettier'
import { formatExpression } from './code'
import { printComment } from './comments'
import type { Context } from './context'
import { asTyped, flat, group, hardline, indent, line, literal, softline, willBreak } from './docs'
import { hugsBrackets, printBracketed } from './expressions'
import { afterSpace, breaksLine, commentAt, commentsIn, gapBefore, isLineComment, slice } from './source'

type Attribute = t.JSXAttribute | t.JSXSpreadAttribute

export interface Bracket {
  doc: Doc
  isEmpty: boolean
  /** Just after the `]`. */
  end: number
}

/** The `[ … ]` that is next on the line after `from`, if there is one. */
export function printAttributes(context: Context, from: number, attributes: Attribute[]): Bracket | undefined {
  const { source } = context
  const start = afterSpace(source, from)
  if (source.text[start] !== '[' || breaksLine(gapBefore(source, start))) return undefined
  let close = afterSpace(source, attributes.at(-1)?.end ?? start + 1)
  for (let comment; (comment = commentAt(source, close));) close = afterSpace(source, comment.end)
  const end = close + 1
  const comments = commentsIn(source, { start, end })
  if (attributes.length + comments.length === 0) return { doc: '[]', isEmpty: true, end }
  const doc = context.keepsLines ? asTyped(source, { start, end }) : printList(context, attributes, comments)
  return { doc, isEmpty: false, end }
}

function printList(context: Context, attributes: Attribute[], comments: Span[]): Doc {
  const { source } = context
  const entries = [
    ...attributes.map((node) => ({ start: node.start!, doc: printAttribute(context, node), isComment: false })),
    ...comments.map((span) => ({ start: span.start, doc: printComment(context, span), isComment: true })),
  ].sort((a, b) => a.start - b.start)
  // As with Prettier's objects, a line break after the bracket keeps the list open.
  const shouldBreak =
    breaksLine(gapBefore(source, entries[0].start)) || comments.some((span) => isLineComment(source, span))
  if (entries.length === 1 && !shouldBreak && standsAlone(entries[0].doc, attributes[0]))
    return ['[', entries[0].doc, ']']

  const parts = entries.map(({ start, doc, isComment }, index) => {
    if (index === 0) return [softline, doc]
    const gap = gapBefore(source, start)
    if (gap === 'blank-line' && shouldBreak) return [hardline, hardline, doc]
    const trails = isComment ? !breaksLine(gap) : source.text[start] === '^' && !entries[index - 1].isComment
    return [trails ? ' ' : line, doc]
  })
  return group(['[', indent(parts), softline, ']'], { shouldBreak })
}

/** Whether a lone attribute gains nothing from a line of its own. */
function standsAlone(doc: Doc, node: Attribute | undefined): boolean {
  return typeof doc === 'string' || (willBreak(doc) && node?.type === 'JSXAttribute' && hugsBrackets(valueOf(node)))
}

function printAttribute(context: Context, node: Attribute): Doc {
  const { source } = context
  if (node.type === 'JSXAttribute' && !node.value) return slice(source, spanOf(node))
  const isSpread = node.type === 'JSXSpreadAttribute'
  const start = isSpread ? node.start! + 3 : source.text.indexOf('=', notesOf(node).breakpoint?.end ?? node.start!) + 1
  const name = source.text.slice(node.start!, start)
  const value = printValue(context, isSpread ? node.argument : valueOf(node), { start, end: node.end! })
  return typeof value === 'string' ? name + value : [name, value]
}

function printValue(context: Context, node: t.Node, span: Span): Doc {
  const text = slice(context.source, span)
  if (text[0] === '{') return printBracketed(context, node, span)
  if (text[0] === "'") return literal(withDoubleQuotes(text))
  if (node.type === 'ConditionalExpression') return literal(text.replace(/[ \t]*\n\s*(?=[?:]\s)/g, ' '))
  const call = /^[&@$].*\(/.test(text) ? formatExpression(context, node, span) : undefined
  // A path ends at white space outside its brackets, so it cannot break as other code does.
  return (call && flat(call)) ?? literal(text)
}

export const withDoubleQuotes = (quoted: string): string =>
  /^'[^"\\]*'$/.test(quoted) ? `"${quoted.slice(1, -1)}"` : quoted
