import type { Span } from 'babel-plugin-jotl/internal'
import type { Doc } from 'prettier'
import type { Context } from './context'
import { breakParent, hardline, join, literalline, outdent } from './docs'
import { beforeSpace, commentBefore, isLineComment, slice, trim, type Source } from './source'

export function printComment({ source }: Context, comment: Span): Doc {
  if (isLineComment(source, comment)) return [slice(source, trim(source, comment)), breakParent]
  const lines = slice(source, comment)
    .split('\n')
    .map((text) => text.trimEnd())
  const [first, ...rest] = lines
  if (rest.length === 0) return first
  // The lines of a comment move with its first, if that starts a line and none stands to the left of it.
  const before = source.text.slice(source.text.lastIndexOf('\n', comment.start) + 1, comment.start)
  const moves = /^[ \t]*$/.test(before) && rest.every((text) => !text || text.startsWith(before))
  return moves ? join(hardline, [first, ...outdent(rest, before.length)]) : join(literalline, lines)
}

/** Whether `% prettier-ignore` comes just before an offset. */
export function isIgnored(source: Source, index: number): boolean {
  const end = beforeSpace(source, index)
  const comment = commentBefore(source, end)
  return comment !== undefined && /^%\{?\s*prettier-ignore\s*(?:%\})?$/.test(source.text.slice(comment.start, end))
}
