import type * as t from '@babel/types'
import { Context } from './context'
import type { Reporter } from './diagnostics/reporter'
import type { Module } from './module'
import { fileNotesOf } from './notes'
import type { Settings } from './options'
import { outlineOf } from './outline'
import { assemble } from './passes/assemble'
import { fold } from './passes/fold'
import { lowerHead, staticHead, type StaticHead } from './passes/head'
import { locate } from './passes/locate'
import { lowerMarkup } from './passes/markup'
import { drawnComponents } from './passes/markup/drawings'
import { readModule } from './passes/read-module'
import { createElementsAtRunTime } from './passes/runtime-elements'
import { importServerState } from './passes/server-state'
import { staticHtml } from './passes/static-html'
import { scopeStyles } from './passes/styles'
import { tidy } from './passes/tidy'
import { easeWideElements } from './passes/wide'
import type { ModuleSummary } from './summary'

/** A file whose markup is lowered. It is either a static page already, or goes on to `lowerToSolid`. */
export interface Draft {
  file: t.File
  module: Module
  context: Context
}

export interface StaticPage {
  head: StaticHead
  body: string
}

/** The passes that need no scopes, and so no Babel. They take over `file`. */
export function draft(file: t.File, settings: Settings, reporter: Reporter): Draft {
  const context = new Context(settings, reporter, [file.program])
  const module = readModule(file.program, reporter)
  context.outline = outlineOf(module, settings.id)
  const drawn = drawnComponents(module, reporter.source)
  for (const component of module.components) {
    lowerMarkup(component, context, drawn.has(component.id.name) ? 'svg' : 'html')
    scopeStyles(component, context)
  }
  return { file, module, context }
}

/** The finished page, when nothing in the file has to run. */
export function staticPage({ module, context }: Draft): StaticPage | undefined {
  const [component] = module.components
  const hasCode = module.imports.length + module.statements.length + (component?.statements.length ?? 0) > 0
  if (hasCode || module.components.length !== 1) return undefined
  const body = staticHtml(component.markup)
  const head = body === undefined ? undefined : staticHead(module, context)
  return body === undefined || !head ? undefined : { head, body }
}

/** The rest of the way to plain Solid JSX, which is left in the draft's file. */
export function lowerToSolid({ file, module, context }: Draft): ModuleSummary {
  // Loaded here, since it brings in Babel's traversal.
  const { rewriteScripts } = require('./passes/script') as typeof import('./passes/script')
  lowerHead(module, context)
  for (const component of module.components) {
    fold(component, context)
    createElementsAtRunTime(component, context)
    easeWideElements(component, context)
  }
  const functions = assemble(file.program, module)
  const summary = rewriteScripts(file, functions, fileNotesOf(file)?.mentions ?? [], context)
  tidy(file.program, context)
  if (context.settings.hot && !context.reporter.failed) {
    const { prepareHotReload } = require('./passes/hot') as typeof import('./passes/hot')
    prepareHotReload(file.program, functions, context)
  }
  file.program.body.unshift(...context.helperImports())
  if (context.settings.generate === 'ssr') importServerState(file.program, context.settings.runtime)
  locate(file, context.reporter)
  return summary
}
