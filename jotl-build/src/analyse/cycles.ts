import path from 'node:path'
import type { Diagnostic } from 'babel-plugin-jotl/internal'
import { isInstalled, type Graph, type Import } from './graph'
import type { Modules } from './modules'
import type { Sources } from '../sources'

type Step = Import & { importer: string }

/** Warns of each import cycle below a page. Components that only render one another are safe, and pass. */
export function importCycles(page: string, graph: Graph, modules: Modules, sources: Sources): Diagnostic[] {
  const warnings: Diagnostic[] = []
  const seen = new Set<string>()
  const trail: Step[] = []

  function importsOnlyComponents({ importer, specifier }: Step): boolean {
    if (!modules.get(importer)) return false
    const declarations = modules.draft(importer).module.imports.filter(({ source }) => source.value === specifier)
    return declarations.every(({ specifiers }) =>
      specifiers.every(({ local }) => /^\p{Lu}.*\p{Ll}|^.$/u.test(local.name)),
    )
  }

  function report(cycle: Step[]): void {
    const risky = cycle.find((step) => !importsOnlyComponents(step))
    if (!risky) return
    const chain = [...cycle, cycle[0]].map(({ importer }) => path.basename(importer)).join(' → ')
    const { importer, specifier } = risky
    warnings.push(sources.diagnose('import-cycle', importer, sources.positions.ofImport(importer, specifier), chain))
  }

  function visit(importer: string): void {
    seen.add(importer)
    for (const next of graph.importsOf(importer)) {
      if (!next.id || isInstalled(next.id)) continue
      trail.push({ ...next, importer })
      const start = trail.findIndex((step) => step.importer === next.id)
      if (start >= 0) report(trail.slice(start))
      else if (!seen.has(next.id)) visit(next.id)
      trail.pop()
    }
  }

  visit(page)
  return warnings
}
