import type * as t from '@babel/types'
import { walk } from '../nodes'

const PRIMITIVE = /^(?:String|Numeric|Boolean|Template)Literal$/
const BINDS =
  /Function|Method$|^Class[DE]|^Import.*Specifier$|^(?:VariableDeclarator|CatchClause|AssignmentExpression)$/

/** The names that hold a literal wherever they are read: no code binds or assigns them to anything else. */
export function literalNames(program: t.Program): Set<string> {
  const { getBindingIdentifiers } = require('@babel/types') as typeof t
  const [literals, others] = [new Set<string>(), new Set<string>()]
  walk(program, (node) => {
    const isLoop = node.type === 'ForInStatement' || node.type === 'ForOfStatement'
    if (!isLoop && !BINDS.test(node.type)) return
    const isLiteral =
      node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && PRIMITIVE.test(node.init?.type ?? '')
    const bound = isLoop || node.type === 'AssignmentExpression' ? node.left : node
    for (const name of Object.keys(getBindingIdentifiers(bound))) (isLiteral ? literals : others).add(name)
  })
  return new Set([...literals].filter((name) => !others.has(name)))
}
