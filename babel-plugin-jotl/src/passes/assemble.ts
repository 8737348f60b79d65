import type * as t from '@babel/types'
import type { Component, ComponentFunction, Module } from '../module'
import { at, block, identifier, toExpression } from '../nodes'
import { notesOf } from '../notes'

/** Makes the program an ordinary module: imports, the top-level script, a function per component, the default export. */
export function assemble(program: t.Program, module: Module): ComponentFunction[] {
  const functions = module.components.map((component) => ({ component, declaration: toFunction(component) }))
  const names = new Set(module.components.map(({ id }) => id.name))
  program.body = [
    ...module.imports,
    ...module.statements.filter((node) => stillExports(node, names)),
    ...functions.map(({ declaration }) =>
      at(declaration, { type: 'ExportNamedDeclaration', declaration, specifiers: [] }),
    ),
  ] as t.Statement[]
  const [first] = module.components
  if (first) program.body.push({ type: 'ExportDefaultDeclaration', declaration: identifier(first.id.name) })
  return functions
}

function toFunction({ id, range, propsType, statements, directives, setup, markup }: Component): t.FunctionDeclaration {
  const props = identifier('props')
  if (propsType) props.typeAnnotation = { type: 'TSTypeAnnotation', typeAnnotation: propsType }
  const result: t.ReturnStatement = { type: 'ReturnStatement', argument: toExpression(markup) }
  const body = { ...block([...statements, ...setup, at(markup[0] ?? {}, result)]), directives }
  return at(range, { type: 'FunctionDeclaration', id, params: [props], body, async: false, generator: false })
}

/** Takes components out of an `>> export`, as each is exported already, and says whether anything is left. */
function stillExports(node: t.Statement, components: Set<string>): boolean {
  if (node.type !== 'ExportNamedDeclaration' || notesOf(node).directive !== 'export') return true
  node.specifiers = (node.specifiers as t.ExportSpecifier[]).filter(({ local, exported }) => {
    return !components.has(local.name) || (exported as t.Identifier).name !== local.name
  })
  return node.specifiers.length > 0
}
