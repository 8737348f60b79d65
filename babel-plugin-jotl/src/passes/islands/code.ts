// What the server's and the browser's code for islands are both built with.
import type * as t from '@babel/types'
import type { Cut } from '../../analysis/cuts'
import type { SourceModule } from '../../analysis/module'
import type { Unit } from '../../analysis/units'
import { arrow, call, identifier, string, walk } from '../../nodes'

/** Starts every generated name. */
export const PREFIX = '$jotl$'

export const ISLANDS_RUNTIME = 'jotl-runtime/page'

export const helper = (name: string, ...args: t.Expression[]): t.CallExpression => call(identifier(PREFIX + name), args)

export const thunk = (body: t.Expression | t.BlockStatement): t.ArrowFunctionExpression => arrow([], body)

export const UNDEFINED: t.Expression = identifier('undefined')

export function constant(name: string, init: t.Expression): t.Statement {
  return {
    type: 'VariableDeclaration',
    kind: 'const',
    declarations: [{ type: 'VariableDeclarator', id: identifier(name), init }],
  }
}

/** `name` may be `default`, or `*` for the namespace. */
export function importAs(name: string, local: string, source: string): t.ImportDeclaration {
  const specifier: t.ImportSpecifier | t.ImportNamespaceSpecifier =
    name === '*'
      ? { type: 'ImportNamespaceSpecifier', local: identifier(local) }
      : {
          type: 'ImportSpecifier',
          imported: /^[\w$]+$/.test(name) ? identifier(name) : string(name),
          local: identifier(local),
        }
  return { type: 'ImportDeclaration', specifiers: [specifier], source: string(source) }
}

/** Imports each of the runtime's functions that `helper` has put in these statements. */
export function helperImports(body: t.Statement[]): t.Statement[] {
  const names = new Set<string>()
  for (const statement of body) {
    walk(statement, (node) => {
      const name = node.type === 'CallExpression' && node.callee.type === 'Identifier' ? node.callee.name : ''
      if (name.startsWith(PREFIX) && /^[a-zA-Z]+$/.test(name.slice(PREFIX.length))) names.add(name)
    })
  }
  return [...names].sort().map((local) => importAs(local.slice(PREFIX.length), local, ISLANDS_RUNTIME))
}

export function fileOf(body: t.Statement[]): t.File {
  return { type: 'File', program: { type: 'Program', body, directives: [], sourceType: 'module' } }
}

/** A deep copy in which `replace` may give another node for any. The analysed tree is shared, and never changed. */
export function copyWith<Node extends t.Node>(root: Node, replace: (node: t.Node) => t.Node | undefined): Node {
  const copy = (value: unknown): unknown => {
    if (typeof value !== 'object' || !value) return value
    if (Array.isArray(value)) return value.map(copy)
    const replaced = 'type' in value ? replace(value as t.Node) : undefined
    if (replaced) return replaced
    const result: Record<string, unknown> = {}
    for (const [key, field] of Object.entries(value))
      result[key] = key === 'loc' || key === 'extra' ? field : copy(field)
    if (result.shorthand) Object.assign(result, { shorthand: false, extra: undefined })
    return result
  }
  return copy(root) as Node
}

export const copyOf = <Node extends t.Node>(root: Node): Node => copyWith(root, () => undefined)

const positions = new WeakMap<SourceModule, Map<t.Node, number>>()

/** Names a node in a way that is the same on every machine, and for every page that imports its module. */
export function idOf(node: t.Node, module: SourceModule): string {
  let numbers = positions.get(module)
  if (!numbers) {
    const found = (numbers = new Map<t.Node, number>())
    walk(module.file.program, (each) => found.set(each, found.size))
    positions.set(module, found)
  }
  return `${module.key}${numbers.get(node)}`
}

/** One node may be cut both in a component's split copy and in its whole one, and under different guards. */
export function idOfCut({ node, kind, unit, position, guards, rows }: Cut): string {
  const filter = rows ? `:tests${rows.tests.length}` : ''
  return `${idOf(node, unit.module)}${filter}${unit.component ? '' : `:${kind}:${position}:${guards.length}`}`
}

export const cutsOf = (units: Unit[]): Cut[] => units.flatMap((unit) => [...unit.cuts.values()])
