import type * as t from '@babel/types'
import type { Span } from 'babel-plugin-jotl/internal'
import type { Doc } from 'prettier'
import { formatExpression } from './code'
import type { Context } from './context'
import { asTyped, group, indent, softline } from './docs'

/** They have brackets of their own to break at, or nowhere to break. */
const HUGGED =
  /^(?:Array|Object|ArrowFunction|Function|(?:Optional)?Call|TaggedTemplate)Expression$|Literal$|^Identifier$/

export const hugsBrackets = (node: t.Node): boolean => HUGGED.test(node.type)

/** `{ expression }` or `( expression )`. The span includes the brackets. */
export function printBracketed(context: Context, node: t.Node, span: Span): Doc {
  const { source } = context
  const doc = formatExpression(context, node, { start: span.start + 1, end: span.end - 1 })
  if (doc === undefined) return asTyped(source, span)
  const inner = hugsBrackets(node) || typeof doc === 'string' ? doc : [indent([softline, doc]), softline]
  return group([source.text[span.start], inner, source.text[span.end - 1]])
}

/** The names after `as`. */
export function printParameters(context: Context, parameters: (t.Node | null)[]): Doc {
  const printed = parameters.map((node, index) => [index > 0 ? ', ' : '', node ? printPattern(context, node) : ''])
  // A hole at the end needs its own comma.
  return parameters.at(-1) === null ? [printed, ','] : printed
}

function printPattern(context: Context, node: t.Node): Doc {
  const { source, options } = context
  switch (node.type) {
    case 'ArrayPattern':
      return ['[', printParameters(context, node.elements), ']']
    case 'ObjectPattern': {
      const pad = options.bracketSpacing && node.properties.length > 0 ? ' ' : ''
      return ['{', pad, printParameters(context, node.properties), pad, '}']
    }
    case 'ObjectProperty': {
      if (node.value.start === node.start) return printPattern(context, node.value)
      const key = source.text.slice(node.start!, source.text.lastIndexOf(':', node.value.start!)).trimEnd()
      return [
        asTyped(source, { start: node.start!, end: node.start! + key.length }),
        ': ',
        printPattern(context, node.value),
      ]
    }
    case 'RestElement':
      return ['...', printPattern(context, node.argument)]
    case 'AssignmentPattern': {
      const value = source.text.slice(source.text.indexOf('=', node.left.end!) + 1, node.end!).trim()
      return [
        printPattern(context, node.left),
        ' = ',
        asTyped(source, { start: node.end! - value.length, end: node.end! }),
      ]
    }
    default:
      return asTyped(source, { start: node.start!, end: node.end! })
  }
}
