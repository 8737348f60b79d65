// Finds the places in rendered HTML that a browser's parser would rearrange.
import { BACK_TO_HTML, obstacleTo, rejectsText, VOID_TAGS, type Ancestor } from 'babel-plugin-jotl/internal'
import { scanTags } from 'jotl-runtime/document'

/** Stands for text where a tag is expected. */
export const TEXT = '#text'

export interface Parent extends Ancestor {
  parent?: Parent
  /** The namespace of its content. */
  namespace: 'html' | 'svg' | 'math'
}

export interface Repair {
  inner: string
  /** The element that does not keep `inner`. */
  outer: string
  /** The tags from the body down to `inner`. */
  path: string
}

export function enter(html: string, parent: Parent | undefined): Parent {
  const outer = html === 'svg' || html === 'math' ? html : (parent?.namespace ?? 'html')
  return { html, written: html, parent, namespace: outer !== 'html' && BACK_TO_HTML.has(html) ? 'html' : outer }
}

export const pathTo = (inner: string, parent?: Parent): string =>
  parent ? `${pathTo(parent.html, parent.parent)} ${inner}` : inner

const BODY = enter('body', undefined)

/** The ancestor, if any, that does not keep this element or text. */
export function obstacleIn(parent: Parent | undefined, inner: string): Ancestor | undefined {
  const around = parent ?? BODY
  if (inner !== TEXT) return obstacleTo(inner, around, around.namespace)
  return around.namespace === 'html' && rejectsText(around.html) ? around : undefined
}

export function findRepairs(body: string): Repair[] {
  const repairs = new Map<string, Repair>()
  let open: Parent | undefined
  let textStart = 0
  const check = (inner: string): void => {
    const outer = obstacleIn(open, inner)?.html
    if (!outer) return
    const path = pathTo(inner, open)
    repairs.set(path, { inner, outer, path })
  }
  scanTags(body, ({ name, isEnd, start, end }) => {
    if (start > textStart && obstacleIn(open, TEXT) && body.slice(textStart, start).trim()) check(TEXT)
    textStart = end
    if (isEnd) {
      // HTML from `innerHTML` may leave out end tags.
      let closed = open
      while (closed && closed.html !== name) closed = closed.parent
      if (closed) open = closed.parent
    } else if (name) {
      check(name)
      if (!VOID_TAGS.has(name) && body[end - 2] !== '/') open = enter(name, open)
    }
  })
  return [...repairs.values()]
}
