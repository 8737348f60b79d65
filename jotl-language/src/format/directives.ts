// The directives of a file or a component, and the comments and blank lines between them.
import type * as t from '@babel/types'
import { findAttribute, notesOf, spanOf, tagOf, valueOf, type Span } from 'babel-plugin-jotl/internal'
import type { Doc } from 'prettier'
import { printAttributes } from './attributes'
import { printBody, printPieces } from './body'
import { formatCss, formatProps, formatScript } from './code'
import { isIgnored, printComment } from './comments'
import { enter, indented, type Context } from './context'
import { asTyped, hardline, indent } from './docs'
import { componentOf } from './meaning'
import { printModuleClause } from './module-clauses'
import { piecesOf } from './pieces'
import { breaksLine, commentsIn, gapBefore, trim } from './source'

interface Printed {
  doc: Doc
  /** Where what was printed ends. A closer that a directive does not need may follow, and is left out. */
  end: number
  /** Whether it has a body, and so stands apart from its neighbours. */
  isLarge?: boolean
}

export function printProgram(context: Context): Doc {
  const { source } = context
  const file = { start: 0, end: source.text.length }
  const directives = directivesAmong(source.program.body)
  const loose = directives.find((node) => notesOf(node).loose) as t.JSXElement | undefined
  if (!loose)
    return trim(source, file).start === file.end ? '' : [printSection(context, directives, file, true), hardline]
  const inside = enter(context, file)
  return inside ? [printPieces(inside, piecesOf(inside, loose.children, file)), hardline] : asTyped(source, file)
}

/** Scripts leave their statements among the directives, and every import is moved to the top of the file. */
function directivesAmong(statements: t.Statement[]): t.Node[] {
  return statements.flatMap<t.Node>((node) => {
    if (node.type === 'ExpressionStatement' && node.expression.type === 'JSXElement') return node.expression
    return notesOf(node).directive ? node : []
  })
}

function printSection(context: Context, directives: t.Node[], span: Span, isFile: boolean): Doc {
  const { source } = context
  const parts: Doc[] = []
  let previous: Printed = { doc: '', end: span.start }
  let isFirst = true

  /** Adds the comments up to `end`, and gives the white space to put before what stands there. */
  function advanceTo(end: number, apart: boolean): Doc {
    const lineBreak = (index: number): Doc => {
      const blank = parts.length > 0 && (apart || gapBefore(source, index) === 'blank-line')
      apart = false
      return parts.length === 0 && isFile ? '' : blank ? [hardline, hardline] : hardline
    }
    commentsIn(source, { start: previous.end, end }).forEach((comment, index) => {
      const follows = index > 0 ? !breaksLine(gapBefore(source, comment.start)) : trails(comment)
      parts.push(follows ? ' ' : lineBreak(comment.start), printComment(context, comment))
    })
    return lineBreak(end)
  }
  const trails = ({ start }: Span): boolean => !(isFile && isFirst) && !breaksLine(gapBefore(source, start))

  for (const node of directives.toSorted((a, b) => a.start! - b.start!)) {
    // An import that a component holds is printed with it.
    if (node.start! < previous.end) continue
    const printed = printDirective(context, node)
    const gap = advanceTo(node.start!, isFile && !isFirst && Boolean(previous.isLarge || printed.isLarge))
    parts.push(gap, printed.doc)
    previous = printed
    isFirst = false
  }
  advanceTo(span.end, false)
  return parts
}

function printDirective(outer: Context, node: t.Node): Printed {
  const { source } = outer
  const context = isIgnored(source, node.start!) ? undefined : enter(outer, spanOf(node))
  const { directive, content } = notesOf(node)
  const isLarge = directive === 'component' || content !== undefined
  if (!context) return { doc: asTyped(source, spanOf(node)), end: node.end!, isLarge }
  if (directive === 'component') return { doc: printComponent(context, node), end: node.end!, isLarge }
  if (node.type !== 'JSXElement') return { doc: printModuleClause(context, node), end: node.end! }

  const name = tagOf(node).slice('jotl:'.length)
  if (name === 'document') {
    return {
      doc: ['>> document:', printBody(context, node.children, content!), '<< document'],
      end: node.end!,
      isLarge,
    }
  }
  const { attributes, end } = node.openingElement
  // `>> meta:` may have a colon before its bracket.
  const from = name === 'meta' ? source.text.indexOf('[', end!) : end!
  const bracket = printAttributes(context, from, attributes)
  const opener = [`>> ${name}`, bracket && !(bracket.isEmpty && content) ? [' ', bracket.doc] : '']
  if (!content) return { doc: opener, end: bracket!.end }
  return { doc: [opener, ': ', printBraces(context, node, name, content)], end: content.end + 1, isLarge }
}

function printComponent(context: Context, node: t.Node): Doc {
  const { id, body } = componentOf(node)
  const imports = context.source.program.body.filter(
    (inner) => notesOf(inner).directive === 'import' && inner.start! > node.start! && inner.end! < node.end!,
  )
  const section = printSection(indented(context), [...imports, ...directivesAmong(body.body)], spanOf(body), false)
  return [`>> component ${id!.name}:`, indent(section), hardline, '<< component']
}

function printBraces(context: Context, node: t.JSXElement, name: string, content: Span): Doc {
  const { source } = context
  const braces = { start: content.start - 1, end: content.end + 1 }
  if (trim(source, content).start === content.end) return '{}'
  if (name === 'props') return formatProps(context, braces) ?? asTyped(source, braces)
  const type = findAttribute(node.openingElement.attributes, 'type')
  const isJavaScript = type !== undefined && (valueOf(type) as t.StringLiteral).value === 'javascript'
  const doc = name === 'style' ? formatCss(context, content) : formatScript(context, content, !isJavaScript)
  if (doc === undefined) return asTyped(source, braces)
  return doc === '' ? '{}' : ['{', indent([hardline, doc]), hardline, '}']
}
