// Cuts content into what can be moved as a whole: words, comments and blocks.
import type * as t from '@babel/types'
import { notesOf, spanOf, tagOf, type Span } from 'babel-plugin-jotl/internal'
import type { Doc } from 'prettier'
import { printComment } from './comments'
import type { Context } from './context'
import { asTyped } from './docs'
import { printInline } from './elements'
import { printBracketed } from './expressions'
import { afterSpace, commentAt, gapBefore, isSpace, type Gap } from './source'

export type Child = t.JSXElement['children'][number]

export interface Word extends Span {
  kind: 'word' | 'comment'
  before: Gap
  doc: Doc
  /** It is `&cond ? a : b`, which needs a line to itself. */
  alone?: boolean
  /** It follows the first word of bold or italic text. */
  continuesEmphasis?: boolean
}

export interface Block extends Span {
  kind: 'block'
  before: Gap
  node: t.JSXElement
}

export type Piece = Word | Block

export function piecesOf(context: Context, children: Child[], span: Span): Piece[] {
  const { source } = context
  const nodes = new Map(children.flatMap(syntaxIn).map((node) => [node.start!, node]))
  const emphases = children.filter(isEmphasis).reverse()
  const pieces: Piece[] = []
  for (let start = afterSpace(source, span.start); start < span.end; start = afterSpace(source, pieces.at(-1)!.end)) {
    const before = gapBefore(source, start)
    const node = nodes.get(start)
    const comment = commentAt(source, start)
    while (emphases.length > 0 && emphases.at(-1)!.end! <= start) emphases.pop()
    const continuesEmphasis = (emphases.at(-1)?.start ?? Infinity) < start
    if (comment) pieces.push({ kind: 'comment', before, ...comment, doc: printComment(context, comment) })
    else if (node && isBlock(node)) pieces.push({ kind: 'block', before, ...spanOf(node), node })
    else pieces.push({ kind: 'word', before, continuesEmphasis, ...readWord(context, nodes, { start, end: span.end }) })
  }
  return pieces
}

function isBlock(node: Child): node is t.JSXElement {
  const { form } = notesOf(node)
  return node.type === 'JSXElement' && form !== 'inline' && form !== 'link' && form !== 'marker'
}

/** The children that are more than words. Bold and italic text wraps like any other, so it is looked through. */
function syntaxIn(node: Child): Child[] {
  if (node.type === 'JSXExpressionContainer') {
    return node.expression.type === 'StringLiteral' && node.expression.start === node.start ? [] : [node]
  }
  return isEmphasis(node) ? (node as t.JSXElement).children.flatMap(syntaxIn) : [node]
}

const isEmphasis = (node: Child): boolean =>
  node.type === 'JSXElement' && notesOf(node).form === 'marker' && tagOf(node) !== 'code'

function readWord(
  context: Context,
  nodes: Map<number, Child>,
  { start, end: limit }: Span,
): Omit<Word, 'kind' | 'before'> {
  const { source, keepsLines } = context
  const { text } = source
  const endsWord = (index: number): boolean =>
    keepsLines
      ? text[index] === '\n' || (isSpace(text[index]) && afterSpace(source, index) >= limit)
      : isSpace(text[index])
  const parts: Doc[] = []
  let alone = false
  let from = start
  let end = start
  while (end < limit && !endsWord(end) && !(text[end] === '%' && commentAt(source, end))) {
    const node = nodes.get(end)
    if (!node) end++
    else if (isBlock(node)) break
    else {
      parts.push(text.slice(from, end), printInText(context, node))
      alone ||=
        node.type === 'JSXExpressionContainer' && text[end] !== '{' && node.expression.type === 'ConditionalExpression'
      from = end = node.end!
    }
  }
  while (isSpace(text[end - 1])) end--
  const rest = text.slice(from, end)
  return { start, end, doc: parts.length > 0 ? [...parts, rest] : rest, alone }
}

function printInText(context: Context, node: Child): Doc {
  const { source, keepsLines } = context
  if (node.type === 'JSXElement' && notesOf(node).form !== 'marker' && !keepsLines) return printInline(context, node)
  const isBraced = node.type === 'JSXExpressionContainer' && source.text[node.start!] === '{'
  return isBraced ? printBracketed(context, node.expression, spanOf(node)) : asTyped(source, spanOf(node))
}
