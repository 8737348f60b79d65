// The `undestructure` option: components in .jsx and .tsx files keep their destructured props reactive.
import type { Binding, NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import { Context } from '../../context'
import { Reporter } from '../../diagnostics/reporter'
import { call, identifier, walk } from '../../nodes'
import type { Settings } from '../../options'
import { makeDynamic } from './component-names'
import { dropSpecifiers } from './imports'
import { above, importOf, isCapitalised, put } from './paths'
import { declareAccessor, declareFirst, declarator, takeApart } from './patterns'

const COMPONENT_TYPES = new Set(['Component', 'ParentComponent', 'VoidComponent', 'FlowComponent'])
const MACROS = 'undestructure-macros'

export function undestructure(program: NodePath<t.Program>, settings: Settings): void {
  const components: NodePath<t.Function>[] = []
  const macroCalls: NodePath<t.CallExpression>[] = []
  program.traverse({
    Function: (path) => void (patternOf(path) && isComponent(path) && components.push(path)),
    CallExpression: (path) => void (isMacroCall(path) && macroCalls.push(path)),
  })
  if (components.length + macroCalls.length === 0) return

  const context = new Context(settings, new Reporter('', settings.id), [program.node])
  const plans = components.map((path) => ({ path, parts: reactiveNames(path) }))
  for (const { parts } of plans) for (const binding of parts.values()) callEveryRead(binding, context)
  for (const { path, parts } of plans) replacePattern(path, parts, context)
  for (const path of macroCalls) put(path, path.node.arguments[0])

  if (macroCalls.length > 0) dropSpecifiers(program.node, ({ local }) => !isMacro(program.scope.getBinding(local.name)))
  program.node.body.unshift(...context.helperImports())
  program.scope.crawl()
}

function patternOf({ node }: NodePath<t.Function>): t.ObjectPattern | undefined {
  const [first] = node.params
  const pattern = first?.type === 'AssignmentPattern' ? first.left : first
  return pattern?.type === 'ObjectPattern' ? pattern : undefined
}

function isMacro(binding: Binding | undefined): boolean {
  const source = importOf(binding)
  return source?.from === MACROS && source.name === 'component'
}

function isMacroCall({ node, scope }: NodePath): boolean {
  if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier' || node.arguments.length !== 1) return false
  return isMacro(scope.getBinding(node.callee.name))
}

/** It is marked with `component(…)` or one of Solid's component types, or has a capital and JSX. */
function isComponent(path: NodePath<t.Function>): boolean {
  const { node, parent } = path
  if (isMacroCall(above(path))) return true
  const id = parent.type === 'VariableDeclarator' ? parent.id : 'id' in node ? node.id : undefined
  if (id?.type === 'Identifier' && hasComponentType(id, path)) return true
  const isNamedSo = id?.type === 'Identifier' ? isCapitalised(id.name) : parent.type === 'ExportDefaultDeclaration'
  let hasMarkup = false
  if (isNamedSo) walk(node.body, ({ type }) => (hasMarkup ||= type === 'JSXElement' || type === 'JSXFragment'))
  return hasMarkup
}

function hasComponentType({ typeAnnotation }: t.Identifier, { scope }: NodePath): boolean {
  const type = typeAnnotation?.type === 'TSTypeAnnotation' ? typeAnnotation.typeAnnotation : undefined
  if (type?.type !== 'TSTypeReference') return false
  const { typeName } = type
  const local = typeName.type === 'TSQualifiedName' ? typeName.left : typeName
  const source = local.type === 'Identifier' ? importOf(scope.getBinding(local.name)) : undefined
  const name = typeName.type === 'TSQualifiedName' ? typeName.right.name : source?.name
  return source?.from === 'solid-js' && COMPONENT_TYPES.has(name ?? '')
}

/** The names that become accessors: all but the rest, which is reactive as it is, and those that are assigned. */
function reactiveNames(path: NodePath<t.Function>): Map<string, Binding> {
  const last = patternOf(path)?.properties.at(-1)
  const rest = last?.type === 'RestElement' ? last.argument : undefined
  const bindings = Object.keys(path.get('params')[0].getBindingIdentifiers()).map((name) =>
    path.scope.getBinding(name)!,
  )
  const parts = bindings.filter((binding) => binding.constant && binding.identifier !== rest)
  return new Map(parts.map((binding) => [binding.identifier.name, binding]))
}

function callEveryRead({ referencePaths }: Binding, context: Context): void {
  for (const path of referencePaths) {
    if (path.isIdentifier()) {
      if (!path.parent.type.match(/^TS(TypeQuery|QualifiedName)$/)) put(path, call(path.node, []))
      continue
    }
    const tag = path.findParent((parent) => !parent.isJSXMemberExpression())
    if (tag?.isJSXOpeningElement()) makeDynamic(tag.parent as t.JSXElement, context)
  }
}

function replacePattern(path: NodePath<t.Function>, parts: Map<string, Binding>, context: Context): void {
  const [first] = path.node.params
  const pattern = patternOf(path)!
  const name = context.freshName('props')
  const declarators: t.VariableDeclarator[] = []
  let source = identifier(name)
  // In `({ a } = defaults)`, the defaults fill in whichever props are missing.
  if (first.type === 'AssignmentPattern') {
    const merged = context.freshName('props')
    declarators.push(declarator(identifier(merged), call(context.helper('mergeProps'), [first.right, source])))
    source = identifier(merged)
  }
  const declare = (id: t.Identifier, read: t.Expression): t.VariableDeclarator =>
    parts.has(id.name) ? declareAccessor(id, read) : declarator(id, read)
  path.node.params[0] = { ...identifier(name), typeAnnotation: pattern.typeAnnotation }
  declareFirst(path.node, [...declarators, ...takeApart(pattern, source, context, declare)], 'let')
}
