// `>> import` and `>> export`.
import type * as t from '@babel/types'
import { spanOf } from 'babel-plugin-jotl/internal'
import type { Doc } from 'prettier'
import { withDoubleQuotes } from './attributes'
import type { Context } from './context'
import { asTyped, group, ifBreak, indent, join, line, softline } from './docs'
import { commentsIn, slice } from './source'

export function printModuleClause(context: Context, node: t.Node): Doc {
  const { source, keepsLines } = context
  if (keepsLines || commentsIn(source, spanOf(node)).length > 0) return asTyped(source, spanOf(node))
  if (node.type !== 'ImportDeclaration') {
    return ['>> export: ', printNames(context, (node as t.ExportNamedDeclaration).specifiers)]
  }
  const opener = `>> import [from=${withDoubleQuotes(slice(source, spanOf(node.source)))}]`
  const named = node.specifiers.filter(({ type }) => type === 'ImportSpecifier')
  const clauses: Doc[] = node.specifiers.filter((one) => !named.includes(one)).map((one) => printName(context, one))
  if (named.length > 0 || source.text[node.end! - 1] === '}') clauses.push(printNames(context, named))
  if (clauses.length === 0) return opener
  return [opener, node.importKind === 'type' ? ': type ' : ': ', join(', ', clauses)]
}

function printNames(context: Context, specifiers: t.Node[]): Doc {
  if (specifiers.length === 0) return '{}'
  const { bracketSpacing, trailingComma } = context.options
  const edge = bracketSpacing ? line : softline
  const names = specifiers.map((one) => printName(context, one))
  return group(['{', indent([edge, join([',', line], names)]), trailingComma === 'none' ? '' : ifBreak(','), edge, '}'])
}

const printName = ({ source }: Context, specifier: t.Node): string =>
  slice(source, spanOf(specifier))
    .match(/\*|[^\s*]+/g)!
    .join(' ')
