// Drops from the browser's code what only the pruned markup needed.
import type * as t from '@babel/types'
import { arrow, call, walk } from '../../nodes'
import { declaredBy, namesIn, withoutExport } from './names'

/**
 * The statements without those that `mayDrop` allows and whose names nothing else uses.
 * Such a one goes even if it has effects, since what it read or fetched is in the HTML.
 */
export function withoutUnused(statements: t.Statement[], mayDrop: (name: string) => boolean): t.Statement[] {
  const candidates = new Map<string, t.Statement>()
  const kept = new Set<t.Statement>()
  for (const statement of statements) {
    const declared = declaredBy(statement)
    if (declared.length > 0 && declared.every(mayDrop)) for (const name of declared) candidates.set(name, statement)
    else kept.add(statement)
  }
  // A set's loop also visits what is added meanwhile.
  for (const statement of kept) {
    for (const name of namesIn(statement)) if (candidates.has(name)) kept.add(candidates.get(name)!)
  }
  return statements.filter((statement) => kept.has(statement))
}

/** Lets a bundler drop these variables when nothing that it keeps uses them. */
export function markDroppable(statements: t.Statement[], mayDrop: (name: string) => boolean): void {
  for (const node of statements.map(withoutExport)) {
    if (node.type !== 'VariableDeclaration' || !declaredBy(node).every(mayDrop)) continue
    for (const declarator of node.declarations) {
      if (!declarator.init || !hasCallsOnly(declarator.init)) continue
      const value = call(arrow([], declarator.init), [])
      declarator.init = { ...value, leadingComments: [{ type: 'CommentBlock', value: '#__PURE__' }] }
    }
  }
}

/** Whether it calls something, and could move into an arrow function. */
function hasCallsOnly(init: t.Expression): boolean {
  const types = new Set<string>()
  walk(init, ({ type }) => types.add(type))
  return !types.has('AwaitExpression') && (types.has('CallExpression') || types.has('NewExpression'))
}
