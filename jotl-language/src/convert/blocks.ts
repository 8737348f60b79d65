// Prints elements as blocks and items, and decides which of them stand on lines of their own.
import { VOID_TAGS, words } from 'babel-plugin-jotl/internal'
import { guardStart, template } from './escape'
import { commentText } from './inline'
import { verbatimLines, wrap } from './lines'
import { openerOf, printOpener } from './opener'
import { fenceOf, fieldOf, itemParts, shapeOf, type Shape } from './shapes'
import { CODE_TAGS, is, isBlock, isComment, isElement, onlyText, type Element, type Node } from './tree'

const WIDTH = 100
const NARROWEST = 50
const STEP = '  '
/** A longer block names its closer. */
const MOST_UNNAMED_LINES = 12

const VERBATIM_TAGS = words('code pre textarea')
/** They stand in a line of text, and yet read better as blocks. */
const CONTROL_TAGS = words('audio button canvas iframe object picture textarea video')

export function printDocument(body: Element): string[] {
  return printChildren({ opener: openerOf(body), children: body.children }, body.exact, STEP)
}

function printChildren({ opener, children, item }: Shape, exact: boolean, indent: string): string[] {
  const apart = exact ? [] : standingApart(children)
  const parts: string[][] = []
  let start = 0
  for (let index = 0; index <= children.length; index++) {
    if (index < children.length && !apart[index]) continue
    const run = withoutBreaks(children.slice(start, index), start > 0, index < children.length)
    if (run.length > 0) parts.push(printText(run, opener.name, exact, indent).map((line) => indent + guardStart(line)))
    const child = children[index]
    if (isComment(child)) parts.push(printComment(child.comment, indent))
    else if (isElement(child))
      parts.push((child.tag === item && printItem(child, opener.name, indent)) || printBlock(child, indent))
    start = index + 1
  }
  // The document's own parts get some air.
  return parts.flatMap((lines, index) =>
    indent === STEP && index > 0 && !/^ *%/.test(parts[index - 1][0]) ? ['', ...lines] : lines,
  )
}

function printText(nodes: Node[], block: string, exact: boolean, indent: string): string[] {
  const lines = wrap(nodes, block, Math.max(NARROWEST, WIDTH - indent.length))
  return exact ? [lines.join(' ')] : lines
}

/** The line break beside an element on its own line is the space that stood there. */
function withoutBreaks(run: Node[], afterElement: boolean, beforeElement: boolean): Node[] {
  if (run.length === 1 && run[0] === ' ') return run
  return run.flatMap((node, index): Node[] => {
    if (typeof node !== 'string') return [node]
    const text = afterElement && index === 0 ? node.replace(/^ /, '') : node
    return [beforeElement && index === run.length - 1 ? text.replace(/ $/, '') : text].filter(Boolean)
  })
}

/** Whether an element would make one long line of what has a structure. */
function isLarge(node: Node): boolean {
  if (!isElement(node) || node.children.length === 0) return false
  return CODE_TAGS.has(node.tag) || node.children.some((child) => isBlock(child) || isLarge(child))
}

function isObject(node: Node | undefined): boolean {
  if (!isElement(node) || node.tag === 'wbr') return false
  return VOID_TAGS.has(node.tag) || CONTROL_TAGS.has(node.tag) || isLarge(node) || fieldOf(node) !== undefined
}

/** Blocks stand apart. So does an image, a control or a large element, where that neither adds nor loses a space. */
function standingApart(children: Node[]): boolean[] {
  const isEdge = (index: number): boolean => children[index] === undefined || isBlock(children[index])
  // In block form `code` would bring a `pre`.
  const wants = children.map((child) => isObject(child) && !is(child, 'code'))
  const isFree = (index: number, step: number): boolean => {
    const large = isLarge(children[index])
    // Objects that touch one another can all stand apart, or none of them.
    while (wants[(index += step)] && !isEdge(index));
    const beside = children[index]
    if (isEdge(index)) return true
    if (typeof beside !== 'string' || beside.at(step < 0 ? -1 : 0) !== ' ') return false
    return beside !== ' ' || !wants[index + step] || large
  }
  const apart = children.map((child, index) => {
    return isBlock(child) ? !is(child, 'code') : wants[index] && isFree(index, -1) && isFree(index, 1)
  })
  for (const step of [1, -1]) {
    for (let index = step > 0 ? 0 : children.length - 1; index in children; index += step) {
      const touchesInline = isElement(children[index - step]) && !isEdge(index - step) && !apart[index - step]
      if (touchesInline && !isEdge(index)) apart[index] = false
    }
  }
  return apart
}

function printBlock(element: Element, indent: string, shape = shapeOf(element)): string[] {
  const fence = fenceOf(element)
  if (fence) return printFence(fence.language, fence.lines, indent)
  const field = fieldOf(element)
  if (field || (element.namespace === 'html' && VOID_TAGS.has(element.tag)) || isEmptyShape(element)) {
    return [`${indent}!> ${printOpener(field ?? openerOf(element))}`]
  }
  const { name } = shape.opener
  const opener = `${indent}> ${printOpener(shape.opener)}`
  if (shape.children.length === 0) return [`${opener} <`]
  const code = CODE_TAGS.has(element.tag) ? onlyText(element) : undefined
  if (code) return [`${opener}: ${template(code)} <`]

  const lines = printContent(element, shape, indent + STEP)
  const short = `${opener}: ${lines[0].trimStart()} <`
  const isText = !shape.children.some((child) => isBlock(child)) && !/^ *(?:!?> |```)/.test(lines[0])
  if (lines.length === 1 && isText && short.length <= WIDTH) return [short]
  return [`${opener}:`, ...lines, lines.length > MOST_UNNAMED_LINES ? `${indent}< ${name}` : `${indent}<`]
}

const isEmptyShape = ({ namespace, children }: Element): boolean => namespace !== 'html' && children.length === 0

function printContent(element: Element, shape: Shape, indent: string): string[] {
  const { opener, children } = shape
  if (!VERBATIM_TAGS.has(opener.name)) return printChildren(shape, element.exact, indent)
  // In a `pre`, the block `code` is the element alone, and unlike the inline one it can span lines.
  if (opener.name === 'pre' && children.length === 1 && is(children[0], 'code')) return printBlock(children[0], indent)
  return verbatimLines(children, opener.name).map((line) => line && indent + line)
}

function printItem(element: Element, block: string, indent: string): string[] | undefined {
  const parts = itemParts(element)
  if (!parts || parts[0].some(isLarge)) return undefined
  // An item's bracket needs a `=`, and its classes cannot be variants.
  const attributes = openerOf(element, 'span').attributes.map((each) => (each.includes('=') ? each : `${each}=""`))
  const [first, ...rest] = printText(parts[0], block, false, indent + STEP)
  const head = attributes.length > 0 ? `[${attributes.join(' ')}] ${first}` : first.replace(/^\[/, '\\[')
  return [
    `${indent}- ${head}`.trimEnd(),
    ...rest.map((line) => indent + STEP + line),
    ...parts[1].flatMap((list) => printBlock(list, indent + STEP, shapeOf(list, true))),
  ]
}

function printFence(language: string, lines: string[], indent: string): string[] {
  const longest = lines.reduce((most, line) => Math.max(most, /^\s*(`*)/.exec(line)![1].length), 2)
  const ticks = indent + '`'.repeat(longest + 1)
  return [ticks + language, ...lines.map((line) => line && indent + line), ticks]
}

function printComment(comment: string, indent: string): string[] {
  return commentText(comment)
    .trim()
    .split(/\s*\n\s*/)
    .map((line) => `${indent}% ${line}`)
}
