// Content whose white space is in the page. Its lines only move together.
import type * as t from '@babel/types'
import { commonIndent, spanOf, type Span } from 'babel-plugin-jotl/internal'
import type { Doc } from 'prettier'
import type { Context } from './context'
import { exactLines, hardline, indent, outdent } from './docs'
import { beforeSpace, breaksLine, gapBefore, slice, trim } from './source'

export function printFence({ source }: Context, node: t.JSXElement): Doc {
  const [, ticks, info] = /^(`+)([^\n]*)/.exec(slice(source, spanOf(node)))!
  const { value } = (node.children[0] as t.JSXExpressionContainer).expression as t.StringLiteral
  return exactLines([ticks + info.trim(), ...value.split('\n').slice(0, -1), ticks])
}

/** The content of `pre`, `textarea` or `code`, with the white space on both sides. */
export function printVerbatim({ source }: Context, content: Span): Doc {
  const { start, end } = trim(source, content)
  if (start === end) return ' '
  const width = commonIndent(slice(source, content))
  const startsBelow = breaksLine(gapBefore(source, start))
  const from = startsBelow ? source.text.lastIndexOf('\n', start) + 1 : start
  const lines = outdent(source.text.slice(from, end).split('\n'), width)
  const endsBelow = source.text.slice(beforeSpace(source, content.end), content.end).includes('\n')
  if (lines.length === 1 && !startsBelow && !endsBelow) return [' ', lines[0], ' ']
  return [indent([startsBelow ? hardline : ' ', exactLines(lines)]), hardline]
}
