// Prints elements as blocks and items.
import { VOID_TAGS, words } from 'babel-plugin-jotl/internal'
import { isLarge, standingApart } from './apart'
import { guardStart, template } from './escape'
import { commentText } from './inline'
import { textLines, verbatimLines } from './lines'
import { openerOf, printOpener } from './opener'
import { fenceOf, fieldOf, itemParts, shapeOf, type Shape } from './shapes'
import { CODE_TAGS, is, isBlock, isComment, isElement, onlyText, type Element, type Node } from './tree'

const STEP = '  '
/** A longer block names its closer. */
const MOST_UNNAMED_LINES = 12

const VERBATIM_TAGS = words('code pre textarea')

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
    if (run.length > 0) parts.push(textLines(run, opener.name).map((line) => indent + guardStart(line)))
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

/** The line break beside an element on its own line is the space that stood there. */
function withoutBreaks(run: Node[], afterElement: boolean, beforeElement: boolean): Node[] {
  if (run.length === 1 && run[0] === ' ') return run
  return run.flatMap((node, index): Node[] => {
    if (typeof node !== 'string') return [node]
    const text = afterElement && index === 0 ? node.replace(/^ /, '') : node
    return [beforeElement && index === run.length - 1 ? text.replace(/ $/, '') : text].filter(Boolean)
  })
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
  const isText = !shape.children.some((child) => isBlock(child)) && !/^ *(?:!?> |```)/.test(lines[0])
  if (lines.length === 1 && isText) return [`${opener}: ${lines[0].trimStart()} <`]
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
  const [first, ...rest] = textLines(parts[0], block)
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
