// Removes the imports that nothing provides at run time: those of helpers, and those that only types used.
import type * as t from '@babel/types'
import { helperNamed } from './helpers'
import type { Edit, Script } from './script'

export function planImports(script: Script, typeNames: Set<string>): Edit[] {
  const { node: program, scope } = script.program
  const isNeeded = ({ local: { name } }: t.ImportDeclaration['specifiers'][number]): boolean =>
    !helperNamed(name, scope, script) && !(typeNames.has(name) && !scope.getBinding(name)?.referenced)
  return [() => dropSpecifiers(program, isNeeded)]
}

/** An import that loses its last name goes too. One that never had any is there for its effects, and stays. */
export function dropSpecifiers(
  program: t.Program,
  isNeeded: (specifier: t.ImportDeclaration['specifiers'][number]) => boolean,
): void {
  program.body = program.body.filter((statement) => {
    if (statement.type !== 'ImportDeclaration' || statement.specifiers.length === 0) return true
    statement.specifiers = statement.specifiers.filter(isNeeded)
    return statement.specifiers.length > 0
  })
}
