import type * as t from '@babel/types'
import { walk } from '../nodes'

/** Points imports of `.jot` files at their compiled output. */
export function rewriteImportExtensions(program: t.Program, extension: string): void {
  walk(program, (node) => {
    const path = importedPath(node)
    if (path?.type !== 'StringLiteral' || !/^\.{1,2}\/.*\.jot$/i.test(path.value)) return
    path.value = path.value.slice(0, -'.jot'.length) + extension
    path.extra = undefined
  })
}

function importedPath(node: t.Node): t.Node | null | undefined {
  if (node.type === 'CallExpression') return node.callee.type === 'Import' ? node.arguments[0] : undefined
  return 'source' in node ? node.source : undefined
}
