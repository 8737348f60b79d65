import type * as t from '@babel/types'
import { identifier, jsxName, keyOf, string, valueOf, walk } from '../nodes'
import { ON_SERVER, SOLID_MODULES } from '../solid'

/** Solid's server build never recomputes a memo, so code for the server imports a signal and a memo that do. */
export function importServerState(program: t.Program, runtime: string): void {
  const moved: t.ImportSpecifier[] = []
  program.body = program.body.filter((statement) => {
    if (statement.type !== 'ImportDeclaration' || statement.specifiers.length === 0) return true
    statement.specifiers = statement.specifiers.filter((specifier) => {
      if (specifier.type !== 'ImportSpecifier' || specifier.imported.type !== 'Identifier') return true
      const { name } = specifier.imported
      if (name === 'inlineCss') omitEmptyStyles(program, specifier.local.name)
      if (!Object.hasOwn(ON_SERVER, name) || statement.source.value !== SOLID_MODULES[name]) return true
      moved.push({ ...specifier, imported: identifier(ON_SERVER[name]) })
      return false
    })
    // A bundler would warn of an import that is left with no names.
    return statement.specifiers.length > 0
  })
  if (moved.length > 0) program.body.unshift({ type: 'ImportDeclaration', specifiers: moved, source: string(runtime) })
}

/** The server writes a dynamic `style` even when it is empty. It omits an `attr:style`, which a browser never clears. */
function omitEmptyStyles(program: t.Program, helper: string): void {
  walk(program, (node) => {
    if (node.type !== 'JSXAttribute' || keyOf(node) !== 'style') return
    const value = valueOf(node)
    const callee = value.type === 'CallExpression' ? value.callee : undefined
    if (callee?.type === 'Identifier' && callee.name === helper) node.name = jsxName('attr:style')
  })
}
