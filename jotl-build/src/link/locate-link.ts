import type { Range } from 'babel-plugin-jotl/internal'
import { isJot } from '../discover/folder'
import type { Positions } from '../positions'
import type { Link } from './links'
import { fillHoles, HOLE } from './text-patterns'

/**
 * The place in a page's files that gave a link, or undefined if several could have. The surest sign comes first: an
 * attribute that spells the address out, then a template that fits it, then a string in code or data, and last the
 * only attribute of its kind that is computed.
 */
export function locateLink(link: Link, files: string[], positions: Positions): { id: string; at: Range } | undefined {
  const { address } = link
  // An installed library can be large, and its strings are not the user's to correct.
  const own = files.filter((id) => isJot(id) || !/[\\/]node_modules[\\/]/.test(id))
  // A page comes last among its files, and its own link is the likelier one.
  const fitting = own.reverse().flatMap((id) => {
    const written = positions.ofAddresses(id).filter(({ pattern }) => fillHoles(pattern, address))
    return written.map((each) => ({ ...each, id }))
  })
  const inAttributes = fitting.filter(
    ({ attribute, tag = link.tag }) => attribute === link.attribute && tag === link.tag,
  )
  const only = (places: typeof fitting) => {
    const [first] = places
    return places.every(({ id, at }) => id === first.id && at.start === first.at.start) ? first : undefined
  }
  return (
    inAttributes.find(({ pattern }) => pattern === address) ??
    only(inAttributes.filter(({ pattern }) => pattern !== HOLE)) ??
    fitting.find(({ attribute }) => attribute === undefined) ??
    only(inAttributes)
  )
}
