// The content of a document, a block, a branch or an item.
import { isFlow, notesOf, showsOnly, type Span } from 'babel-plugin-jotl/internal'
import type { Doc } from 'prettier'
import { indented, type Context } from './context'
import { align, group, hardline, indent, line, willBreak } from './docs'
import { printBlock } from './elements'
import { piecesOf, type Block, type Child, type Piece, type Word } from './pieces'
import { breaksLine, isLineComment, slice } from './source'
import { printText } from './text'

const LISTS = new Set(['list'])
export const ITEM_INDENT = 2

/**
 * What stands between an opener and its closer, with the white space on both sides. With `mayShareLine`, text that was
 * typed on the opener's line stays there if it fits.
 */
export function printBody(context: Context, children: Child[], span: Span, mayShareLine = false): Doc {
  const inside = indented(context)
  const pieces = piecesOf(inside, children, span)
  if (pieces.length === 0) return mayShareLine ? ' ' : hardline
  const [first] = pieces
  const { source } = context
  const startsBelow = breaksLine(first.before)
  const doc = printPieces(inside, pieces)
  const fitsLine = mayShareLine && !startsBelow && pieces.every(({ kind }) => kind !== 'block') && !willBreak(doc)
  // On a line of its own, a dash would start an item, and `< name` would be a closer.
  const clings = first.kind === 'word' && (context.keepsLines || /^[-<]$/.test(slice(source, first)))
  if (!startsBelow && (clings || (first.kind === 'comment' && isLineComment(source, first)))) {
    return [' ', indent(doc), fitsLine ? ' ' : hardline]
  }
  return group([indent([line, doc]), line], { shouldBreak: !fitsLine })
}

export function printPieces(context: Context, pieces: Piece[], offset = 0): Doc {
  const parts: Doc[] = []
  let afterItem = false
  for (let index = 0; index < pieces.length;) {
    const piece = pieces[index]
    const gap = index === 0 ? '' : printGap(pieces[index - 1], piece)
    if (piece.kind === 'block') {
      // A list that follows an item belongs to it, and is indented to show so.
      const belongs: boolean = afterItem && showsOnly(piece.node, LISTS)
      const doc = [gap, printBlock(belongs ? indented(context, ITEM_INDENT) : context, piece.node)]
      parts.push(belongs ? underItem(context, doc) : doc)
      afterItem = belongs || notesOf(piece.node).form === 'item'
      index++
    } else {
      const words: Word[] = []
      while (index < pieces.length && pieces[index].kind !== 'block') words.push(pieces[index++] as Word)
      parts.push(gap, printText(context, words, parts.length === 0 ? offset : 0))
    }
  }
  return parts
}

export const underItem = ({ options }: Context, doc: Doc): Doc =>
  options.useTabs ? indent(doc) : align(ITEM_INDENT, doc)

/** White space before text, or between two control flows of text, is in the page, so none is added there. */
function printGap(previous: Piece, piece: Piece): Doc {
  if (piece.before === 'blank-line') return [hardline, hardline]
  if (piece.before === 'line') return hardline
  if (piece.kind !== 'block') return piece.before === 'none' ? '' : ' '
  const touches = piece.before === 'none' && (previous.kind !== 'block' || [previous, piece].every(isFlowBlock))
  return touches ? '' : hardline
}

const isFlowBlock = ({ node }: Block): boolean => isFlow(node)
