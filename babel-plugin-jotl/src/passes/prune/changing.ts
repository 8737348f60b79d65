import type * as t from '@babel/types'
import { ATTACHES, declaredBy, mentionsAny, namesIn } from './names'

/** What only a browser has, or gives another answer there. */
export const BROWSER_ONLY = [
  ATTACHES,
  'window',
  'document',
  'globalThis',
  'self',
  'navigator',
  'location',
  'localStorage',
]

/**
 * Adds to `changing` every name that these statements derive from one already in it. What is left out reads no state,
 * so in a hydrating page it is worked out once, to the value that the server has already written.
 */
export function spreadChange(statements: t.Statement[], changing: Set<string>): Set<string> {
  const relevant = statements.filter((node) => node.type !== 'ImportDeclaration')
  const locals = new Set(
    relevant.filter((node) => !/^(?:Export|Function)/.test(node.type) || isVariableExport(node)).flatMap(declaredBy),
  )
  let waiting = relevant.map((statement) => {
    const names = namesIn(statement)
    const declared = declaredBy(statement)
    // A statement that declares nothing may store state in any variable that it mentions.
    const affects =
      declared.length > 0 || statement.type.startsWith('Export')
        ? declared
        : [...names].filter((name) => locals.has(name))
    return { names, affects }
  })
  for (let before = Infinity; waiting.length < before;) {
    before = waiting.length
    waiting = waiting.filter(({ names, affects }) => {
      const reached = mentionsAny(names, changing)
      if (reached) for (const name of affects) changing.add(name)
      return !reached
    })
  }
  return changing
}

const isVariableExport = (node: t.Statement): boolean =>
  node.type === 'ExportNamedDeclaration' && node.declaration?.type === 'VariableDeclaration'
