import { staticMarkup } from '../markup/static-markup'
import { raw } from '../server/boundary'
import { serverContext } from '../server/context'
import { isServer, type JSX } from '../solid'

/** The children that a template is given as data: text, and in a list of its own the HTML of each element. */
export function literalContent(literals: (string | [html: string])[]): JSX.Element {
  // Markup that the browser never hydrates needs no key, and is then spared the search for one.
  const isBuildOnly =
    isServer && 'recording' in serverContext()! && !(serverContext() as { recording?: object }).recording
  const nodes = literals.map((each) =>
    typeof each === 'string' ? each : isBuildOnly ? raw(each[0]) : staticMarkup(each[0]),
  )
  return nodes.length === 1 ? nodes[0] : nodes
}
