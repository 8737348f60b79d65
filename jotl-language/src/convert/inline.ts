// Running text: words, markers, links and inline elements.
import { OPEN_TAG, stringExpression } from './attributes'
import { escapeText, guardEdges, INVISIBLE, type TextPlace } from './escape'
import { openerOf, printOpener } from './opener'
import { fieldOf } from './shapes'
import { CODE_TAGS, is, isComment, onlyText, valueOf, type Element, type Node } from './tree'

interface Place extends TextPlace {
  /** Inside `**` or `_`, other markers are text. */
  emphasised?: boolean
}

/** As far back as any rule for a marker looks. */
const LOOK_BACK = 2000

/** One string for each node. Only the edges of the whole are left to guard. */
export function printRun(nodes: Node[], place: Place): string[] {
  let before = ''
  return nodes.map((node, index) => {
    const next = nodes[index + 1]
    let printed: string
    if (typeof node === 'string') printed = escapeText(node, place, next !== undefined)
    else if (isComment(node)) printed = `%{ ${commentText(node.comment).replace(/\s+/g, ' ').trim()} %}`
    else printed = printMarked(node, place, before, next) ?? printLink(node, place) ?? printInline(node, place)
    before = (before + printed).slice(-LOOK_BACK)
    return printed
  })
}

export const commentText = (text: string): string => text.replaceAll('%}', '% }').replace(/<(?=[a-z][^>]*$)/gi, '< ')

function printContent({ children }: Element, place: Place): string {
  return guardEdges(printRun(children, { ...place, inline: true }).join(''))
}

function printInline(element: Element, place: Place): string {
  const field = fieldOf(element)
  const opener = printOpener(field ?? openerOf(element))
  if (field || element.children.length === 0) return `/> ${opener} </`
  const code = CODE_TAGS.has(element.tag) ? onlyText(element) : undefined
  return `/> ${opener}: ${code ? stringExpression(code) : printContent(element, place)} </`
}

const isText = (node: Node): node is string => typeof node === 'string'
const hasSolidEdges = ({ children }: Element): boolean =>
  children.length > 0 && !/^\s/.test(`${children[0]}`) && !/\s$/.test(`${children.at(-1)}`)

/** `**bold**`, `_italic_` or `code`, where the marker would be read as one. */
function printMarked(element: Element, place: Place, before: string, next: Node | undefined): string | undefined {
  if (place.emphasised || element.attributes.length > 0 || !hasSolidEdges(element)) return undefined
  if (is(element, 'code')) {
    const text = onlyText(element) ?? '`'
    const fits = !/[`\n]/.test(text) && !INVISIBLE.test(text) && !OPEN_TAG.test(text) && !before.endsWith('`')
    return fits ? `\`${text}\`` : undefined
  }
  const isStrong = is(element, 'strong')
  if (!isStrong && !is(element, 'em')) return undefined
  const inAddress = before.slice(before.lastIndexOf(' ') + 1).includes('://')
  if (inAddress || !element.children.every((child) => isText(child) || is(child, 'a'))) return undefined
  if (!isStrong && !standsAlone(element, before, next)) return undefined
  const marker = isStrong ? '**' : '_'
  return marker + printContent(element, { ...place, emphasised: true }) + marker
}

/** `_` is a marker only at the edges of words. */
function standsAlone({ children }: Element, before: string, next: Node | undefined): boolean {
  if (children.some((child) => isText(child) && /_|:\/\//.test(child))) return false
  return /^$|[\s(["'“‘—–]/.test(before.slice(-1)) && !(next && isText(next) && /^\p{ID_Continue}/u.test(next))
}

/** `#'text'[url="…"]` */
function printLink(element: Element, place: Place): string | undefined {
  if (!is(element, 'a') || valueOf(element, 'href') === undefined || !hasSolidEdges(element)) return undefined
  const isSimple = (node: Node): boolean =>
    isText(node) || ['code', 'em', 'strong'].some((tag) => is(node, tag) && onlyText(node) && !node.attributes.length)
  if (!element.children.every(isSimple)) return undefined
  const text = printContent(element, place)
  const mark = ["'", '"'].find((each) => !text.includes(each))
  return mark && `#${mark}${text}${mark}[${openerOf(element).attributes.join(' ')}]`
}
