// `~ if` and `~ for`. Their bodies always stand on lines of their own.
import type * as t from '@babel/types'
import { notesOf, renderFunctionOf, spanOf, valueOf } from 'babel-plugin-jotl/internal'
import type { Doc } from 'prettier'
import { printBody } from './body'
import { formatExpression } from './code'
import type { Context } from './context'
import { asTyped, flat } from './docs'
import { hugsBrackets, printBracketed, printParameters } from './expressions'

export function printFlow(context: Context, node: t.JSXElement): Doc {
  const parts = node.children.map((part) =>
    part.type === 'JSXElement' ? printBranch(context, part) : printLoop(context, node),
  )
  return [parts, '~<']
}

const subjectOf = ({ openingElement }: t.JSXElement): t.Expression =>
  valueOf(openingElement.attributes[0] as t.JSXAttribute)

function printBranch(context: Context, branch: t.JSXElement): Doc {
  const { text } = context.source
  const content = notesOf(branch).content!
  const body = printBody(context, branch.children, content)
  if (branch.openingElement.attributes.length === 0) return ['~ else', body]
  const header = { start: text.indexOf('(', branch.start!), end: text.lastIndexOf(')', content.start - 1) + 1 }
  const keywords = text.slice(branch.start!, header.start).match(/\w+/g)!.join(' ')
  return [`~ ${keywords} `, printBracketed(context, subjectOf(branch), header), body]
}

function printLoop(context: Context, loop: t.JSXElement): Doc {
  const { source } = context
  const { params, body } = renderFunctionOf(loop)!
  const span = {
    start: source.text.indexOf('(', loop.start!) + 1,
    end: source.text.lastIndexOf('as', params[0].start!),
  }
  const subject = subjectOf(loop)
  const list = formatExpression(context, subject, span)
  const header = list === undefined ? asTyped(source, span) : [hugsBrackets(subject) ? list : (flat(list) ?? list), ' ']
  return [
    '~ for (',
    header,
    'as ',
    printParameters(context, params),
    ')',
    printBody(context, body.children, spanOf(body)),
  ]
}
