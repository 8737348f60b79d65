// The one place where a `.jot` file is compiled for a page build.
import type * as t from '@babel/types'
import {
  clone,
  draftSource,
  finish,
  type Diagnostic,
  type Draft,
  type ModuleSummary,
  type Options,
} from 'babel-plugin-jotl/internal'
import type { Target } from '../resolver'
import type { Output } from '../solid-preset'
import type { Sources } from './sources'

interface Compiled {
  summary: ModuleSummary
  warnings: Diagnostic[]
  code: Partial<Record<Target, Output>>
  /** The JSX, kept from the server's compile only when the browser is likely to want it too. */
  spare?: t.File
}

/** Compiles each file once for each target, until it is forgotten. */
export class Modules {
  private readonly compiled = new Map<string, Compiled>()

  constructor(
    private readonly sources: Sources,
    private readonly options: Options,
  ) {}

  draft(id: string): Draft {
    return draftSource(this.sources.read(id), { ...this.options, id })
  }

  /** What is known of a file that has been compiled. */
  get(id: string): Pick<Compiled, 'summary' | 'warnings'> | undefined {
    return this.compiled.get(id)
  }

  forget(id: string): void {
    this.compiled.delete(id)
  }

  /** The file as JavaScript. Throws a CompileError. A caller who has the file's draft saves a parse by passing it. */
  compile(id: string, target: Target, { sourceMaps = false, draft }: { sourceMaps?: boolean; draft?: Draft }): Output {
    const known = this.compiled.get(id)
    const output = known?.code[target]
    if (output && (output.map || !sourceMaps)) return output

    const { file, summary, warnings } = known?.spare ? { ...known, file: known.spare } : finish(draft ?? this.draft(id))
    const spare = !known && isLive(summary) ? clone(file) : undefined
    const { compileTree } = require('../solid-preset') as typeof import('../solid-preset')
    const result = compileTree(file, this.sources.read(id), { id, sourceMaps, ...presetFor(target) })
    this.compiled.set(id, { summary, warnings, spare, code: { ...known?.code, [target]: result } })
    return result
  }
}

export const presetFor = (target: Target) =>
  ({ generate: target === 'server' ? 'ssr' : 'dom', hydratable: true }) as const

const isLive = ({ live, components }: ModuleSummary) => live || [...components.values()].some((each) => each.live)
