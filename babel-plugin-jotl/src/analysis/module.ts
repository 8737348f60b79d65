// What the analysis needs of one module. It is worked out once, and every page that imports the module reuses it.
import traverse, { type Binding as BabelBinding, type NodePath } from '@babel/traverse'
import { getBindingIdentifiers } from '@babel/types'
import type * as t from '@babel/types'
import { identifier, walk } from '../nodes'
import { forgetPaths } from '../passes/script/paths'

/** An export of another module. The name `*` stands for its namespace. */
export interface ImportedName {
  source: string
  name: string
}

/** Babel's binding without its paths, which would keep a second tree alive. */
export interface Binding {
  name: string
  /** The function or the program that declares it. */
  owner: t.Node
  /** The statement of `owner` that declares it, unless it is a parameter or lives in a nested block. */
  statement?: t.Node
  isParameter: boolean
  isConstant: boolean
  isReferenced: boolean
  imported?: ImportedName
}

export interface Request {
  source: t.StringLiteral
  isDynamic: boolean
}

export interface SourceModule {
  kind: 'source'
  id: string
  /** Tells it from the other modules of a site, and is the same on every machine. */
  key: string
  /** Each declaration stands alone and unexported, and one statement at the end has the exports. */
  file: t.File
  /** The components of a `.jot` file, whose markup can be split into islands. */
  components: Set<t.Node>
  /** By the identifier, tag or `use:` attribute that names them. */
  bindings: Map<t.Node, Binding>
  exports: Map<string, Binding | ImportedName>
  /** The modules behind `export *`. */
  stars: string[]
  requests: Request[]
  /** Why the module's code cannot be followed, if it cannot. */
  obstacle?: t.Node
  isCommonJs?: boolean
}

/** What is known of an installed package without following its code. */
export interface PackageTraits {
  usesSolid: boolean
  usesBrowser: boolean
  usesNode: boolean
  /** It reads the clock or random numbers. */
  isNondeterministic: boolean
  /** It has timers or promises, and so may call back at any time. */
  isAsynchronous: boolean
}

export type Dependency =
  | SourceModule
  | { kind: 'json' | 'asset' | 'style'; id: string; key: string }
  | { kind: 'package'; id: string; key: string; name: string; traits: PackageTraits; specifier: string; folder: string }
  | { kind: 'node' | 'solid'; id: string }

/** Finds what a module's import leads to. */
export type Resolve = (importer: SourceModule, specifier: string) => Dependency

/** Takes over `file`, which holds JavaScript with JSX and no types. */
export function summariseModule(
  id: string,
  key: string,
  file: t.File,
  componentNames: Iterable<string> = [],
): SourceModule {
  // Babel may have paths cached from an earlier pass, which would hide the changes below.
  forgetPaths(file)
  const { program } = file
  const exported: t.ExportSpecifier[] = []
  program.body = program.body.flatMap((node) => withoutExport(node, exported, program)).flatMap(oneDeclarationEach)
  program.body.push({ type: 'ExportNamedDeclaration', specifiers: exported })

  const names = new Set(componentNames)
  const components = program.body.filter((node) => node.type === 'FunctionDeclaration' && names.has(node.id!.name))
  for (const { body } of components as t.FunctionDeclaration[]) body.body = body.body.flatMap(oneDeclarationEach)

  const module: SourceModule = {
    kind: 'source',
    id,
    key,
    file,
    components: new Set(components),
    bindings: new Map(),
    exports: new Map(),
    stars: [],
    requests: [],
  }
  for (const node of program.body) {
    if ('source' in node && node.source) module.requests.push({ source: node.source, isDynamic: false })
  }
  findBindings(module)
  findExports(module)
  return module
}

function withoutExport(node: t.Statement, exported: t.ExportSpecifier[], program: t.Program): t.Statement[] {
  const exportAs = (local: string, name: string) =>
    exported.push({ type: 'ExportSpecifier', local: identifier(local), exported: identifier(name) })
  if (node.type === 'ExportNamedDeclaration' && !node.source) {
    exported.push(...(node.specifiers as t.ExportSpecifier[]))
    if (!node.declaration) return []
    for (const name of Object.keys(getBindingIdentifiers(node.declaration, false, true))) exportAs(name, name)
    return [node.declaration]
  }
  if (node.type !== 'ExportDefaultDeclaration') return [node]
  const value = node.declaration
  if (value.type === 'FunctionDeclaration' || value.type === 'ClassDeclaration') {
    value.id ??= identifier(unusedName(program, '_default'))
    exportAs(value.id.name, 'default')
    return [value]
  }
  if (value.type === 'Identifier' && program.body.some((other) => declaresFunction(other, value.name))) {
    exportAs(value.name, 'default')
    return []
  }
  const name = unusedName(program, '_default')
  exportAs(name, 'default')
  const declarator: t.VariableDeclarator = {
    type: 'VariableDeclarator',
    id: identifier(name),
    init: value as t.Expression,
  }
  return [{ ...positionOf(node), type: 'VariableDeclaration', kind: 'const', declarations: [declarator] }]
}

