// Takes out the white space that a browser does not show, and finds each comment a line of its own.
import { words } from 'babel-plugin-jotl/internal'
import { append, isBlock, isComment, isElement, type Element, type Namespace, type Node } from './tree'

const BLOCK_TAGS = words(`address article aside blockquote body caption center col colgroup dd details dialog div dl dt
  fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol optgroup option p
  pre search section summary table tbody td tfoot th thead tr ul`)
const UNSHOWN_TAGS = words('area base datalist meta noscript param script source style template title track')
/** They stand in a line of text, but white space at their own edges is not part of it. */
const BOX_TAGS = words('audio button datalist math select svg video')
const SVG_TEXT_TAGS = words('a textPath tspan')

export function isBlockTag(tag: string, namespace: Namespace): boolean {
  return namespace === 'html' ? BLOCK_TAGS.has(tag) : tag !== namespace && !SVG_TEXT_TAGS.has(tag)
}

export function tidy(body: Element): Element {
  markBlocks(body)
  for (const comment of liftComments(body).reverse()) body.children.unshift(comment)
  trimSpace(body, true, true)
  return body
}

const isBlank = (node: Node): boolean => typeof node === 'string' && /^[ \t\n\r]*$/.test(node)
const isContent = (node: Node): boolean => !isBlank(node) && !isComment(node)
const isUnshown = (node: Node): node is Element => isElement(node) && UNSHOWN_TAGS.has(node.tag)

/** An element counts as a block too if blocks are at both its edges, or if it is unshown and outside running text. */
function markBlocks(element: Element): void {
  const content = element.children.filter(isContent)
  for (const child of content) if (isElement(child)) markBlocks(child)
  const shown = content.filter((child) => !isUnshown(child))
  if (!BOX_TAGS.has(element.tag) && !UNSHOWN_TAGS.has(element.tag)) {
    element.block ||= isBlock(shown[0]) && isBlock(shown.at(-1))
  }
  for (const side of [content, content.toReversed()]) {
    let besideBlock = element.block || BOX_TAGS.has(element.tag)
    for (const child of side) {
      if (isUnshown(child)) child.block ||= besideBlock
      else besideBlock = isBlock(child)
    }
  }
}

/** Keeps the comments that stand beside a block, and gives the others, which go before the element. */
function liftComments(element: Element): Node[] {
  const lifted: Node[] = []
  const kept: Node[] = []
  let comments: Node[] = []
  let previous: Node | undefined
  const settle = (next?: Node): void => {
    const stay = !element.exact && (isBlock(previous) || isBlock(next))
    for (const comment of comments) (stay ? kept : lifted).push(comment)
    comments = []
  }
  for (const child of element.children) {
    if (isComment(child)) comments.push(child)
    else if (isBlank(child)) append(kept, child)
    else {
      if (isElement(child)) comments = comments.concat(liftComments(child))
      settle(child)
      append(kept, child)
      previous = child
    }
  }
  settle()
  element.children = kept
  return lifted
}

/** `spacedBefore` and `spacedAfter` say that a space at that edge of the element would add nothing. */
function trimSpace(element: Element, spacedBefore: boolean, spacedAfter: boolean): void {
  if (element.exact) return
  const { children } = element
  const isBox = element.block || BOX_TAGS.has(element.tag)
  const isSpaced = (index: number, edge: RegExp): boolean => {
    const node = children[index]
    if (node === undefined) return isBox || (index < 0 ? spacedBefore : spacedAfter)
    return typeof node === 'string' ? edge.test(node) : isBlock(node)
  }
  element.children = children.flatMap((child, index): Node[] => {
    const [before, after] = [isSpaced(index - 1, /[ \t\n\r]$/), isSpaced(index + 1, /^[ \t\n\r]/)]
    if (isElement(child)) trimSpace(child, before, after)
    if (typeof child !== 'string') return [child]
    let text = child.replace(/[ \t\n\r]+/g, ' ')
    if (before && text.startsWith(' ')) text = text.slice(1)
    if (after && text.endsWith(' ')) text = text.slice(0, -1)
    return text ? [text] : []
  })
}
