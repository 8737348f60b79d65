import type * as t from '@babel/types'
import { tagOf, walk, type Child } from '../nodes'
import { notesOf, type Span } from '../notes'

/** Blocks that keep their white space. */
export const VERBATIM_TAGS = new Set(['pre', 'textarea', 'code'])

/** Takes the common indentation of the lines in `range` out of the text that was read from it. */
export function dedent(children: Child[], source: string, range: Span): void {
  const indent = commonIndent(source.slice(range.start, range.end))
  const ownIndent = new Set<t.Node>()
  for (const child of children) {
    walk(child, (node) => {
      if (keepsOwnIndent(node)) walk(node, (inner) => ownIndent.add(inner))
      if (ownIndent.has(node)) return
      if (node.type === 'JSXElement' || node.type === 'JSXFragment') outdent(node.children, indent)
    })
  }
  outdent(children, indent)
}

function keepsOwnIndent(node: t.Node): boolean {
  if (node.type !== 'JSXElement') return false
  const { form } = notesOf(node)
  return form === 'fence' || (form === 'block' && VERBATIM_TAGS.has(tagOf(node)))
}

export function commonIndent(text: string): number {
  let least = Infinity
  for (const [, indent] of text.matchAll(/[\r\n]([ \t]*)(?=[^ \t\r\n])/g)) least = Math.min(least, indent.length)
  return least === Infinity ? 0 : least
}

function outdent(children: Child[], indent: number): void {
  const indentation = new RegExp(`\\n[ \\t]{0,${indent}}`, 'g')
  children.forEach((child, index) => {
    if (child.type !== 'JSXExpressionContainer' || child.expression.type !== 'StringLiteral') return
    const text = child.expression
    if (text.start !== child.start) return
    const opensLine = index === 0 && text.value[0] === '\n'
    text.value = text.value.replace(indentation, '\n').slice(opensLine ? 1 : 0)
  })
}
