// Routes each step of a script through a `Memory` of the runtime's, which runs it or gives back its earlier result.
import { isFunction, toExpression, traverseFast } from '@babel/types'
import type * as t from '@babel/types'
import { arrow, at, block, call, identifier, member, statement, string } from '../../nodes'
import { digest, type Imports } from './parts'

/** What these give belongs to no owner, so it can outlive the script that made it. */
const MAKES_STATE = new Set([
  'createSignal',
  'createDeepSignal',
  'reactive',
  'createAssignableStore',
  'createStore',
  'createMutable',
  'createContext',
])

export function constant(name: string, init: t.Expression): t.VariableDeclaration {
  return {
    type: 'VariableDeclaration',
    kind: 'const',
    declarations: [{ type: 'VariableDeclarator', id: identifier(name), init }],
  }
}

export function keepScript(statements: t.Statement[], kept: () => t.Expression, imports: Imports): t.Statement[] {
  const through = (method: string, ...args: t.Expression[]) => call(member(kept(), method), args)

  function once(body: t.Expression | t.BlockStatement): t.Expression {
    const isAsync = has(body, awaits)
    const step = through('once', { ...arrow([], body), async: isAsync })
    return at(body, isAsync ? { type: 'AwaitExpression', argument: step } : step)
  }

  function keepValue({ id, init }: t.VariableDeclarator, isConstant: boolean): t.Expression | null | undefined {
    const name = nameOfState(id)
    const helper =
      init?.type === 'CallExpression' && init.callee.type === 'Identifier' && imports.helperOf(init.callee.name)
    if (name && helper && !has(init, awaits)) {
      if (MAKES_STATE.has(helper)) return once(through('state', string(name), digest([init]), arrow([], init)))
      if (helper === 'createResource')
        return once({ ...init, callee: through('resource', string(name), init.callee as t.Identifier) })
    }
    // A function is made anew, over values that are the same.
    const value = !init || isFunction(init) ? init : once(init)
    if (isConstant || id.type !== 'Identifier') return value
    return through('variable', string(id.name), arrow([], identifier(id.name)), ...(value ? [value] : []))
  }

  function keep(node: t.Statement): t.Statement {
    switch (node.type) {
      case 'ExportNamedDeclaration':
        return node.declaration ? { ...node, declaration: keep(node.declaration) as t.Declaration } : node
      case 'VariableDeclaration':
        for (const declarator of node.declarations)
          declarator.init = keepValue(declarator, node.kind !== 'let' && node.kind !== 'var')
        return node
      case 'ClassDeclaration':
        return constant(node.id!.name, once(toExpression(node)))
      case 'FunctionDeclaration':
      case 'ExportDefaultDeclaration':
      case 'ExportAllDeclaration':
        return node
      default:
        return has(node, reachesOut) ? node : statement(once(at(node, block([node]))))
    }
  }

  return statements.map(keep)
}

function nameOfState(id: t.VariableDeclarator['id']): string | undefined {
  const first = id.type === 'ArrayPattern' ? id.elements[0] : id
  return first?.type === 'Identifier' ? first.name : undefined
}

const awaits = (node: t.Node) => node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await)

/** These would mean something else inside a function. */
const reachesOut = (node: t.Node) =>
  node.type === 'ReturnStatement' || (node.type === 'VariableDeclaration' && node.kind === 'var')

/** Whether code holds such a node, outside its functions. */
function has(root: t.Node, test: (node: t.Node) => boolean): boolean {
  return traverseFast(root, (node) =>
    test(node) ? traverseFast.stop : isFunction(node) ? traverseFast.skip : undefined,
  )
}
