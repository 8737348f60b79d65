// Builds an element. Nothing here parses HTML, so no value can become markup.
import type * as t from '@babel/types'
import { findAttribute, keyOf, stringOf, textOf, valueOf, type Attribute, type Child } from 'babel-plugin-jotl/nodes'
import { notesOf } from 'babel-plugin-jotl/notes'
import { MATH_TAGS, SVG_TAGS } from 'babel-plugin-jotl/vocabulary/html'
import { asChild } from 'jotl-runtime/markup'
import { evaluate } from './evaluate'
import type { Frame } from './frame'
import { expressionOf, isFixed, refOf, sourcesOf } from './render'
import { Aliases, assign, ChildProperties, createRenderEffect, insert, mergeProps } from './solid'
import { Properties, spread, SVGNamespace, type JSX } from './solid'

const SVG = 'http://www.w3.org/2000/svg'
const MATH = 'http://www.w3.org/1998/Math/MathML'

type Directive = (element: Element, value: () => unknown) => void

export function createElement(tag: string, node: t.JSXElement, frame: Frame): Element {
  const { attributes } = node.openingElement
  const { foreign } = notesOf(node)
  const element = foreign
    ? document.createElementNS(MATH_TAGS.has(tag) && !SVG_TAGS.has(tag) ? MATH : SVG, tag)
    : document.createElement(tag, { is: stringOf(findAttribute(attributes, 'is')) })

  const hooks: t.JSXAttribute[] = []
  const changing: Attribute[] = []
  let spreads = false
  for (const attribute of attributes) {
    if (attribute.type === 'JSXSpreadAttribute') {
      changing.push(attribute)
      spreads = true
    } else if (/^(?:ref$|use:)/.test(keyOf(attribute)!)) hooks.push(attribute)
    else if (spreads || !setLiteral(element, attribute)) changing.push(attribute)
  }

  // In the order of Solid's compiler: a hook sees the element before the attributes that can change.
  appendChildren(element instanceof HTMLTemplateElement ? element.content : element, contentOf(tag, node), frame)
  for (const hook of hooks) runHook(element, hook, frame)
  if (changing.length === 0) return element

  const sources = sourcesOf(changing, frame, (attribute) =>
    attribute.value || Properties.has(keyOf(attribute)!) ? evaluate(valueOf(attribute), frame) : '',
  )
  const previous = {}
  if (spreads) spread(element, mergeProps(...sources), !!foreign, node.children.length > 0)
  else createRenderEffect(() => assign(element, sources[0], !!foreign, true, previous))
  return element
}

/** Sets an attribute that Solid would write into its template, and says whether this is one. */
function setLiteral(element: Element, attribute: t.JSXAttribute): boolean {
  const name = keyOf(attribute)!
  const text = attribute.value ? stringOf(attribute) : ''
  if (text === undefined || ChildProperties.has(name) || /^(?:prop|bool|attr):/.test(name)) return false
  const namespace = name.includes(':') && SVGNamespace[name.split(':')[0]]
  if (namespace) element.setAttributeNS(namespace, name, text)
  else element.setAttribute(Aliases[name] ?? name, text)
  // Only HTML's parser mutes a player for having the attribute.
  if (name === 'muted' && element instanceof HTMLMediaElement) element.muted = true
  return true
}

/** Lowered markup gives HTML's parser a line break to drop. */
function contentOf(tag: string, { children }: t.JSXElement): Child[] {
  return (tag === 'pre' || tag === 'textarea') && textOf(children[0]) === '\n' ? children.slice(1) : children
}

function appendChildren(parent: Element | DocumentFragment, children: Child[], frame: Frame): void {
  for (const node of children.map(expressionOf)) {
    const value = (): JSX.Element => evaluate(node, frame) as JSX.Element
    const made = node.type === 'JSXElement' || isFixed(node) ? value() : value
    // An element is appended as it is, and so is text. Anything else may change, so it needs a place to return to.
    if (made instanceof Element || typeof made === 'string') parent.append(made)
    else
      insert(
        parent,
        asChild(made) as JSX.Element,
        children.length > 1 ? parent.appendChild(document.createTextNode('')) : undefined,
      )
  }
}

function runHook(element: Element, hook: t.JSXAttribute, frame: Frame): void {
  const name = keyOf(hook)!
  if (name === 'ref') return refOf(valueOf(hook), frame)(element)
  const directive = frame.definition(name.slice('use:'.length)) as Directive
  directive(element, () => evaluate(valueOf(hook), frame))
}
