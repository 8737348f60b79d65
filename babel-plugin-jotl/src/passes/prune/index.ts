// For page builds: keeps what cannot change out of the browser's script. It runs on finished JSX.
//
// Each component gets a pruned copy, for places that a page creates once, while it hydrates. In the server's copy the
// unchanging regions are marked; in the browser's they are gone, with the data and imports that only they used.
import type * as t from '@babel/types'
import { clone, identifier, string } from '../../nodes'
import type { ModuleSummary } from '../../summary'
import { BROWSER_ONLY, spreadChange } from './changing'
import { prunedCopy, usedNames, type Copy } from './copies'
import { markDroppable, withoutUnused } from './dead-code'
import { PRUNED, type ModuleFacts, type PrunedComponent } from './facts'
import { HEAD_HELPERS, importsOf, type Import } from './imports'
import { declaredBy, mentionsAny, namesIn, withoutExport } from './names'

/** `page` is the browser's module of a page that hydrates and that nothing imports: only its pruned copy is left. */
export type Side = 'server' | 'browser' | 'page'

export class Pruner {
  readonly facts: ModuleFacts
  private readonly imports: Map<string, Import>
  private readonly changing: Set<string>
  private readonly functions = new Map<string, t.FunctionDeclaration>()
  private readonly copies = new Map<string, Copy | undefined>()
  /** The imports that the copies need: by local name, the export and its module. */
  private readonly added = new Map<string, [name: string, from: string]>()
  private readonly othersSetMeta: boolean

  /** `factsOf` gives undefined for Solid and the runtime. */
  constructor(
    private readonly program: t.Program,
    private readonly summary: ModuleSummary,
    factsOf: (specifier: string) => ModuleFacts | undefined,
  ) {
    this.imports = importsOf(program, factsOf)
    for (const node of program.body.map(withoutExport)) {
      if (node.type === 'FunctionDeclaration') this.functions.set(node.id!.name, node)
    }
    const { components } = summary
    const seeds = [
      ...BROWSER_ONLY,
      ...[...this.imports].flatMap(([local, { still }]) => (still ? [] : local)),
      ...[...components].flatMap(([name, { live }]) => (live ? name : [])),
    ]
    this.changing = spreadChange(program.body, new Set(seeds))
    const imported = program.body.flatMap(
      (node) => (node.type === 'ImportDeclaration' && factsOf(node.source.value)) || [],
    )
    this.othersSetMeta = imported.some(({ setsMeta }) => setsMeta)

    const [first] = components.keys()
    const exportsOf = (name: string): string[] => (name === first ? [name, 'default'] : [name])
    const still = program.body.flatMap((node) => (node.type === 'ExportNamedDeclaration' ? declaredBy(node) : []))
    const pruned = new Map<string, PrunedComponent>()
    for (const name of components.keys()) {
      const copy = this.copyOf(name)
      if (copy)
        for (const exported of exportsOf(name)) pruned.set(exported, { content: copy.content, reads: copy.reads })
    }
    this.facts = {
      still: new Set(still.filter((name) => !this.changing.has(name)).flatMap(exportsOf)),
      pruned,
      hasEffects: summary.live || imported.some(({ hasEffects }) => hasEffects),
      setsMeta: this.othersSetMeta || this.mayChangeMeta(),
    }
  }

  /** The module's statements for one side. They share nodes with the original, so clone them before any rewriting. */
  bodyFor(side: Side): t.Statement[] {
    const [first] = this.summary.components.keys()
    const copies = [...this.copies].flatMap(([name, copy]): t.Statement[] => {
      if (!copy) return []
      const names = name === first ? [name, 'default'] : [name]
      return [
        side === 'server' ? copy.server : copy.browser,
        exportAs(
          name + PRUNED,
          names.map((each) => each + PRUNED),
        ),
      ]
    })
    const imports = [...this.added].map(([local, [name, from]]) => importAs(name, local, from))
    const { body } = this.program
    const used = usedNames(body)
    const isData = (name: string): boolean => used.has(name) && !this.changing.has(name)
    if (side === 'server') return [...imports, ...body, ...copies]
    if (side === 'browser' || !this.copies.get(first)) {
      const own = body.map((node) => (withoutExport(node).type === 'VariableDeclaration' ? clone(node) : node))
      markDroppable(own, isData)
      return [...imports, ...own, ...copies]
    }

    const exported = new Set(body.flatMap((node) => (node.type === 'ExportNamedDeclaration' ? declaredBy(node) : [])))
    const plain = [...imports, ...body, ...copies].map(withoutExport).filter(({ type }) => !type.startsWith('Export'))
    const mayDrop = (name: string): boolean => {
      if (this.imports.has(name)) return !this.imports.get(name)!.facts?.hasEffects
      return (
        isData(name) ||
        this.functions.has(name) ||
        name.endsWith(PRUNED) ||
        (exported.has(name) && !this.changing.has(name))
      )
    }
    return withoutUnused([...plain, exportAs(first + PRUNED, [`default${PRUNED}`])], mayDrop)
  }

