import type * as t from '@babel/types'
import type { Context } from '../../context'
import { hash } from '../../hash'
import { array, object, string, walk } from '../../nodes'

/**
 * Moves the text of each stylesheet out of the code and into a table, so that an edit to it leaves the code the same.
 * A sheet is known by its place in the file. Layout rules stay: they go out of use with their class.
 */
export function liftSheets(program: t.Program, hot: (step: string) => t.Expression, context: Context): t.Expression {
  const table = new Map<string, t.Expression>()
  const specifiers = context.helperImports().flatMap((node) => node.specifiers as t.ImportSpecifier[])
  const localOf = (name: string) =>
    specifiers.find(({ imported }) => (imported as t.Identifier).name === name)?.local.name
  const [addsSheet, addsPreset] = [localOf('ensureGlobalStyle'), localOf('usePreset')]
  for (const root of program.body) {
    const declared = root.type === 'ExportNamedDeclaration' ? root.declaration : undefined
    const owner = declared?.type === 'FunctionDeclaration' ? declared.id!.name : ''
    const counts = new Map<string, number>()
    walk(root, (node) => {
      if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier') return
      if (node.callee.name === addsPreset) table.set('preset', array([string('preset'), string('')]))
      if (node.callee.name !== addsSheet) return
      const [, text, layer = 'inline'] = (node.arguments as t.StringLiteral[]).map(({ value }) => value)
      if (layer === 'layout') return
      counts.set(layer, (counts.get(layer) ?? 0) + 1)
      const id = hash([context.settings.id, owner, layer, layer === 'link' ? text : counts.get(layer)].join('\n'))
      table.set(id, array([string(layer), string(text)]))
      node.callee = hot('style')
      node.arguments = [string(id)]
    })
  }
  return object([...table])
}
