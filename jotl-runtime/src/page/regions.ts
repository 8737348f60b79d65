// The two ends of a region of a page that only the server renders. Comments with one hydration id enclose it.
import { raw } from '../server/boundary'
import { serverContext, setServerContext, type ServerContext } from '../server/context'
import { escape, resolveSSRNode, sharedConfig, type JSX } from '../solid'

/** Solid takes away comments that start like this once it has hydrated the nodes around them. */
const MARK = '!$-'

export function serverOnly(render: () => JSX.Element): JSX.Element {
  const id = sharedConfig.getNextContextId()
  const outer = serverContext()!
  setServerContext({ ...outer, id, count: 0, noHydrate: true } as ServerContext)
  try {
    const html: string = resolveSSRNode(escape(render() as string))
    // With nothing in it there is no region, so that a slot falls back on both sides alike.
    return /^(?:<!--!\$-->)*$/.test(html) ? undefined : raw(`<!--${MARK}${id}-->${html}<!--${MARK}${id}-->`)
  } finally {
    setServerContext(outer)
  }
}

/**
 * Creates a resource that only such regions read. It takes none of the ids that the browser counts, and its value is
 * not sent. `index` tells it from the others of its component when Solid renders that again.
 */
export function serverResource<T>(index: number, create: () => T): T {
  const outer = serverContext() as ServerContext
  // A rejection reaches whatever reads the resource.
  const serialize = (_: string, value: unknown) => void Promise.resolve(value).catch(() => {})
  setServerContext({ ...outer, id: `${outer.id}-${index}-`, count: 0, serialize })
  try {
    return create()
  } finally {
    setServerContext(outer)
  }
}

let regions: Record<string, Node[]> | undefined

/** The nodes that the server wrote here. Solid must have them, or an update beside them would sweep them away. */
export function serverNodes(): Node[] {
  return (regions ??= findRegions())[MARK + sharedConfig.getNextContextId()] ?? []
}

function findRegions(): Record<string, Node[]> {
  const found: Record<string, Node[]> = {}
  const comments = document.createTreeWalker(document.body, NodeFilter.SHOW_COMMENT)
  for (let comment; (comment = comments.nextNode());) {
    const id = comment.nodeValue!
    if (!id.startsWith(MARK) || found[id]) continue
    const nodes: Node[] = (found[id] = [])
    for (let node = comment.nextSibling; node && node.nodeValue !== id; node = node.nextSibling) nodes.push(node)
  }
  return found
}
