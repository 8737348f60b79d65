// The places in a source file's AST from which an address in a page can come.
import type * as t from '@babel/types'
import { isComponentName, keyOf, stringOf, tagOf, textOf, VOCABULARY, type Range } from 'babel-plugin-jotl/internal'
import { normalizeMeta, targetOf } from 'jotl-runtime/document'
import { syntaxOf, type Syntax } from 'jotl-runtime/links'
import { cssAddresses } from './css-addresses'
import { addressesIn } from './links'
import { HOLE, textPatterns } from './text-patterns'

export interface WrittenAddress {
  /** The address, with a `HOLE` for each part that is computed. */
  pattern: string
  at: Range
  /** The HTML attribute that it becomes: empty for a stylesheet, and undefined for a string in code or data. */
  attribute?: string
  /** The HTML element that it is on, if the source tells. */
  tag?: string
}

/** Takes the nodes of a file, parents first, or `css` for a stylesheet. Comments and prose give nothing. */
export function writtenAddresses(source: string, nodes: t.Node[] | 'css'): WrittenAddress[] {
  if (nodes === 'css') return inCss(source, 0)
  const found: WrittenAddress[] = []
  // The strings that are markup rather than code: text, and the values of an element's attributes.
  const inMarkup = new Set<t.Node>()
  for (const node of nodes) {
    if (node.type === 'StringLiteral' && !inMarkup.has(node)) found.push(literal(node.value, node, source))
    if (node.type !== 'JSXElement' && node.type !== 'JSXFragment') continue
    for (const child of node.children) if (child.type === 'JSXExpressionContainer') inMarkup.add(child.expression)
    if (node.type === 'JSXFragment' || isComponentName(tagOf(node))) continue
    for (const attribute of node.openingElement.attributes) {
      if (attribute.type === 'JSXSpreadAttribute') found.push(...inSpread(attribute, node))
      if (attribute.type !== 'JSXAttribute' || !attribute.value) continue
      const value = attribute.value.type === 'JSXExpressionContainer' ? attribute.value.expression : attribute.value
      inMarkup.add(value)
      found.push(...inAttribute(keyOf(attribute)!, value, node, source))
    }
    const [content] = node.children
    if (/^(jotl:)?style$/.test(tagOf(node)) && textOf(content) !== undefined) {
      found.push(...inCss(source.slice(content.start!, content.end!), content.start!))
    }
  }
  return found
}

function inCss(css: string, offset: number): WrittenAddress[] {
  return cssAddresses(css).map(({ address, start, end }) => {
    return { pattern: address, at: { start: offset + start, end: offset + end }, attribute: '', tag: 'style' }
  })
}

/** A string's range leaves out its quotes. */
function literal(pattern: string, { start, end, type }: t.Node, source: string): WrittenAddress {
  const quotes = Number(type === 'StringLiteral' && `"'`.includes(source[start!]))
  return { pattern, at: { start: start! + quotes, end: end! - quotes } }
}

/** A spread may give an element any attribute. */
function inSpread({ start, end }: t.JSXSpreadAttribute, element: t.JSXElement): WrittenAddress[] {
  const tag = VOCABULARY.get(tagOf(element))?.html ?? tagOf(element)
  return ['href', 'src'].map((attribute) => ({ pattern: HOLE, at: { start, end }, attribute, tag }))
}

function inAttribute(key: string, value: t.Node, element: t.JSXElement, source: string): WrittenAddress[] {
  const place = placeOf(key, element)
  if (!place) return []
  const { syntax, tag, attribute } = place
  // `style` also takes an object of properties.
  const values =
    value.type === 'ObjectExpression' ? value.properties.map((each) => ('value' in each ? each.value : each)) : [value]
  return values.flatMap((node) => {
    const patterns = textPatterns(node).flatMap((text) => (text === HOLE ? text : addressesIn(text, syntax)))
    return patterns.map((pattern) => ({ ...literal(pattern, node, source), tag, attribute }))
  })
}

/** What a written attribute becomes in HTML, if that holds addresses. */
function placeOf(key: string, element: t.JSXElement): { syntax: Syntax; attribute: string; tag?: string } | undefined {
  const written = tagOf(element)
  if (written === 'jotl:style') return key === 'ref' ? { syntax: 'url', tag: 'link', attribute: 'href' } : undefined
  if (written === 'jotl:meta') {
    const [[name]] = normalizeMeta({ [key]: '' })
    const { tag, attribute = '' } = targetOf(name)
    const syntax = syntaxOf(tag, attribute, () => name)
    return syntax && { syntax, tag, attribute }
  }
  const entry = VOCABULARY.get(written)
  const name = key.startsWith('style:') ? 'style' : key.replace(/^(attr|prop):/, '').toLowerCase()
  // An item in a list of links takes a `url` too, and its tag depends on the list.
  if (name === 'url' && !entry?.renames?.url) return { syntax: 'url', attribute: 'href' }
  const tag = entry?.html ?? written
  const attribute = entry?.renames?.[name] ?? name
  const read = (other: string) => {
    const found = element.openingElement.attributes.find((each): each is t.JSXAttribute => keyOf(each) === other)
    return stringOf(found)
  }
  const syntax = syntaxOf(tag, attribute, read)
  return syntax && { syntax, attribute, tag: entry || !written.includes('.') ? tag : undefined }
}
