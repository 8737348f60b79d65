// Where things stand in a source file, for the faults that a build finds after the file's AST is gone.
import type { ParserPlugin } from '@babel/parser'
import type * as t from '@babel/types'
import { parseFile, Reporter, walk, type Range } from 'babel-plugin-jotl/internal'
import { isJot } from './discover/folder'
import { cssAddresses } from './link/css-addresses'
import { writtenAddresses, type WrittenAddress } from './link/written-addresses'

const rangeOf = (node: t.Node | undefined): Range | undefined => node && { start: node.start, end: node.end }

interface Files {
  read(id: string): string
  /** Whether the file is a page that was given as text, which may have any name. */
  isProvided(id: string): boolean
}

/** Parses a file when it is first asked about, so that a build without faults pays nothing. */
export class Positions {
  private readonly parsed = new Map<string, t.Node[]>()
  private readonly addresses = new Map<string, WrittenAddress[]>()

  constructor(private readonly files: Files) {}

  forget(id: string): void {
    this.parsed.delete(id)
    this.addresses.delete(id)
  }

  /** The path in an import, a re-export or a `require`; in CSS, that of an `@import` or a `url()`. */
  ofImport(id: string, specifier: string): Range {
    if (isCss(id)) return cssAddresses(this.files.read(id)).find(({ address }) => address === specifier) ?? {}
    const paths = this.nodes(id).flatMap((node) => importedPath(node) ?? [])
    return rangeOf(paths.find((node) => constantText(node) === specifier)) ?? {}
  }

  /** The name in the export of `pages`. */
  ofPagesExport(id: string): Range | undefined {
    return rangeOf(pagesExport(this.nodes(id))?.name)
  }

  /** The `params` that give a page its route: those that spell out `value` for `param`, or the only ones. */
  ofParams(id: string, param?: string, value?: unknown): Range {
    const nodes = this.nodes(id)
    const exported = pagesExport(nodes)
    const all = nodes.filter((node) => isProperty(node, 'params'))
    const inExport = all.filter(
      ({ start }) => exported && exported.node.start! <= start! && start! < exported.node.end!,
    )
    const candidates = inExport.length > 0 ? inExport : all
    const givesValue = ({ value: params }: t.ObjectProperty): boolean =>
      params.type === 'ObjectExpression' &&
      params.properties.some((each) => isProperty(each, param) && 'value' in each.value && each.value.value === value)
    const params = candidates.length === 1 ? candidates[0] : candidates.find(givesValue)
    return rangeOf(params?.key ?? exported?.name) ?? {}
  }

  /** The first call that makes a resource, or else the first `await`. */
  ofResource(id: string): Range | undefined {
    const nodes = this.nodes(id)
    const callees = nodes.flatMap((node) => (node.type === 'CallExpression' ? node.callee : []))
    const callee = callees.find((node) => ['resource', 'createResource'].includes(nameOf(node) ?? ''))
    return rangeOf(callee ?? nodes.find(({ type }) => type === 'AwaitExpression'))
  }

  /** The smallest node that starts at an offset, since a source map gives only starts. */
  ofNodeAt(id: string, start: number): Range {
    return rangeOf(this.nodes(id).findLast((node) => node.start === start)) ?? { start }
  }

  /** Every place in a file that gives an address or may give one. */
  ofAddresses(id: string): WrittenAddress[] {
    if (!this.addresses.has(id)) {
      // A broken link in a layout has every page searched, so their ASTs are not kept.
      const source = this.files.read(id)
      this.addresses.set(id, writtenAddresses(source, isCss(id) ? 'css' : nodesOf(id, this.files)))
    }
    return this.addresses.get(id)!
  }

  private nodes(id: string): t.Node[] {
    if (!this.parsed.has(id)) this.parsed.set(id, nodesOf(id, this.files))
    return this.parsed.get(id)!
  }
}

/** The nodes of a file, parents first. A file that is not code, or that does not parse, has none. */
function nodesOf(id: string, files: Files): t.Node[] {
  const nodes: t.Node[] = []
  const root = parse(id, files)
  if (root) walk(root, (node) => nodes.push(node))
  return nodes
}

const isCss = (id: string): boolean => /\.css$/i.test(id)

function parse(id: string, files: Files): t.Node | undefined {
  if (isJot(id) || files.isProvided(id)) return parseFile(new Reporter(files.read(id), id)).program
  if (!/\.([cm]?[jt]s|[jt]sx|json)$/i.test(id)) return undefined
  const babel = require('@babel/parser') as typeof import('@babel/parser')
  const plugins: ParserPlugin[] = ['decorators']
  if (/tsx?$/i.test(id)) plugins.push('typescript')
  if (!/ts$/i.test(id)) plugins.push('jsx')
  try {
    if (/\.json$/i.test(id)) return babel.parseExpression(files.read(id), { errorRecovery: true })
    return babel.parse(files.read(id), { sourceType: 'unambiguous', errorRecovery: true, plugins }).program
  } catch {
    return undefined
  }
}

/** The path that a node imports. An import of types is gone before the bundler runs, so it does not count. */
function importedPath(node: t.Node): t.Node | null | undefined {
  switch (node.type) {
    case 'ImportDeclaration':
      return node.importKind === 'type' ? undefined : node.source
    case 'ExportNamedDeclaration':
    case 'ExportAllDeclaration':
      return node.exportKind === 'type' ? undefined : node.source
    case 'ImportExpression':
      return node.source
    case 'TSExternalModuleReference':
      return node.expression
    case 'CallExpression':
      return node.callee.type === 'Import' || nameOf(node.callee) === 'require' ? node.arguments[0] : undefined
    default:
      return undefined
  }
}

function pagesExport(nodes: t.Node[]): { node: t.Node; name: t.Node } | undefined {
  for (const node of nodes) {
    if (node.type !== 'ExportNamedDeclaration') continue
    const { declaration, specifiers } = node
    const names: t.Node[] = specifiers.map(({ exported }) => exported)
    if (declaration?.type === 'FunctionDeclaration' && declaration.id) names.push(declaration.id)
    if (declaration?.type === 'VariableDeclaration') names.push(...declaration.declarations.map(({ id }) => id))
    const name = names.find((each) => nameOf(each) === 'pages')
    if (name) return { node, name }
  }
  return undefined
}

function isProperty(node: t.Node, name: string | undefined): node is t.ObjectProperty {
  return node.type === 'ObjectProperty' && !node.computed && (nameOf(node.key) ?? constantText(node.key)) === name
}

const nameOf = (node: t.Node): string | undefined => (node.type === 'Identifier' ? node.name : undefined)

function constantText(node: t.Node): string | undefined {
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0) return node.quasis[0].value.cooked
  return node.type === 'StringLiteral' ? node.value : undefined
}
