import type * as t from '@babel/types'
import type { Context } from '../../context'
import type { Component, Module } from '../../module'
import { call, clone, identifier, statement, walk } from '../../nodes'
import { metaCalls, styleCalls } from './calls'
import { declareFunction, exportHead, importedHeadCalls } from './imported'

export { staticHead, type StaticHead } from './static-head'

type Call = t.ExpressionStatement

/** Turns meta and styles into calls that each component makes. At run time, the earlier of two calls wins. */
export function lowerHead(module: Module, context: Context): void {
  if (context.settings.generate === 'universal') return warnOfHead(module, context)
  const { components } = module
  const { own, shared } = headCalls(module, context)
  shared.push(...importedHeadCalls(module, context))
  const use = shared.length === 0 || components[0]?.implicit ? shared : share(shared, module, context)
  components.forEach(({ setup, implicit }, index) => setup.push(...own[index], ...(implicit ? use : clone(use))))
}

/** The calls of each component, and those of the top level, which every component makes after its own. */
export function headCalls(module: Module, context: Context): { own: Call[][]; shared: Call[] } {
  const { components } = module
  const own = components.map((component) => [
    ...metaCalls(component, component.metas.length > 0 && wraps(component), context),
    ...styleCalls(component, component.sheets, context),
  ])
  const isDefault = components.length === 0 || (module.metas.length > 0 && wraps(components[0]))
  return { own, shared: [...metaCalls(module, isDefault, context), ...styleCalls(module, [], context)] }
}

/** Puts the top level's calls in one function, where they see the module's names, and gives the call of that. */
function share(calls: t.Statement[], module: Module, context: Context): t.Statement[] {
  const name = context.freshName('applyHead')
  const args = module.components.length > 0 && mentions(calls, 'props') ? [identifier('props')] : []
  module.statements.unshift(declareFunction(name, args, calls))
  if (module.components.length === 0) module.statements.push(...exportHead(name, context))
  return [statement(call(identifier(name), clone(args)))]
}

/** Whether a component shows content that it is given, as a layout does. */
const wraps = ({ statements, markup }: Component): boolean => mentions([...statements, ...markup], 'children')

function mentions(nodes: t.Node[], name: string): boolean {
  let found = false
  for (const root of nodes) walk(root, (node) => void (found ||= node.type === 'Identifier' && node.name === name))
  return found
}

function warnOfHead(module: Module, { reporter, settings }: Context): void {
  for (const { metas, styles } of [module, ...module.components]) {
    if (settings.meta !== 'noop') for (const meta of metas) reporter.report('head-without-dom', meta, 'meta')
    for (const style of styles) reporter.report('head-without-dom', style, 'style')
  }
}