function declaresFunction(node: t.Statement, name: string): boolean {
  const declaration = node.type === 'ExportNamedDeclaration' ? node.declaration : node
  return declaration?.type === 'FunctionDeclaration' && declaration.id?.name === name
}

const positionOf = ({ start, end, loc }: t.Node) => ({ start, end, loc })

function unusedName(program: t.Program, base: string): string {
  let name = base
  walk(program, (node) => {
    if (node.type === 'Identifier' && node.name.startsWith(name)) name = `${node.name}_`
  })
  return name
}

function oneDeclarationEach(node: t.Statement): t.Statement[] {
  if (node.type !== 'VariableDeclaration' || node.declarations.length === 1) return [node]
  return node.declarations.map((each) => ({ ...node, ...(each.loc && positionOf(each)), declarations: [each] }))
}

function findBindings(module: SourceModule): void {
  const known = new Map<BabelBinding, Binding>()
  const link = ({ node, scope }: NodePath, name: string): boolean => {
    const found = scope.getBinding(name)
    if (!found) return false
    if (!known.has(found)) known.set(found, describeBinding(found))
    module.bindings.set(node, known.get(found)!)
    return true
  }
  traverse(module.file, {
    Identifier(path) {
      const { name } = path.node
      // A function's or a class's name is declared outside it, where a parameter cannot shadow it.
      const declaration = path.key === 'id' && path.parentPath.isDeclaration() ? path.parentPath : undefined
      const isBound = link(
        declaration ? ({ node: path.node, scope: declaration.parentPath!.scope } as NodePath) : path,
        name,
      )
      if (!isBound && path.key === 'callee' && name === 'eval') module.obstacle ??= path.node
      if (!isBound && path.key === 'object' && (name === 'module' || name === 'exports')) module.isCommonJs = true
    },
    JSXIdentifier(path) {
      if (path.parent.type === 'JSXOpeningElement' || path.key === 'object') link(path, path.node.name)
    },
    JSXNamespacedName(path) {
      if (path.node.namespace.name === 'use') link(path, path.node.name.name)
    },
    Import({ parent }) {
      const [source] = (parent as t.CallExpression).arguments
      if (source.type === 'StringLiteral') module.requests.push({ source, isDynamic: true })
    },
  })
  forgetPaths(module.file)
}

function describeBinding({ identifier: { name }, scope, path, kind, constant, referenced }: BabelBinding): Binding {
  const owner = (scope.getFunctionParent() ?? scope.getProgramParent()).block
  const isTopLevel = (each: NodePath) => each.parent === owner || each.parentPath?.parent === owner
  const isInOwnerScope = scope.block === owner && kind !== 'param' && kind !== 'local'
  const inBody = (each: NodePath) =>
    each.listKey === 'body' && (owner.type === 'Program' ? each.parent === owner : isTopLevel(each))
  const statement = isInOwnerScope ? path.find(inBody)?.node : undefined
  const binding: Binding = {
    name,
    owner,
    statement,
    isParameter: kind === 'param',
    isConstant: constant,
    isReferenced: referenced,
  }
  if (kind === 'module') {
    const { source } = path.parent as t.ImportDeclaration
    binding.imported = { source: source.value, name: importedName(path.node) }
  }
  return binding
}

export function nameIn(node: t.Identifier | t.StringLiteral): string {
  return node.type === 'Identifier' ? node.name : node.value
}

function importedName(specifier: t.Node): string {
  if (specifier.type === 'ImportSpecifier') return nameIn(specifier.imported)
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'
}

function findExports({ file, exports, stars, bindings }: SourceModule): void {
  for (const node of file.program.body) {
    if (node.type === 'ExportAllDeclaration') stars.push(node.source.value)
    if (node.type !== 'ExportNamedDeclaration') continue
    for (const specifier of node.specifiers) {
      const local = specifier.type === 'ExportSpecifier' ? specifier.local : undefined
      const target = node.source
        ? { source: node.source.value, name: local ? nameIn(local) : '*' }
        : bindings.get(local!)
      if (target) exports.set(nameIn(specifier.exported), target)
    }
  }
}
