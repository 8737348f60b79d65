// A file with no component has no render in which to apply its styles and meta. It exports them as a function, which
// the components of the importing file call.
import type * as t from '@babel/types'
import type { Context } from '../../context'
import type { Module } from '../../module'
import { arrow, block, call, clone, identifier, isComponentName, statement } from '../../nodes'

const EXPORTED_NAME = '$head'

export function declareFunction(name: string, params: t.Identifier[], body: t.Statement[]): t.Statement {
  const declarator: t.VariableDeclarator = {
    type: 'VariableDeclarator',
    id: identifier(name),
    init: arrow(params, block(body)),
  }
  return { type: 'VariableDeclaration', kind: 'const', declarations: [declarator] }
}

export function exportHead(name: string, context: Context): t.Statement[] {
  const specifier: t.ExportSpecifier = {
    type: 'ExportSpecifier',
    local: identifier(name),
    exported: identifier(EXPORTED_NAME),
  }
  return [
    { type: 'ExportNamedDeclaration', specifiers: [specifier] },
    statement(call(context.helper('applyInBrowser'), [identifier(name)])),
  ]
}

/** The calls for each .jot file that is imported for something other than its components. The last import wins. */
export function importedHeadCalls(module: Module, context: Context): t.ExpressionStatement[] {
  return module.imports
    .filter(mayBeWithoutComponents)
    .map(({ source }) => {
      const name = context.freshName('imported')
      const specifier: t.ImportNamespaceSpecifier = { type: 'ImportNamespaceSpecifier', local: identifier(name) }
      module.imports.push({ type: 'ImportDeclaration', specifiers: [specifier], source: clone(source) })
      return statement(call(context.helper('useHeadOf'), [identifier(name)]))
    })
    .reverse()
}

function mayBeWithoutComponents({ source, importKind, specifiers }: t.ImportDeclaration): boolean {
  if (!/\.jot$/i.test(source.value) || importKind === 'type') return false
  return specifiers.every((specifier) => !isComponentName(specifier.local.name))
}
