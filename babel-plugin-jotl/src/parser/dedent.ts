import type * as t from '@babel/types'
import { tagOf, type Child } from '../nodes'
import { notesOf, type Span } from '../notes'

/** Blocks that keep their white space. */
export const VERBATIM_TAGS = new Set(['pre', 'textarea', 'code', 'script'])

/** Takes the common indentation of the lines in `range` out of the text that was read from it. */
export function dedent(children: Child[], source: string, range: Span): void {
  const indentation = new RegExp(`\\n[ \\t]{0,${commonIndent(source.slice(range.start, range.end))}}`, 'g')
  const visit = (siblings: Child[]): void => {
    outdent(siblings, indentation)
    for (const child of siblings) {
      const value = child.type === 'JSXExpressionContainer' ? child.expression : child
      const node = value.type === 'ArrowFunctionExpression' ? value.body : value
      if ((node.type === 'JSXElement' || node.type === 'JSXFragment') && !keepsOwnIndent(node)) visit(node.children)
    }
  }
  visit(children)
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

function outdent(children: Child[], indentation: RegExp): void {
  children.forEach((child, index) => {
    if (child.type !== 'JSXExpressionContainer' || child.expression.type !== 'StringLiteral') return
    const text = child.expression
    if (text.start !== child.start) return
    const opensLine = index === 0 && text.value[0] === '\n'
    text.value = text.value.replace(indentation, '\n').slice(opensLine ? 1 : 0)
  })
}
