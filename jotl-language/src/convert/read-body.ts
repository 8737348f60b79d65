// Reads the body into a tree that JOTL can hold, with a warning for whatever had to give.
import { HTML_TAGS, MATH_TAGS, obstacleTo, SVG_TAGS, words } from 'babel-plugin-jotl/internal'
import type { Ancestor, Range, Reporter } from 'babel-plugin-jotl/internal'
import { parseFragment } from 'parse5'
import { faultOfName } from './attributes'
import type { KeepsSpace } from './exact-space'
import { childrenOf, isElement, nameOf, placeOf, textIn, type SourceElement, type SourceNode } from './source'
import { append, CODE_TAGS, type Element, type Namespace } from './tree'
import { isBlockTag, tidy } from './white-space'

/** The compiler takes 256 levels, and a table's rows add some. */
const MOST_NESTING = 200

const KNOWN_TAGS = { html: HTML_TAGS, svg: SVG_TAGS, math: MATH_TAGS }
const CUSTOM_TAG = /^[a-z][a-z\d_]*-[\w-]*$/
const OBSOLETE_TAGS = new Map(Object.entries({ dir: 'ul', listing: 'pre', plaintext: 'pre', xmp: 'pre' }))
const FALLBACK_TAGS = words('noembed noframes')
const TEXTLESS_TAGS = words('select optgroup')
const ENDS_CODE = /<(?=\/script|\/style|!--)/gi

export interface Reading {
  reporter: Reporter
  keepsSpace: KeepsSpace
  /** Offered each `link`. It says whether the head has taken it. */
  takeLink(link: SourceElement): boolean
}

interface Open extends Ancestor {
  element: Element
  parent?: Open
  depth: number
  /** The place of a `noscript` around it, whose content is parsed apart and so has no places of its own. */
  within?: Range
}

export function readBody(body: SourceElement, reading: Reading): Element {
  const element = elementFor(body, 'body', reading.keepsSpace(body), placeOf(body))
  if (body.tagName === 'body') readChildren(body, { html: 'body', written: 'body', element, depth: 0 }, reading)
  else reading.reporter.report('dropped-element', element.place, body.tagName, 'JOTL has no frames. Use `iframe`.')
  return tidy(element)
}

function elementFor(source: SourceElement, tag: string, exact: boolean, place: Range): Element {
  const namespace = namespaceOf(source)
  return { tag, namespace, attributes: [], children: [], block: isBlockTag(tag, namespace), exact, place }
}

function namespaceOf({ namespaceURI }: SourceElement): Namespace {
  return namespaceURI.endsWith('svg') ? 'svg' : namespaceURI.endsWith('MathML') ? 'math' : 'html'
}

function readChildren(source: SourceNode, open: Open, reading: Reading): void {
  for (const node of childrenOf(source)) {
    if (isElement(node)) readElement(node, open, reading)
    else if ('data' in node && node.data.trim()) open.element.children.push({ comment: node.data })
    else if (!('value' in node)) continue
    else if (!TEXTLESS_TAGS.has(open.html)) append(open.element.children, node.value)
    else if (node.value.trim()) reading.reporter.report('dropped-text', open.within ?? placeOf(node), open.html)
  }
}

function readElement(source: SourceElement, parent: Open, reading: Reading): void {
  const { reporter } = reading
  const { tagName } = source
  const place = parent.within ?? placeOf(source)
  if (parent.depth >= MOST_NESTING) {
    reporter.report('changed-element', place, tagName, `is more than ${MOST_NESTING} deep, so only its text is kept.`)
    return append(parent.element.children, textIn(source))
  }
  const tag = tagFor(source, place, parent, reading)
  if (!tag) return
  if (!makeRoom(tag, namespaceOf(source), parent, reporter)) {
    const reason = `a browser does not keep it where it stands, in \`<${parent.html}>\`. Its content is kept.`
    reporter.report('dropped-element', place, tagName, reason)
    return readChildren(source, { ...parent, depth: parent.depth + 1 }, reading)
  }

  const element = elementFor(source, tag, parent.element.exact || reading.keepsSpace(source), place)
  parent.element.children.push(element)
  for (const attribute of source.attrs) {
    const name = nameOf(attribute)
    const fault = faultOfName(name)
    if (fault) reporter.report('dropped-attribute', parent.within ?? placeOf(source, name), name, tagName, fault)
    else element.attributes.push([name, attribute.value])
  }
  const open: Open = { html: tag, written: tag, parent, element, depth: parent.depth + 1, within: parent.within }
  if (element.namespace !== 'html') readChildren(source, open, reading)
  else if (CODE_TAGS.has(tag)) append(element.children, readCode(source, place, reporter))
  else if (tag === 'noscript' && !parent.within) {
    readChildren(parseFragment(textIn(source), { scriptingEnabled: false }), { ...open, within: place }, reading)
  } else if (tag === 'iframe' && /[<>&]/.test(textIn(source))) reporter.report('dropped-text', place, tag)
  else readChildren(source, open, reading)
}

/** The element's own tag if JOTL has it, or else one to stand in for it, or nothing if it is left out. */
function tagFor(source: SourceElement, place: Range, parent: Open, reading: Reading): string | undefined {
  const { tagName } = source
  const namespace = namespaceOf(source)
  const drop = (reason: string) => void reading.reporter.report('dropped-element', place, tagName, reason)
  const change = (how: string) => void reading.reporter.report('changed-element', place, tagName, how)
  if (namespace === 'html' && tagName === 'link') {
    const moved = !parent.within && reading.takeLink(source)
    return moved ? change('moves to the head.') : drop("JOTL's `link` is HTML's `a`, so the body cannot hold one.")
  }
  if (FALLBACK_TAGS.has(tagName)) return drop('no browser shows it.')
  if (CUSTOM_TAG.test(tagName) || (KNOWN_TAGS[namespace].has(tagName) && tagName !== 'slot')) return tagName
  if (namespace !== 'html') return drop('it is no part of SVG or MathML.')
  const standIn = OBSOLETE_TAGS.get(tagName) ?? 'span'
  change(`cannot be written in JOTL, so it becomes \`<${standIn}>\`. Update any CSS that selects it.`)
  return standIn
}

/** Whether the compiler lets the element stand here. A paragraph that is in the way becomes a `div`. */
function makeRoom(tag: string, namespace: Namespace, parent: Open, reporter: Reporter): boolean {
  const obstacle = obstacleTo(tag, parent, tag === namespace ? 'html' : namespace) as Open | undefined
  if (obstacle?.html !== 'p') return !obstacle
  obstacle.html = obstacle.element.tag = 'div'
  reporter.report('changed-element', obstacle.element.place, 'p', `cannot hold \`<${tag}>\`, so it becomes \`<div>\`.`)
  return makeRoom(tag, namespace, parent, reporter)
}

/** The compiler escapes whatever could end a `script` or `style`, so the text is given here as it will come out. */
function readCode(source: SourceElement, place: Range, reporter: Reporter): string {
  const original = textIn(source)
  const unwrapped = source.tagName === 'style' ? original : original.replace(/^(\s*)<!--/, '$1//')
  const code = unwrapped.replace(ENDS_CODE, source.tagName === 'style' ? '\\3c ' : '\\u003c')
  if (code !== original) {
    const change = 'holds `<!--` or a closing tag, which is written in another way. Check that it still works.'
    reporter.report('changed-element', place, source.tagName, change)
  }
  return code
}
