// Decides which children stand on lines of their own, and which stay in running text.
import { VOID_TAGS, words } from 'babel-plugin-jotl/internal'
import { fieldOf } from './shapes'
import { CODE_TAGS, is, isBlock, isElement, type Node } from './tree'

/** They stand in a line of text, and yet read better as blocks. */
const CONTROL_TAGS = words('audio button canvas iframe object picture textarea video')

/** Whether an element would make one long line of what has a structure. */
export function isLarge(node: Node): boolean {
  if (!isElement(node) || node.children.length === 0) return false
  return CODE_TAGS.has(node.tag) || node.children.some((child) => isBlock(child) || isLarge(child))
}

function isObject(node: Node | undefined): boolean {
  if (!isElement(node) || node.tag === 'wbr') return false
  return VOID_TAGS.has(node.tag) || CONTROL_TAGS.has(node.tag) || isLarge(node) || fieldOf(node) !== undefined
}

/** Blocks stand apart. So does an image, a control or a large element, where that neither adds nor loses a space. */
export function standingApart(children: Node[]): boolean[] {
  const isEdge = (index: number): boolean => children[index] === undefined || isBlock(children[index])
  // In block form `code` would bring a `pre`.
  const wants = children.map((child) => isObject(child) && !is(child, 'code'))
  const isFree = (index: number, step: number): boolean => {
    const beside = children[index + step]
    if (typeof beside !== 'string') return true
    if (beside.at(step < 0 ? -1 : 0) !== ' ') return false
    // Between two blocks a space would have to be spelt out.
    return beside !== ' ' || !wants[index + 2 * step] || isLarge(children[index])
  }
  const apart = children.map((child, index) => {
    return isBlock(child) ? !is(child, 'code') : wants[index] && isFree(index, -1) && isFree(index, 1)
  })
  // Elements that touch stand apart together, or not at all.
  for (const step of [1, -1]) {
    for (let index = step > 0 ? 0 : children.length - 1; index in children; index += step) {
      const touchesInline = isElement(children[index - step]) && !isEdge(index - step) && !apart[index - step]
      if (touchesInline && !isEdge(index)) apart[index] = false
    }
  }
  return apart
}
