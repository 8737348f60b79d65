// The one place where a `.jot` file is compiled for a page build.
import path from 'node:path'
import type * as t from '@babel/types'
import {
  clone,
  draftSource,
  finishUnlifted,
  importServerState,
  liftDeepMarkup,
  loadPruner,
  OPAQUE_MODULE,
  PLAIN_MODULE,
} from 'babel-plugin-jotl/internal'
import type { Diagnostic, Draft, ModuleFacts, ModuleSummary, Options, Pruner, Side } from 'babel-plugin-jotl/internal'
import type { Target } from '../resolver'
import type { Output } from '../solid-preset'
import { diagnosticsOf, type Sources } from '../sources'

interface Lowered {
  file: t.File
  pruner: Pruner
}

interface Compiled {
  summary: ModuleSummary
  warnings: Diagnostic[]
  facts: ModuleFacts
  /** The files whose facts shaped this one's code. */
  consulted: Set<string>
  code: Partial<Record<Side, Output>>
  /** The JSX, kept after the server's compile only when the browser is likely to want it too. */
  lowered?: Lowered
}

/** Compiles each file once for each side, until it is forgotten. */
export class Modules {
  private readonly compiled = new Map<string, Compiled>()
  private readonly underWay = new Set<string>()

  constructor(
    private readonly sources: Sources,
    readonly options: Options,
  ) {}

  draft(id: string): Draft {
    return draftSource(this.sources.read(id), { ...this.options, id })
  }

  /** What is known of a file that has been compiled. */
  get(id: string): Pick<Compiled, 'summary' | 'warnings' | 'facts'> | undefined {
    return this.compiled.get(id)
  }

  forget(id: string): void {
    this.compiled.delete(id)
    for (const [importer, { consulted }] of this.compiled) if (consulted.has(id)) this.forget(importer)
  }

  /** The file as JavaScript. Throws a CompileError. A caller who has the file's draft saves a parse by passing it. */
  compile(id: string, side: Side, { sourceMaps = false, draft }: { sourceMaps?: boolean; draft?: Draft }): Output {
    let entry = this.compiled.get(id)
    const output = entry?.code[side]
    if (output && (output.map || !sourceMaps)) return output

    if (!entry?.lowered) entry = this.lower(id, draft)
    const { file, pruner } = entry.lowered!
    const tree = clone({ ...file, program: { ...file.program, body: pruner.bodyFor(side) } })
    liftDeepMarkup(tree.program)
    if (side === 'server') importServerState(tree.program, 'jotl-runtime')
    if (side !== 'server' || !isLive(entry.summary)) entry.lowered = undefined
    const { compileTree } = require('../solid-preset') as typeof import('../solid-preset')
    const preset = presetFor(side === 'server' ? side : 'browser')
    return (entry.code[side] = compileTree(tree, this.sources.read(id), { id, sourceMaps, ...preset }))
  }

  private lower(id: string, draft = this.draft(id)): Compiled {
    const { file, summary, warnings } = finishUnlifted(draft)
    const consulted = new Set<string>()
    const { Pruner } = loadPruner()
    this.underWay.add(id)
    const pruner = new Pruner(file.program, summary, (specifier) => this.factsOf(specifier, id, consulted))
    this.underWay.delete(id)
    const code = this.compiled.get(id)?.code ?? {}
    const entry = { summary, warnings, facts: pruner.facts, consulted, code, lowered: { file, pruner } }
    this.compiled.set(id, entry)
    return entry
  }

  /** Undefined for Solid and the runtime. */
  private factsOf(specifier: string, importer: string, consulted: Set<string>): ModuleFacts | undefined {
    // Loaded here, since a static page resolves nothing.
    const { isOwn } = require('../resolver') as typeof import('../resolver')
    const { findImport, mayReachSolid } = require('./reach') as typeof import('./reach')
    if (isOwn(specifier)) return undefined
    const folder = path.dirname(importer)
    const id = findImport(specifier, folder)
    if (!id || !/\.jot$/i.test(id) || specifier.includes('?')) {
      return mayReachSolid(specifier, folder, consulted) ? OPAQUE_MODULE : PLAIN_MODULE
    }
    consulted.add(id)
    try {
      return this.underWay.has(id) ? OPAQUE_MODULE : (this.compiled.get(id) ?? this.lower(id)).facts
    } catch (error) {
      // The bundler reports it, when it comes to that file.
      diagnosticsOf(error)
      return OPAQUE_MODULE
    }
  }
}

export const presetFor = (target: Target) =>
  ({ generate: target === 'server' ? 'ssr' : 'dom', hydratable: true }) as const

const isLive = ({ live, components }: ModuleSummary) => live || [...components.values()].some((each) => each.live)
