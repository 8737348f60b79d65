import { staticMarkup } from '../markup/static-markup'
import { markupOf } from '../markup/server-values'
import { isServer, type JSX } from '../solid'
import { islandContext } from './recording'

/** The children that a template is given as data: text, and in a list of its own the HTML of each element. */
export function literalContent(literals: (string | [html: string])[]): JSX.Element {
  // Markup that the browser never hydrates needs no key, and is then spared the search for one.
  const isBuildOnly = isServer && islandContext().plan && !islandContext().recording
  const nodes = literals.map((each) =>
    typeof each === 'string' ? each : isBuildOnly ? markupOf(each[0]) : staticMarkup(each[0]),
  )
  return nodes.length === 1 ? nodes[0] : nodes
}
