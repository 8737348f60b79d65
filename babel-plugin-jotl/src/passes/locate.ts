import type * as t from '@babel/types'
import type { Reporter } from '../diagnostics/reporter'
import { walk } from '../nodes'

/** Gives `loc` to every node and comment that has offsets. It runs last, so that folded markup never pays for it. */
export function locate(file: t.File, { lines }: Reporter, filename?: string): void {
  const place = (node: t.Node | t.Comment): void => {
    if (node.start == null || node.end == null) return
    const identifierName = node.loc?.identifierName
    const [start, end] = [lines.position(node.start), lines.position(node.end)]
    // With no file name, a source map takes the one that its maker is given.
    node.loc = { start, end, filename: filename!, identifierName }
  }
  walk(file, (node) => {
    place(node)
    node.leadingComments?.forEach(place)
    node.innerComments?.forEach(place)
    node.trailingComments?.forEach(place)
  })
}
