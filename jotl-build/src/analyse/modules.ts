// The one place where a file is parsed and compiled for a page build.
import path from 'node:path'
import type * as t from '@babel/types'
import { draftSource, finishUnlifted, hash, importServerState, liftDeepMarkup } from 'babel-plugin-jotl/internal'
import { guardValues, markForeignMarkup } from 'babel-plugin-jotl/internal'
import type { Diagnostic, Draft, Options } from 'babel-plugin-jotl/internal'
import type { SourceModule } from 'babel-plugin-jotl/islands'
import type { Target } from '../resolver'
import type { Output } from '../solid-preset'
import type { Sources } from '../sources'
import { Outlines } from './outlines'
import { extractTemplate, type TemplateSource } from './templates'

/** Loaded on first use, since it brings in Babel and a static page needs none. */
export const islands = (): typeof import('babel-plugin-jotl/islands') => require('babel-plugin-jotl/islands')

const preset = (): typeof import('../solid-preset') => require('../solid-preset')

export const presetFor = (target: Target) =>
  ({ generate: target === 'server' ? 'ssr' : 'dom', hydratable: true }) as const

interface Entry {
  warnings: Diagnostic[]
  /** Missing once it has been released, and for a script that cannot be analysed. */
  module?: SourceModule
  isOpaque?: boolean
  /** Compiled code, by a name for each way in which it was compiled. */
  code: Map<string, Output>
}

/** Keeps what it has made of each file, until the file is forgotten. */
export class Modules {
  readonly outlines: Outlines
  private readonly entries = new Map<string, Entry>()
  private readonly templates = new Map<string, TemplateSource>()

  constructor(
    private readonly sources: Sources,
    readonly options: Options,
    /** The folder that the names of modules start from. */
    private readonly root = '',
  ) {
    this.outlines = new Outlines(sources, options)
  }

  draft(id: string): Draft {
    const template = this.templates.get(id)
    const loadOutline = this.outlines.loaderFor(id)
    const draft = draftSource(template?.text ?? this.sources.read(id), { ...this.options, id, loadOutline })
    if (template) extractTemplate(draft)
    return draft
  }

  /** Makes `id` name the template of a page. */
  addTemplate(id: string, page: string): void {
    if (this.templates.has(id)) return
    const text = this.sources.read(page)
    this.templates.set(id, { text })
    this.sources.provide(id, text)
  }

  isJot(id: string): boolean {
    return /\.jot$/i.test(id) || this.sources.isProvided(id)
  }

  /** What is known of a `.jot` file that has been compiled. */
  get(id: string): { warnings: Diagnostic[] } | undefined {
    return this.isJot(id) ? this.entries.get(id) : undefined
  }

  forget(id: string): void {
    for (const file of [id, ...this.outlines.forget(id)]) this.entries.delete(file)
  }

  /** Drops a file's AST, which is many times the size of its code. It is parsed again if it is needed. */
  release(id: string): void {
    delete this.entries.get(id)?.module
  }

  /** A name for a file that is the same on every machine. */
  keyOf(id: string): string {
    return hash(path.relative(this.root, id).replaceAll(path.sep, '/'))
  }

  /** A file as the analysis reads it, or undefined for a script that it cannot read. Throws a CompileError. */
  summary(id: string, draft?: Draft): SourceModule | undefined {
    const entry: Entry = this.entries.get(id) ?? { warnings: [], code: new Map() }
    if (entry.module || entry.isOpaque) return entry.module
    if (this.isJot(id)) {
      const { file, summary, warnings } = finishUnlifted(draft ?? this.draft(id))
      entry.warnings = warnings
      entry.module = islands().summariseModule(id, this.keyOf(id), file, summary.components.keys())
    } else {
      const file = preset().parseScript(this.sources.read(id), { ...this.options, id })
      const module = file && islands().summariseModule(id, this.keyOf(id), file)
      entry.isOpaque = !module || module.isCommonJs
      if (!entry.isOpaque) entry.module = module
    }
    this.entries.set(id, entry)
    return entry.module
  }

  /** A whole `.jot` file as JavaScript. Throws a CompileError. */
  compileWhole(id: string, target: Target, sourceMaps: boolean): Output {
    return this.compile(id, target, target, sourceMaps, () => islands().copyOf(this.summary(id)!.file))
  }

  /** Compiles what `build` makes of a file, unless that was done under this name since the file last changed. */
  compile(id: string, name: string, target: Target, sourceMaps: boolean, build: () => t.File): Output {
    const known = this.entries.get(id)?.code.get(name)
    if (known && (known.map || !sourceMaps)) return known
    const output = this.compileTree(id, build(), target, sourceMaps)
    this.entries.get(id)!.code.set(name, output)
    return output
  }

  /** Takes over `file`, which was made from the file `id`. */
  compileTree(id: string, file: t.File, target: Target, sourceMaps: boolean): Output {
    liftDeepMarkup(file.program)
    if (this.isJot(id)) guardValues(file.program, { ...presetFor(target), runtime: 'jotl-runtime' })
    else if (target === 'server') markForeignMarkup(file.program)
    if (target === 'server' && this.isJot(id)) importServerState(file.program, 'jotl-runtime')
    return preset().compileTree(file, sourceMaps ? this.sources.read(id) : '', { id, sourceMaps, ...presetFor(target) })
  }
}
