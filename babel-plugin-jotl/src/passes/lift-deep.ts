// Solid's preset turns each level of components into several levels of getters. Babel's time grows with the cube of
// that depth, and its stack ends before the 256 levels that JOTL allows. So deep markup moves into functions of its own.
import { getBindingIdentifiers, isFunction, VISITOR_KEYS } from '@babel/types'
import type * as t from '@babel/types'
import { block, call, container, identifier, isComponentName, tagOf, walk } from '../nodes'

const MOST_LEVELS = 16

/**
 * Replaces each component that lies too far below others with a call that creates it. Solid creates a component
 * untracked, so the call behaves as the element did, and it adds no hydration key.
 */
export function liftDeepMarkup(program: t.Program): void {
  let taken: Set<string> | undefined
  let count = 0

  function freshName(): string {
    if (!taken) {
      const names = (taken = new Set())
      walk(program, (node) => node.type === 'Identifier' && names.add(node.name))
    }
    while (taken.has(`nested${++count}`));
    return `nested${count}`
  }

  /** `host` is the body of the outermost function, and `scopes` are the functions and blocks between it and `node`. */
  function visit(
    node: t.Node,
    parent: t.Node,
    level: number,
    host: t.Statement[] | undefined,
    scopes: t.Node[],
  ): t.Node {
    const isComponent = node.type === 'JSXElement' && isComponentName(tagOf(node))
    // `Switch` reads the props of its children.
    if (isComponent && host && level >= MOST_LEVELS && !/^Match\d*$/.test(tagOf(node))) {
      const [name, locals] = [freshName(), [...new Set(scopes.flatMap(namesOf))]]
      const body = block([{ type: 'ReturnStatement', argument: visit(node, parent, 0, host, scopes) as t.Expression }])
      const params = locals.map(identifier)
      host.push({ type: 'FunctionDeclaration', id: identifier(name), params, body, async: false, generator: false })
      const value = call(identifier(name), locals.map(identifier))
      return parent.type === 'JSXElement' || parent.type === 'JSXFragment' ? container(value) : value
    }
    const isHost = !host && node.type === 'BlockStatement' && isFunction(parent)
    if (host && (isFunction(node) || node.type === 'BlockStatement')) scopes = [...scopes, node]
    const lifted = isHost ? [] : host
    const fields = node as unknown as Record<string, t.Node | (t.Node | null)[] | null>
    const below = (child: t.Node): t.Node => visit(child, node, level + Number(isComponent), lifted, scopes)
    for (const key of VISITOR_KEYS[node.type]) {
      const value = fields[key]
      if (Array.isArray(value)) value.forEach((child, index) => child && (value[index] = below(child)))
      else if (value) fields[key] = below(value)
    }
    // Before the `return`, or a linter would call them unreachable.
    if (isHost && lifted!.length > 0) node.body = [...node.body.slice(0, -1), ...lifted!, node.body.at(-1)!]
    return node
  }

  visit(program, program, 0, undefined, [])
}

function namesOf(scope: t.Node): string[] {
  const declarations = isFunction(scope) ? scope.params : (scope as t.BlockStatement).body
  return declarations.flatMap((node) => Object.keys(getBindingIdentifiers(node, false, true)))
}
