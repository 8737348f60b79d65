import type * as t from '@babel/types'
import type { Reporter } from '../diagnostics/reporter'
import { walk } from '../nodes'

/** Gives `loc` to every node and comment that has offsets. It runs last, so that folded markup never pays for it. */
export function locate(file: t.File, { lines, id }: Reporter): void {
  const place = (node: t.Node | t.Comment): void => {
    if (node.start == null || node.end == null) return
    const identifierName = node.loc?.identifierName
    node.loc = { start: lines.position(node.start), end: lines.position(node.end), filename: id, identifierName }
  }
  walk(file, (node) => {
    place(node)
    node.leadingComments?.forEach(place)
    node.innerComments?.forEach(place)
    node.trailingComments?.forEach(place)
  })
}
