// Removes TypeScript, first of all, so that the other passes meet only JavaScript.
import type { BabelFile, PluginObj } from '@babel/core'
import type * as t from '@babel/types'
import type { Context } from '../../context'
import type { ComponentFunction } from '../../module'
import { walk } from '../../nodes'
import { forgetPaths } from './paths'

const MODIFIERS = ['abstract', 'accessibility', 'declare', 'definite', 'optional', 'override', 'readonly']

/** Gives the names that types used, since an import that has no other use must go with them. */
export function removeTypeScript(file: t.File, functions: ComponentFunction[], context: Context): Set<string> {
  const typeNames = new Set<string>()
  // Markup is most of a file and seldom has types, so it is taken out while Babel works on the rest.
  const untyped = new Map<t.ReturnStatement, t.Expression>()
  for (const { component, declaration } of functions) {
    if (component.propsType) findTypeScript(component.propsType, typeNames)
    for (const parameter of declaration.params) delete (parameter as t.Identifier).typeAnnotation
    const last = declaration.body.body.at(-1)
    if (last?.type !== 'ReturnStatement' || !last.argument || findTypeScript(last.argument, typeNames)) continue
    untyped.set(last, last.argument)
    last.argument = null
  }
  if (findTypeScript(file.program, typeNames)) transform(file, context)
  for (const [statement, markup] of untyped) statement.argument = markup
  return typeNames
}

function findTypeScript(root: t.Node, typeNames: Set<string>): boolean {
  let found = false
  walk(root, (node) => {
    found ||= isTypeScript(node)
    let name = nameUsedBy(node)
    while (name?.type === 'TSQualifiedName') name = name.left
    if (name?.type === 'Identifier') typeNames.add(name.name)
  })
  return found
}

function isTypeScript(node: t.Node): boolean {
  const { type } = node
  const fields = node as unknown as Record<string, unknown>
  if (type.startsWith('JSX') || type.startsWith('Optional')) return false
  if (type.startsWith('TS') || fields.importKind === 'type' || fields.exportKind === 'type') return true
  return MODIFIERS.some((modifier) => fields[modifier])
}

function nameUsedBy(node: t.Node): t.Node | undefined {
  if (node.type === 'TSTypeReference') return node.typeName
  if (node.type === 'TSTypeQuery') return node.exprName
  return node.type === 'TSExpressionWithTypeArguments' ? node.expression : undefined
}

function transform(file: t.File, { reporter }: Context): void {
  const { transformFromAstSync } = require('@babel/core') as typeof import('@babel/core')
  const { default: typescript } = require('@babel/plugin-transform-typescript') as { default: PluginObj }
  const named = new Set(file.program.body.filter((node) => node.type === 'ImportDeclaration' && node.specifiers.length))
  let reported = false
  const reportErrors: PluginObj = {
    visitor: {},
    pre({ hub }: BabelFile) {
      hub.buildError = (node, message) => {
        reporter.report('unsupported-typescript', node, message.replaceAll('\n', ' '))
        reported = true
        return new Error(message)
      }
    },
  }
  try {
    transformFromAstSync(file, undefined, {
      plugins: [reportErrors, [typescript, { onlyRemoveTypeImports: true, allowDeclareFields: true }]],
      ...{ babelrc: false, configFile: false, browserslistConfigFile: false, cloneInputAst: false, code: false },
    })
  } catch (error) {
    // The survey meets a duplicate again, and knows where it is.
    if (!reported && !String(error).includes('Duplicate declaration')) throw error
  }
  file.program.body = file.program.body.filter(
    (node) => !named.has(node) || (node as t.ImportDeclaration).specifiers.length,
  )
  forgetPaths(file)
}
