// Turns what the browser needs of a page's modules into small modules. A declaration that does nothing as it loads is
// a module of its own, so that two pages which need different parts of one file still share what they have in common.
import { getBindingIdentifiers } from '@babel/types'
import type * as t from '@babel/types'
import type { Link } from '../../analysis/browser-code'
import type { Cut } from '../../analysis/cuts'
import { Variable, type External } from '../../analysis/flow'
import { Flag } from '../../analysis/flow/step'
import type { SourceModule } from '../../analysis/module'
import type { Slice } from '../../analysis/slice'
import { Component, type Unit } from '../../analysis/units'
import { hash } from '../../hash'
import { block, identifier, string } from '../../nodes'
import { splitForBrowser, withValues, type Linker } from './browser'
import { constant, cutsOf, fileOf, helper, helperImports, importAs, PREFIX } from './code'

/** Starts the address of a piece, or of a file or a package that a piece imports. */
export const PIECE = 'jotl-island:'

/** The name under which the page's piece exports its component. */
export const PAGE_EXPORT = `${PREFIX}Page$`

export interface Piece {
  /** Its address. No other piece of the page has it. */
  address: string
  module: SourceModule
  file: t.File
  /** By their addresses, what it imports besides Solid, the runtime and Node. */
  imports: Map<string, Piece | External['dependency']>
  /** The cuts in its top-level statements, which it finds under its address. */
  cuts: Cut[]
}

type Member = Unit | Component

const bare = (source: string): t.Statement => ({ type: 'ImportDeclaration', specifiers: [], source: string(source) })

function exportAll(names: [local: string, exported: string][]): t.Statement {
  const specifiers = names.map(([local, exported]): t.ExportSpecifier => {
    return {
      type: 'ExportSpecifier',
      local: identifier(local),
      exported: /^[\w$]+$/.test(exported) ? identifier(exported) : string(exported),
    }
  })
  return { type: 'ExportNamedDeclaration', specifiers }
}

export class Pieces {
  /** The pieces that must run as the page loads, in order. The page's own is last. */
  readonly ordered: Piece[] = []
  readonly all: Piece[] = []
  private readonly members = new Map<Piece, Member[]>()
  private readonly pieceOf = new Map<Member, Piece>()
  private readonly mains = new Map<SourceModule, Piece>()
  private readonly facades = new Map<SourceModule, Piece>()

  constructor(private readonly slice: Slice) {
    const { tree, flow } = slice
    for (const [module, statements] of tree.statements) {
      const components = [...tree.components.values()].filter((each) => each.module === module && each.isNeeded)
      for (const member of [...statements.filter(({ isNeeded }) => isNeeded), ...components]) this.assign(member)
    }
    for (const [piece, members] of [...this.members]) this.build(piece, members)
    this.ordered.push(...flow.modules.flatMap((module) => this.mains.get(module) ?? []))
    const root = this.pieceOf.get(tree.root)!
    if (this.ordered.at(-1) !== root) this.ordered.push(root)
  }

  private create(module: SourceModule, name: string): Piece {
    // The page's own code has no file in its address, so that pages with the same code share it.
    const address = `${PIECE}${module === this.slice.flow.page ? '' : module.key}/${name}`
    const piece: Piece = { address, module, file: fileOf([]), imports: new Map(), cuts: [] }
    this.all.push(piece)
    return piece
  }

  private assign(member: Member): void {
    const { module } = member
    const standsAlone = module !== this.slice.flow.page && this.isInert(member)
    if (!standsAlone && !this.mains.has(module)) this.mains.set(module, this.create(module, ''))
    const piece = standsAlone ? this.create(module, this.namesOf(member).join()) : this.mains.get(module)!
    this.pieceOf.set(member, piece)
    this.members.set(piece, [...(this.members.get(piece) ?? []), member])
  }

  private isInert(member: Member): boolean {
    // Only the module that declares a variable can assign to it.
    const isAssigned = ({ binding }: Link) => !binding.imported && !binding.isConstant
    if (this.slice.code.links.get(member)?.some(isAssigned)) return false
    if (member instanceof Component) return true
    const { reads, writes, mayWrite, queries, flags, deferred } = member.effects
    const touches = reads.size + writes.size + mayWrite.size + queries.size + deferred.later.length > 0
    return !touches && !(flags & ~(Flag.PROXY | Flag.DATA)) && this.namesOf(member).length > 0
  }

  private nameOf(component: Component): string {
    const { root } = this.slice.tree
    if (component === root) return PAGE_EXPORT
    return `${PREFIX}${component.node.id!.name}$${component.module === root.module ? '' : component.module.key}`
  }

