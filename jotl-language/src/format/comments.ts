import type { Span } from 'babel-plugin-jotl/internal'
import type { Doc } from 'prettier'
import type { Context } from './context'
import { asTyped, breakParent, hardline, join, outdent } from './docs'
import { beforeSpace, commentsIn, isLineComment, slice, trim, type Source } from './source'

export function printComment({ source }: Context, comment: Span): Doc {
  if (isLineComment(source, comment)) return [slice(source, trim(source, comment)), breakParent]
  const [first, ...rest] = slice(source, comment).split('\n')
  if (rest.length === 0) return first
  // The lines of a block comment move with its first, unless they stand to the left of it.
  const lineStart = source.text.lastIndexOf('\n', comment.start) + 1
  const indentation = /^[ \t]*/.exec(source.text.slice(lineStart, comment.start))![0]
  if (rest.some((text) => text.trim() && !text.startsWith(indentation))) return asTyped(source, comment)
  return join(hardline, [first, ...outdent(rest, indentation.length)])
}

/** Whether `% prettier-ignore` comes just before an offset. */
export function isIgnored(source: Source, index: number): boolean {
  const end = beforeSpace(source, index)
  const comment = commentsIn(source, { start: source.text.lastIndexOf('\n', end - 1) + 1, end }).at(-1)
  return comment !== undefined && /^%\{?\s*prettier-ignore\s*(?:%\})?$/.test(source.text.slice(comment.start, end))
}
