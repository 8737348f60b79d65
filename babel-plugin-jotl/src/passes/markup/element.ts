import type * as t from '@babel/types'
import {
  at,
  attribute,
  call,
  container,
  findAttribute,
  jsxIdentifier,
  jsxName,
  keyOf,
  stringOf,
  tagOf,
  takeAttribute,
  text,
  valueOf,
} from '../../nodes'
import type { Attribute, Child } from '../../nodes'
import { note, notesOf } from '../../notes'
import { VOCABULARY } from '../../vocabulary'
import { BACK_TO_HTML, HTML_TAGS, MATH_TAGS, SVG_TAGS, TEXT_ONLY_TAGS, VOID_TAGS, words } from '../../vocabulary/html'
import { lowerAttributes } from './attributes'
import { lowerChildren } from './children'
import { lowerControl, selectAmongUnseen } from './controls'
import { checkNesting } from './nesting'
import type { Ancestor, Place } from './place'
import { expandCodeBlock, hideFromHydration, joinText, keepFirstBreak } from './preformatted'
import { resolveTag, type Resolved } from './resolve-tag'
import { arrange } from './structure'
import { isBlank, leavesOf, renderFunctionOf } from './written'

const CONTENT_ATTRIBUTES = words('aria-label aria-labelledby children innerHTML innerText textContent')

/** Lowers, in place, an element that is not a component. `written` is its name in messages, if not its tag. */
export function lowerElement(node: t.JSXElement, place: Place, written = tagOf(node)): t.JSXElement {
  const { context } = place
  const { openingElement: opener } = node
  if (written === 'code' && notesOf(node).form === 'block' && place.parent?.html !== 'pre') {
    return lowerElement(expandCodeBlock(node), place, written)
  }
  const resolved = resolveTag(node, place)
  const level = written === 'heading' ? takeLevel(resolved, place) : undefined
  if (resolved.entry?.renames) rename(resolved, resolved.entry.renames)
  if (written === 'image' && resolved.entry && !describesImage(resolved))
    context.reporter.report('image-without-alt', opener)
  if (written === 'link' && isHeadLink(resolved, node)) context.reporter.report('empty-link', opener)

  const { html } = resolved
  const self: Ancestor = { html, written: notesOf(node).written ?? written, parent: place.parent }
  checkNesting(self, opener.start == null ? node : opener, place)
  const namespace = namespaceOf(html, node, place)
  const inside: Place = {
    context,
    component: place.component,
    parent: self,
    namespace: namespace !== 'html' && BACK_TO_HTML.has(html) ? 'html' : namespace,
    item: notesOf(node).item ?? resolved.entry?.item,
    selected: place.selected,
  }

  let children = contentOf(node, html, place)
  if (namespace === 'html') children = lowerControl(resolved, children, inside)
  children = lowerChildren(arrange(resolved, children, context), inside)
  if (html === 'select') children = selectAmongUnseen(resolved, children, inside)
  const attributes = lowerAttributes(resolved, written, namespace, place)
  if (namespace === 'html' && TEXT_ONLY_TAGS.has(html)) children = joinText(html, children, attributes, context)
  children = html === 'noscript' ? hideFromHydration(children, context) : keepFirstBreak(html, children, context)
  if (level) attributes.unshift(attribute('component', level))

  const component = level ? 'Dynamic' : notesOf(node).mayHoldSections ? 'TableBody' : undefined
  const name = component ? context.helper(component).name : html
  retag(node, name)
  opener.attributes = attributes
  node.children = children
  node.extra = undefined
  return namespace === 'html' ? node : note(node, { foreign: html === namespace ? 'root' : 'inner' })
}

export function lowerItem(node: t.JSXElement, place: Place): t.JSXElement {
  const { item } = place
  if (!item) {
    const dash = { start: node.start!, end: node.start! + 1 }
    place.context.reporter.report('stray-item', dash).fix = { ...dash, text: '\\-' }
    return lowerElement(retag(node, 'span'), { ...place, parent: undefined })
  }
  if (item === 'th') {
    const { attributes } = node.openingElement
    const key = takeAttribute(attributes, 'key')
    const label = takeAttribute(attributes, 'label')
    if (key) attributes.unshift({ ...key, name: jsxName('data-key') })
    if (label)
      node.children = [container(valueOf(label)), ...(node.children.length > 0 ? [text(' ')] : []), ...node.children]
  }
  return lowerElement(retag(node, item), place)
}

function retag(node: t.JSXElement, tag: string): t.JSXElement {
  const { openingElement: opener } = node
  if (opener.name.type === 'JSXIdentifier') opener.name.name = tag
  else opener.name = at(opener.name, jsxIdentifier(tag))
  return node
}

function contentOf(node: t.JSXElement, html: string, { context }: Place): Child[] {
  const render = renderFunctionOf(node)
  if (render) {
    context.reporter.report('as-on-element', render.params[0] ?? node, tagOf(node))
    return []
  }
  if (!VOID_TAGS.has(html) || node.children.every(isBlank)) return node.children
  context.reporter.report('content-in-void', node.children[0], tagOf(node))
  return []
}

function namespaceOf(html: string, node: t.JSXElement, { namespace, parent }: Place): Place['namespace'] {
  if (html === 'svg' || html === 'math') return html
  if (namespace === 'html' && !parent && html === 'a' && holdsShapes(node)) return 'svg'
  if (namespace !== 'html' || parent || HTML_TAGS.has(html)) return namespace
  // At a component's root only the name tells.
  return SVG_TAGS.has(html) ? 'svg' : MATH_TAGS.has(html) ? 'math' : 'html'
}

/** Whether an element holds one that only SVG has. */
function holdsShapes({ children }: t.JSXElement): boolean {
  const tags = children.flatMap(leavesOf).map((leaf) => (leaf.type === 'JSXElement' ? tagOf(leaf) : ''))
  return tags.some((tag) => SVG_TAGS.has(tag) && !HTML_TAGS.has(tag) && !VOCABULARY.has(tag))
}

/** Applies a literal `level`, or gives the expression for the tag of a dynamic one. */
function takeLevel(resolved: Resolved, { context }: Place): t.Expression | undefined {
  const level = takeAttribute(resolved.attributes, 'level')
  if (!level) return undefined
  const value = valueOf(level)
  const literal =
    value.type === 'NumericLiteral' || value.type === 'BooleanLiteral' ? String(value.value) : stringOf(level)
  if (literal === undefined) return call(context.helper('headingTag'), [value])
  if (/^[1-6]$/.test(literal)) resolved.html = `h${literal}`
  else context.reporter.report('heading-level', level)
  return undefined
}

function rename(resolved: Resolved, renames: Record<string, string>): void {
  resolved.attributes = resolved.attributes.map((node) => {
    const key = keyOf(node)
    return key && Object.hasOwn(renames, key) ? { ...node, name: jsxName(renames[key]) } : node
  })
}

/** Whether a `link` is written like HTML's element of that name: with `rel`, and with nothing to show or announce. */
function isHeadLink({ attributes }: Resolved, { children }: t.JSXElement): boolean {
  const mayGiveContent = (node: Attribute): boolean => CONTENT_ATTRIBUTES.has(keyOf(node) ?? 'children')
  return !!findAttribute(attributes, 'rel') && children.every(isBlank) && !attributes.some(mayGiveContent)
}

function describesImage({ attributes }: Resolved): boolean {
  return findAttribute(attributes, 'alt') !== undefined || attributes.some((node) => node.type === 'JSXSpreadAttribute')
}