  private namesOf(member: Member): string[] {
    if (member instanceof Component) return [this.nameOf(member)]
    if (member.node.type === 'ImportDeclaration') return []
    const declared = Object.keys(getBindingIdentifiers(member.node, false, true))
    const isDeclaration = /Declaration$/.test(member.node.type)
    // A `var` inside a block or a loop belongs to the module too.
    const hoisted = (this.slice.code.links.get(member) ?? []).filter(({ binding }) => binding.statement === member.node)
    return [...new Set([...(isDeclaration ? declared : []), ...hoisted.map(({ binding }) => binding.name)])]
  }

  private build(piece: Piece, members: Member[]): void {
    const { slice } = this
    const imports = new Map<string, t.Statement>()
    const linker: Linker = {
      nameOf: (component) => {
        const name = this.nameOf(component)
        const home = this.pieceOf.get(component)!
        if (home !== piece) imports.set(name, importAs(name, name, this.address(piece, home)))
        return name
      },
      addressOf: ({ value }) => {
        const dependency = slice.flow.resolve(piece.module, value)
        return string(this.address(piece, dependency.kind === 'source' ? this.facadeOf(dependency) : dependency))
      },
    }
    const statements = members.filter((member): member is Unit => !(member instanceof Component))
    const values = `${PREFIX}module0`
    piece.cuts = cutsOf(statements)
    const body = members.map((member): t.Statement => {
      if (member instanceof Component) return splitForBrowser(member, slice, linker)
      const { node } = member
      if (node.type === 'ImportDeclaration') return bare(linker.addressOf(node.source).value)
      return withValues(node as t.Statement, member, values, piece.cuts, linker)
    })
    if (piece.cuts.length > 0) body.unshift(constant(values, helper('sentToModule', string(hash(piece.address)))))
    const namespaces = this.link(
      piece,
      members.flatMap((member) => slice.code.links.get(member) ?? []),
      imports,
    )
    const names = new Set(members.flatMap((member) => this.namesOf(member)))
    piece.file = fileOf([
      ...helperImports(body),
      ...imports.values(),
      ...namespaces,
      ...body,
      exportAll([...names].map((name) => [name, name])),
    ])
  }

  /** Imports each name straight from where it is declared, and gives the objects that stand for namespaces. */
  private link(piece: Piece, links: Link[], imports: Map<string, t.Statement>): t.Statement[] {
    const namespaces = new Map<string, Map<string, string>>()
    for (const { binding, member, target } of links) {
      if (member !== undefined && !namespaces.has(binding.name)) namespaces.set(binding.name, new Map())
      if (!target) continue
      const local = member === undefined ? binding.name : `${PREFIX}${binding.name}_${hash(member)}`
      const source = this.sourceOf(target)
      if (member !== undefined)
        namespaces.get(binding.name)!.set(member, source === piece ? nameOfTarget(target) : local)
      if (source !== piece || (member === undefined && local !== nameOfTarget(target))) {
        imports.set(local, importAs(nameOfTarget(target), local, this.address(piece, source)))
      }
    }
    return [...namespaces].map(([name, members]) => {
      const properties = [...members].map(([key, local]): t.ObjectMethod => {
        const body = block([{ type: 'ReturnStatement', argument: identifier(local) }])
        return {
          type: 'ObjectMethod',
          kind: 'get',
          key: string(key),
          params: [],
          body,
          computed: false,
          async: false,
          generator: false,
        }
      })
      return constant(name, { type: 'ObjectExpression', properties })
    })
  }

  private sourceOf(target: Variable | External): Piece | External['dependency'] {
    return target instanceof Variable
      ? this.pieceOf.get(this.slice.dependences.declarationOf(target)!)!
      : target.dependency
  }

  private address(importer: Piece, imported: Piece | External['dependency']): string {
    if ('kind' in imported && !('key' in imported)) return imported.id
    const address = 'kind' in imported ? PIECE + imported.key : imported.address
    importer.imports.set(address, imported)
    return address
  }

  /** The module that `import()` loads in place of one of the user's. */
  private facadeOf(module: SourceModule): Piece {
    let piece = this.facades.get(module)
    if (piece) return piece
    const { flow } = this.slice
    const facade = (piece = this.create(module, '*'))
    this.facades.set(module, facade)
    const effects = flow.loadedWith(module).flatMap((loaded) => this.mains.get(loaded) ?? [])
    const names = flow.exportNames(module)
    const imports = names.map((name, index) => {
      const target = flow.exportOf(module, name) as Variable | External
      return importAs(nameOfTarget(target), `export${index}`, this.address(facade, this.sourceOf(target)))
    })
    const loads = effects.map((each) => bare(this.address(facade, each)))
    facade.file = fileOf([...loads, ...imports, exportAll(names.map((name, index) => [`export${index}`, name]))])
    return facade
  }
}

const nameOfTarget = (target: Variable | External): string =>
  target instanceof Variable ? target.binding.name : target.name