  private copyOf(name: string): Copy | undefined {
    if (this.copies.has(name)) return this.copies.get(name)
    // A component that renders itself meets this, and uses the original there.
    this.copies.set(name, undefined)
    const original = this.functions.get(name)!
    // One that is still and shows no content is skipped whole by whatever renders it.
    if (!this.changing.has(name) && !this.summary.live && !showsContent(original)) return undefined
    const copy = prunedCopy(original, {
      changing: this.changing,
      helper: (helper) => this.add(helper, `${helper}$`, 'jotl-runtime/page'),
      isSlot: (tag) => this.helperNamed(tag) === 'Slot',
      createsResource: (callee) => this.helperNamed(callee) === 'createResource',
      copyOf: (tag) => this.copyFor(tag, original),
      isSettledHead: (statement) => this.isSettledHead(statement),
    })
    this.copies.set(name, copy)
    return copy
  }

  private copyFor(tag: string, user: t.FunctionDeclaration): (PrunedComponent & { local: string }) | undefined {
    if (user.body.body.some((statement) => declaredBy(statement).includes(tag))) return undefined
    const local = tag + PRUNED
    const imported = this.imports.get(tag)
    const copy = this.summary.components.has(tag) ? this.copyOf(tag) : imported?.facts?.pruned.get(imported.name)
    if (copy && imported) this.add(imported.name + PRUNED, local, imported.declaration.source.value)
    return copy && { ...copy, local }
  }

  private add(name: string, local: string, from: string): t.Identifier {
    this.added.set(local, [name, from])
    return identifier(local)
  }

  private helperNamed(local: string): string | undefined {
    const imported = this.imports.get(local)
    return imported && !imported.facts ? imported.name : undefined
  }

  /** Meta that is set in the browser is weighed against all other meta there, so then none of it may go. */
  private isSettledHead(statement: t.Statement): boolean {
    const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined
    if (call?.type !== 'CallExpression' || call.callee.type !== 'Identifier') return false
    const helper = this.helperNamed(call.callee.name)
    if (helper)
      return HEAD_HELPERS.has(helper) && (helper !== 'useMeta' || !(this.othersSetMeta || this.mayChangeMeta()))
    const inner = this.functions.get(call.callee.name)?.body.body
    return (
      !!inner?.length &&
      inner.every((node) => !namesIn(node).has((call.callee as t.Identifier).name) && this.isSettledHead(node))
    )
  }

  /** Whether some meta of this file follows state, or belongs to a component that may be created later. */
  private mayChangeMeta(): boolean {
    const useMeta = [...this.imports.keys()].find((local) => this.helperNamed(local) === 'useMeta')
    const [first] = this.summary.components.keys()
    if (!useMeta) return false
    return [...this.functions].some(([name, { body }]) => {
      const calls = body.body.filter((node) => node.type === 'ExpressionStatement' && namesIn(node).has(useMeta))
      if (calls.length > 0 && name !== first && this.summary.components.has(name)) return true
      const changing = calls.length > 0 ? spreadChange(body.body, new Set(this.changing)) : this.changing
      return calls.some((node) => mentionsAny(namesIn(node), changing))
    })
  }
}

function showsContent(component: t.FunctionDeclaration): boolean {
  return [...namesIn(component.body)].some((name) => name.startsWith('props'))
}

function exportAs(local: string, names: string[]): t.Statement {
  const specifiers = names.map((name): t.ExportSpecifier => {
    return { type: 'ExportSpecifier', local: identifier(local), exported: identifier(name) }
  })
  return { type: 'ExportNamedDeclaration', specifiers }
}

function importAs(name: string, local: string, from: string): t.Statement {
  const specifier: t.ImportSpecifier = { type: 'ImportSpecifier', imported: identifier(name), local: identifier(local) }
  return { type: 'ImportDeclaration', specifiers: [specifier], source: string(from) }
}
