// Rewrites the declarations of state, of destructured props and of destructured rows.
import type { Binding, NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import { at, call, identifier } from '../../nodes'
import { notesOf } from '../../notes'
import { withName } from './function-names'
import { above, put } from './paths'
import { declareAccessor, declareFirst, declarator, takeApart } from './patterns'
import { companion, stateOf, type Edit, type Script, type State } from './script'
import { sameValueOption } from './signed-zero'

type Declarator = NodePath<t.VariableDeclarator>

function declaratorsToRewrite({ states, propsPatterns }: Script): Set<Declarator> {
  const declared = [...states.keys()].map(({ path }) => path).filter((path) => path.isVariableDeclarator())
  return new Set([...declared, ...propsPatterns])
}

export function planDeclarations(script: Script): Edit[] {
  const byDeclaration = new Map<t.VariableDeclaration, Map<t.Node, Declarator>>()
  for (const path of declaratorsToRewrite(script)) {
    const declaration = path.parent as t.VariableDeclaration
    byDeclaration.set(declaration, (byDeclaration.get(declaration) ?? new Map()).set(path.node, path))
  }
  const variables = [...byDeclaration].map(([declaration, paths]): Edit => {
    const bindings =
      declaration.declarations.every((node) => paths.has(node)) && [...paths.values()].flatMap(bindingsOf)
    const isConstant = bindings && bindings.every((binding) => binding.constant || script.states.has(binding))
    return () => {
      if (isConstant && declaration.kind === 'let') declaration.kind = 'const'
      declaration.declarations = declaration.declarations.flatMap((node) => {
        const path = paths.get(node)
        return path ? rewrite(path, script) : node
      })
      // A pattern with no names leaves nothing, and a declaration cannot be empty.
      if (declaration.declarations.length === 0) declaration.declarations = [...paths.values()].map(({ node }) => node)
    }
  })
  return [...variables, ...script.rowPatterns.map((path) => () => rewriteRow(path, script))]
}

const bindingsOf = (path: NodePath): Binding[] =>
  Object.keys(path.getBindingIdentifiers()).flatMap((name) => path.scope.getBinding(name) ?? [])

function rewrite(path: Declarator, script: Script): t.VariableDeclarator[] {
  const { id, init } = path.node
  const stateNamed = ({ name }: t.Identifier): State | undefined => stateOf(path.scope.getBinding(name), script)
  if (id.type === 'Identifier') return [at(path.node, declareState(id, stateNamed(id)!, init ?? undefined, script))]
  if (script.propsPatterns.has(path)) {
    return takeApart(id, init!, script.context, (name, read) => {
      const state = stateNamed(name)
      if (!state) return declarator(name, read)
      return state.kind === 'part' ? declareAccessor(name, read) : declareState(name, state, read, script)
    })
  }
  // The pattern stays, and gives each reactive name its first value under another name.
  const states = Object.values(path.getBindingIdentifierPaths() as Record<string, NodePath<t.Identifier>>).flatMap(
    (name) => {
      const state = stateNamed(name.node)
      if (!state) return []
      const initial = companion('initial', name.node.name, state, script)
      put(name, identifier(initial))
      return declareState(name.node, state, identifier(initial), script)
    },
  )
  return [path.node, ...states]
}

function declareState(
  id: t.Identifier,
  state: State,
  init: t.Expression | undefined,
  script: Script,
): t.VariableDeclarator {
  const first = init && withName(init, id.name)
  const args = state.signedZero ? [first ?? identifier('undefined'), sameValueOption()] : first ? [first] : []
  const create = (name: string): t.Expression => at(init ?? id, call(script.context.helper(name), args))
  const pair = (second: t.PatternLike | undefined, value: t.Expression): t.VariableDeclarator =>
    declarator(at(id, { type: 'ArrayPattern', elements: second ? [id, second] : [id] }), value)
  const setter = state.setter ? identifier(state.setter) : undefined
  switch (state.kind) {
    case 'signal':
      return pair(identifier(companion('setter', id.name, state, script)), init!)
    case 'variable':
      return pair(setter, create(state.deep ? 'createDeepSignal' : 'createSignal'))
    case 'object':
      return declarator(id, create('reactive'))
    case 'resource':
      return pair(resourceActions(state), init!)
    default:
      return setter ? pair(setter, init!) : declarator(id, init!)
  }
}

function resourceActions({ setter, refetch }: State): t.ObjectPattern | undefined {
  const properties = Object.entries({ mutate: setter, refetch }).flatMap(([key, name]): t.ObjectProperty[] => {
    if (!name) return []
    return [
      { type: 'ObjectProperty', key: identifier(key), value: identifier(name), computed: false, shorthand: false },
    ]
  })
  return properties.length > 0 ? { type: 'ObjectPattern', properties } : undefined
}

function rewriteRow(pattern: NodePath, { context }: Script): void {
  const name = context.freshName('row')
  const { receives } = notesOf(pattern.node)
  let source: t.Expression = identifier(name)
  if (receives === 'accessor') source = call(source, [])
  if (receives === 'unknown') source = call(context.helper('unwrap'), [source])
  put(pattern, identifier(name))
  declareFirst(pattern.parent as t.Function, takeApart(pattern.node, source, context), 'const')
}

/** `export let count = 0` must not export the setter too, so it becomes a declaration and `export { count }`. */
export function planExports(script: Script): Edit[] {
  const exported = new Map<t.Node, string[]>()
  for (const path of declaratorsToRewrite(script)) {
    const declaration = above(path)
    if (declaration.parent.type !== 'ExportNamedDeclaration' || exported.has(declaration.parent)) continue
    exported.set(declaration.parent, Object.keys(declaration.getBindingIdentifiers()))
  }
  const { node: program } = script.program
  const split = (statement: t.Statement): t.Statement | t.Statement[] => {
    const names = exported.get(statement)
    if (!names || statement.type !== 'ExportNamedDeclaration') return statement
    const specifiers = names.map((name): t.ExportSpecifier => {
      return { type: 'ExportSpecifier', local: identifier(name), exported: identifier(name) }
    })
    return [statement.declaration!, { ...statement, declaration: null, specifiers }]
  }
  return [() => void (program.body = program.body.flatMap(split))]
}
