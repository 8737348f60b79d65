// A page with no script, whose components have none either, is worked out here: no Babel, no bundle, no thread.
import fs from 'node:fs'
import path from 'node:path'
import type * as t from '@babel/types'
import { headCalls, isComponentName, type Component, type Diagnostic, type Draft } from 'babel-plugin-jotl/internal'
import { emptyHead, headOf } from 'jotl-runtime/document'
import type { Modules } from '../../analyse/modules'
import { diagnosticsOf } from '../../sources'
import type { PageResult } from '../../types'
import { formulaOf } from './expressions'
import { MustRun, need, type Formula, type Names } from './formula'
import { contentFormula, print } from './markup'

interface Inlined {
  exports: Map<string, Formula>
  /** The file and all that it imports, in the order in which they would run. */
  files: string[]
  warnings: Diagnostic[]
}

export class Inliner {
  /** Imported files by the paths that name them. One that must run, or is under way, has no value. */
  private readonly imported = new Map<string, Inlined | undefined>()
  private readonly read = new Set<string>()

  constructor(private readonly modules: Modules) {}

  forget(file: string): void {
    if (!this.read.has(file)) return
    this.imported.clear()
    this.read.clear()
  }

  /** The finished page, unless something has to run. The draft is still of use then. */
  page(draft: Draft): PageResult | undefined {
    return unlessItMustRun(() => {
      const { exports, files, warnings } = this.inline(draft)
      const head = emptyHead()
      const body = print(exports.get('default')!({ props: new Map(), head }))
      return { files, diagnostics: warnings, pages: [{ head: headOf(head), body, chunks: [] }] }
    })
  }

  private inline({ module, context }: Draft): Inlined {
    const { components } = module
    need(components.length > 0 && [module, ...components].every(({ statements }) => statements.length === 0))
    const declared = new Map<string, Formula>()
    const declare = (name: string, component: Formula | undefined): void => {
      need(component && isComponentName(name) && !declared.has(name))
      declared.set(name, component)
    }
    const imports = module.imports.map(({ source, specifiers, importKind }) => {
      need(specifiers.length > 0 && importKind !== 'type')
      const imported = this.import(source.value, context.settings.id)
      for (const specifier of specifiers) declare(specifier.local.name, imported.exports.get(importedName(specifier)))
      return imported
    })

    const exports = new Map<string, Formula>()
    for (const { id } of components) declare(id.name, (frame) => exports.get(id.name)!(frame))
    const names: Names = {
      isHelper: (name) => context.isHelper(name) && !declared.has(name),
      declared(name) {
        need(declared.has(name))
        return declared.get(name)!
      },
    }
    for (const constant of components.flatMap(({ setup }) => setup)) {
      need(constant.type === 'VariableDeclaration')
      const [{ id, init }] = constant.declarations
      declared.set((id as t.Identifier).name, formulaOf(init!, names))
    }
    const { own, shared } = headCalls(module, context)
    components.forEach((each, index) => exports.set(each.id.name, bodyOf(each, [...own[index], ...shared], names)))
    need(!context.reporter.failed)
    return {
      exports: exports.set('default', exports.get(components[0].id.name)!),
      files: [...new Set(imports.flatMap(({ files }) => files)), context.settings.id],
      warnings: [...new Set(imports.flatMap(({ warnings }) => warnings)), ...context.reporter.diagnostics],
    }
  }

  private import(specifier: string, importer: string): Inlined {
    need(/^\.\.?\/.*\.jot$/.test(specifier))
    const named = path.resolve(path.dirname(importer), specifier)
    if (!this.imported.has(named)) {
      need(fs.existsSync(named))
      const id = fs.realpathSync(named)
      this.read.add(named).add(id)
      this.imported.set(named, undefined)
      this.imported.set(
        named,
        unlessItMustRun(() => this.inline(this.modules.draft(id))),
      )
    }
    const inlined = this.imported.get(named)
    need(inlined)
    return inlined
  }
}

function importedName(specifier: t.ImportDeclaration['specifiers'][number]): string {
  if (specifier.type === 'ImportDefaultSpecifier') return 'default'
  need(specifier.type === 'ImportSpecifier' && specifier.imported.type === 'Identifier')
  return specifier.imported.name
}

function bodyOf({ markup }: Component, setup: t.ExpressionStatement[], names: Names): Formula {
  const calls = setup.map(({ expression }) => formulaOf(expression, names))
  const content = contentFormula(markup, names)
  return (frame) => {
    for (const call of calls) call(frame)
    return content(frame)
  }
}

/** A fault in a file, or a component that uses itself for ever, is left for the real build to report. */
function unlessItMustRun<Result>(work: () => Result): Result | undefined {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof MustRun || error instanceof RangeError)) diagnosticsOf(error)
    return undefined
  }
}
