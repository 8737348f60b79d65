import type * as t from '@babel/types'
import { identifier, string } from '../nodes'
import { ON_SERVER, SOLID_MODULES } from '../solid'

/** Solid's server build never recomputes a memo, so code for the server imports a signal and a memo that do. */
export function importServerState(program: t.Program, runtime: string): void {
  const moved: t.ImportSpecifier[] = []
  for (const statement of program.body) {
    if (statement.type !== 'ImportDeclaration') continue
    statement.specifiers = statement.specifiers.filter((specifier) => {
      if (specifier.type !== 'ImportSpecifier' || specifier.imported.type !== 'Identifier') return true
      const { name } = specifier.imported
      if (!Object.hasOwn(ON_SERVER, name) || statement.source.value !== SOLID_MODULES[name]) return true
      moved.push({ ...specifier, imported: identifier(ON_SERVER[name]) })
      return false
    })
  }
  if (moved.length > 0) program.body.unshift({ type: 'ImportDeclaration', specifiers: moved, source: string(runtime) })
}
