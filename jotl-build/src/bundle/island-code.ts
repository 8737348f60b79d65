// The browser's code for a page's islands, as modules that are named for their content. Pages that need the same of a
// component get the same module, so it is compiled once and sent once.
import { createHash } from 'node:crypto'
import { generate } from '@babel/generator'
import type { Dependency, PageIslands, Piece, SourceModule } from 'babel-plugin-jotl/islands'
import type { Modules } from '../analyse/modules'
import { withMap } from './load'

export interface IslandModule {
  /** The hash of its code and of all that it imports. */
  key: string
  /** The file that it was made from. */
  id: string
  code: string
  /** By the addresses in its code: the keys of other such modules, and files and packages. */
  imports: Map<string, string | Exclude<Dependency, SourceModule>>
}

export interface IslandCode {
  modules: IslandModule[]
  /** The keys of those that the entry imports, in order. The last exports the page. */
  entry: string[]
}

const digest = (...parts: string[]): string => createHash('sha256').update(parts.join('\0')).digest('hex').slice(0, 24)

/** A long `watch` would otherwise keep every version of every island. */
const MAX_CACHED = 5000

export class IslandCompiler {
  private readonly compiled = new Map<string, string>()

  constructor(
    private readonly modules: Modules,
    private readonly sourceMaps: boolean,
  ) {}

  compile({ pieces, entry }: PageIslands): IslandCode {
    const code = new Map(pieces.map((piece) => [piece, this.codeOf(piece)]))
    const own = new Map(pieces.map((piece) => [piece, digest(piece.address, code.get(piece)!)]))
    const keys = new Map(
      pieces.map((piece) => [piece, digest(...[...reachedFrom(piece)].map((each) => own.get(each)!))]),
    )
    const modules = pieces.map((piece): IslandModule => {
      const imports = [...piece.imports].map(
        ([address, target]) => [address, 'kind' in target ? target : keys.get(target)!] as const,
      )
      return { key: keys.get(piece)!, id: piece.module.id, code: code.get(piece)!, imports: new Map(imports) }
    })
    return { modules, entry: entry.map((piece) => keys.get(piece)!) }
  }

  private codeOf({ file, module }: Piece): string {
    const compile = () =>
      withMap(this.modules.compileTree(module.id, file, 'browser', this.sourceMaps), this.sourceMaps)
    // A map depends on where the code stands in its file, which the printed code does not show.
    if (this.sourceMaps) return compile()
    const key = digest(generate(file, { compact: true }).code)
    if (this.compiled.size >= MAX_CACHED) this.compiled.clear()
    if (!this.compiled.has(key)) this.compiled.set(key, compile())
    return this.compiled.get(key)!
  }
}

function reachedFrom(piece: Piece): Set<Piece> {
  const reached = new Set([piece])
  for (const { imports } of reached) for (const target of imports.values()) if (!('kind' in target)) reached.add(target)
  return reached
}
