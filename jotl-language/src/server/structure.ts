// The outline of a file, and what can be folded in it.
import type * as t from '@babel/types'
import { SymbolKind, type DocumentSymbol, type FoldingRange } from '@volar/language-server'
import {
  isComponentName,
  notesOf,
  renderFunctionOf,
  spanOf,
  tagOf,
  textOf,
  walk,
  type Child,
  type Span,
} from 'babel-plugin-jotl/internal'
import { boundIn, holds, type Outline, type Section } from '../virtual/outline'
import { propsTypeOf } from '../virtual/props'
import { rangeIn, type TextDocument } from './documents'

const LONGEST_LABEL = 60

export function symbolsOf({ source, top, components }: Outline, document: TextDocument): DocumentSymbol[] {
  const symbol = (
    name: string,
    kind: SymbolKind,
    node: t.Node | Span,
    head: t.Node | Span,
    children: DocumentSymbol[] = [],
  ): DocumentSymbol => ({
    name,
    kind,
    range: rangeIn(document, node as Span),
    selectionRange: rangeIn(document, head as Span),
    children,
  })

  function declared(node: t.Node | null | undefined): DocumentSymbol[] {
    if (!node) return []
    if (node.type === 'ExportNamedDeclaration') return declared(node.declaration)
    if (node.type === 'VariableDeclaration') {
      const kind = node.kind === 'const' ? SymbolKind.Constant : SymbolKind.Variable
      return node.declarations.flatMap((each) => boundIn(each.id).map((id) => symbol(id.name, kind, each, id)))
    }
    const id = 'id' in node ? node.id : 'key' in node ? node.key : undefined
    return id?.type === 'Identifier' ? [symbol(id.name, KINDS[node.type] ?? SymbolKind.Property, node, id)] : []
  }

  function markup(children: Child[]): DocumentSymbol[] {
    return children.flatMap((node) => {
      if (node.type !== 'JSXElement') return []
      const tag = tagOf(node)
      const inside = markup([...(renderFunctionOf(node)?.body.children ?? []), ...node.children])
      const { form } = notesOf(node)
      if (tag === 'jotl:if' || (form && form !== 'block' && form !== 'void')) return inside
      const line = source.slice(node.start!, Math.min(node.end!, node.start! + LONGEST_LABEL)).split(/[\r\n]/)[0]
      const head = { start: node.start!, end: node.start! + line.length }
      if (!form) return symbol(line.trim(), SymbolKind.Operator, node, head, inside)
      const name = /^!?>\s*([^\s:[]+)/.exec(line)?.[1] ?? tag
      const kind = isComponentName(tag) ? SymbolKind.Class : SymbolKind.Field
      return {
        ...symbol(name, kind, node, node.openingElement, inside),
        detail: textOf(node.children[0])?.slice(0, LONGEST_LABEL),
      }
    })
  }

  function directives(section: Section): DocumentSymbol[] {
    return section.directives.map((node) => {
      const name = tagOf(node).slice('jotl:'.length)
      const members = name === 'props' ? (propsTypeOf(section) as t.TSTypeLiteral | undefined)?.members : undefined
      const code = [...(members ?? section.statements)].filter((each) => holds(spanOf(node), each.start!))
      const children = name === 'document' ? markup(node.children) : code.flatMap(declared)
      return symbol(name, SymbolKind.Module, node, node.openingElement, children)
    })
  }

  return [
    ...directives(top),
    ...components.map((section) =>
      symbol(section.id!.name, SymbolKind.Class, section, section.id!, directives(section)),
    ),
  ]
}

/** Of a file's symbols, its components and what its scripts and props declare. */
export function declaredIn(symbols: DocumentSymbol[]): DocumentSymbol[] {
  return symbols.flatMap((symbol) => {
    const inside = declaredIn(symbol.children ?? [])
    if (symbol.kind !== SymbolKind.Module) return [symbol, ...inside]
    return symbol.name === 'document' ? [] : inside
  })
}

const KINDS: Partial<Record<t.Node['type'], SymbolKind>> = {
  ClassDeclaration: SymbolKind.Class,
  FunctionDeclaration: SymbolKind.Function,
  TSEnumDeclaration: SymbolKind.Enum,
  TSInterfaceDeclaration: SymbolKind.Interface,
  TSTypeAliasDeclaration: SymbolKind.Interface,
}

const FOLDS = new Set(
  'ArrayExpression BlockStatement ClassBody JSXElement ObjectExpression SwitchStatement TemplateLiteral TSInterfaceBody TSTypeLiteral'.split(
    ' ',
  ),
)

export function foldsOf({ program, comments, source }: Outline, document: TextDocument): FoldingRange[] {
  const folds = new Map<number, FoldingRange>()
  const add = ({ start, end }: Span, kind?: string): void => {
    while (end > start && /\s/.test(source[end - 1])) end--
    const { line: startLine } = document.positionAt(start)
    const last = document.positionAt(end)
    // A closer on a line of its own stays in sight.
    const isCloser = /^\s*(?:<|~<|[}\]]|%})/.test(source.slice(end - last.character, end))
    const endLine = isCloser && !source.startsWith('~ ', start) ? last.line - 1 : last.line
    if (endLine > startLine && !folds.has(startLine)) folds.set(startLine, { startLine, endLine, kind })
  }
  walk(program, (node) => {
    const isWhole = node.type === 'JSXElement' && (tagOf(node) === 'jotl:if' || notesOf(node).loose)
    if (FOLDS.has(node.type) && typeof node.start === 'number' && !isWhole) add(foldOf(node))
    else if (notesOf(node).directive) add(spanOf(node))
  })
  for (const comment of comments) add(comment, 'comment')
  return [...folds.values()].sort((a, b) => a.startLine - b.startLine)
}

/** A loop folds as a branch does: up to its `~ else` or its closer. */
function foldOf(node: t.Node): Span {
  const row = node.type === 'JSXElement' && tagOf(node) === 'jotl:for' ? renderFunctionOf(node) : undefined
  return { start: node.start!, end: (row ?? node).end! }
}
