// A parsed file, and questions about how it was typed.
import type * as t from '@babel/types'
import { fileNotesOf, parseFile, Reporter, type Span } from 'babel-plugin-jotl/internal'

export interface Source {
  text: string
  program: t.Program
  /** In the order of the file. */
  comments: Span[]
  failed: boolean
}

/** The white space before something. */
export type Gap = 'none' | 'space' | 'line' | 'blank-line'

export function readSource(text: string): Source {
  const reporter = new Reporter(text, '')
  const file = parseFile(reporter)
  return { text, program: file.program, comments: fileNotesOf(file)!.comments, failed: reporter.failed }
}

export const slice = ({ text }: Source, { start, end }: Span): string => text.slice(start, end)

/** JOTL's white space. `\s` and `trim` would also take a no-break space, which is text. */
export const isSpace = (character: string | undefined): boolean =>
  character === ' ' || character === '\n' || character === '\t'

export function afterSpace({ text }: Source, index: number): number {
  while (isSpace(text[index])) index++
  return index
}

export function beforeSpace({ text }: Source, index: number): number {
  while (isSpace(text[index - 1])) index--
  return index
}

export function trim(source: Source, span: Span): Span {
  const start = Math.min(afterSpace(source, span.start), span.end)
  return { start, end: Math.max(start, beforeSpace(source, span.end)) }
}

export function gapBefore(source: Source, index: number): Gap {
  const space = source.text.slice(beforeSpace(source, index), index)
  const first = space.indexOf('\n')
  if (first < 0) return space ? 'space' : 'none'
  return space.includes('\n', first + 1) ? 'blank-line' : 'line'
}

export const breaksLine = (gap: Gap): boolean => gap === 'line' || gap === 'blank-line'

/** The comments that start in a span. */
export function commentsIn({ comments }: Source, { start, end }: Span): Span[] {
  return comments.slice(firstFrom(comments, start), firstFrom(comments, end))
}

export function commentAt({ comments }: Source, index: number): Span | undefined {
  const comment = comments[firstFrom(comments, index)]
  return comment?.start === index ? comment : undefined
}

/** The last comment that starts before an offset. */
export const commentBefore = ({ comments }: Source, index: number): Span | undefined =>
  comments[firstFrom(comments, index) - 1]

export const isLineComment = ({ text }: Source, comment: Span): boolean => text[comment.start + 1] !== '{'

function firstFrom(spans: Span[], index: number): number {
  let low = 0
  for (let high = spans.length; low < high;) {
    const middle = (low + high) >> 1
    if (spans[middle].start < index) low = middle + 1
    else high = middle
  }
  return low
}
