// The attributes of an element that is not a component.
import type * as t from '@babel/types'
import type { Context } from '../../context'
import { replaceWith } from '../../diagnostics/reporter'
import {
  at,
  attribute,
  boolean,
  call,
  clone,
  findAttribute,
  keyOf,
  nameOf,
  string,
  valueOf,
  type Attribute,
} from '../../nodes'
import { note, notesOf } from '../../notes'
import { BOOLEAN_ATTRIBUTES, URL_ATTRIBUTES, words } from '../../vocabulary/html'
import { lowerLayout, type Styled } from '../layout'
import { mirror } from './controls'
import { asText, guardEscaping } from './escaping'
import { checkHandler, lowerElementHandler } from './handlers'
import type { Place } from './place'
import type { Resolved } from './resolve-tag'
import { isSpread, lowerSpread, mergesWithSpread, mergeWithSpreads } from './spread'
import { Styling } from './styling'

const MERGED = words('class style classList className')
const STATEFUL = words('checked muted selected')
const SAFE_START = /^(?:[/#?.]|https?:|mailto:|tel:)/

export function lowerAttributes(
  resolved: Resolved,
  written: string,
  namespace: Place['namespace'],
  place: Place,
): Attribute[] {
  const { context } = place
  const { html, attributes, classes } = resolved
  if (attributes.length + classes.length === 0) return attributes
  if (attributes.length > 1) checkDuplicates(attributes, context)
  const styled: Styled = { tag: html, source: written, attributes, classes, declarations: [] }
  if (namespace === 'html') lowerLayout(styled, place.component, context)

  const styling = new Styling(styled.classes, context)
  for (const [property, value] of styled.declarations) styling.addDeclaration(property, value)
  const lowered: Attribute[] = []
  for (const node of styled.attributes) {
    if (isSpread(node)) {
      styling.addSpread(node)
      lowered.push(lowerSpread(node, resolved, isCustom(resolved), context))
    } else if (notesOf(node).breakpoint) context.reporter.report('override-on-component', node)
    else if (!styling.take(node)) lowerAttribute(node, resolved, lowered, context)
  }
  const merged = styling.attributes()
  if (!lowered.some(isSpread)) return [...merged, ...lowered]
  return [...(context.settings.generate === 'universal' ? lowered : mergeWithSpreads(lowered, context)), ...merged]
}

const isCustom = ({ html, attributes }: Resolved): boolean =>
  html.includes('-') || findAttribute(attributes, 'is') !== undefined

export function checkDuplicates(attributes: Attribute[], context: Context): void {
  const seen = new Set<string>()
  for (const node of attributes) {
    const name = keyOf(node)
    if (!name || MERGED.has(name) || notesOf(node).breakpoint) continue
    if (seen.has(name)) context.reporter.report('duplicate-attribute', node, name)
    seen.add(name)
  }
}

function lowerAttribute(node: t.JSXAttribute, resolved: Resolved, lowered: Attribute[], context: Context): void {
  const { html } = resolved
  const name = nameOf(node.name)
  const value = valueOf(node)
  const prefix = node.name.type === 'JSXNamespacedName' ? node.name.namespace.name : undefined
  const literal = literalOf(value)
  if (name.startsWith('on') && (literal === undefined || !html.includes('-') || /^on[_:A-Z]/.test(name))) {
    if (checkHandler(node, context)) lowered.push(lowerElementHandler(node, context))
  } else if (name === 'key') context.reporter.report('misplaced-key', node)
  else if (prefix === 'bind') replaceWith(context.reporter.report('bind-with-name', node.name, name), node.name, 'bind')
  else if (name === 'ref') lowered.push(...lowerRef(node, context))
  else if (prefix === 'use')
    lowered.push(
      at(node, { ...node, value: node.value && attribute(name, note(typed(value), { whole: 'prop' })).value }),
    )
  else if (prefix === 'prop' && context.settings.generate === 'universal')
    lowered.push(withValue(node, name.slice('prop:'.length), typed(value)))
  else if (prefix === 'prop' || prefix === 'bool')
    lowered.push(withValue(node, name, guardUrl(name, typed(value), context)))
  else if (literal === undefined) lowerDynamic(node, name, guardUrl(name, value, context), resolved, lowered, context)
  else if (literal !== null && isMergedWithSpread(name, resolved, context))
    lowerDynamic(node, name, at(value, mergedLiteral(node, literal)), resolved, lowered, context)
  else lowerLiteral(node, name.replace(/^attr:/, ''), literal, lowered)
}

function isMergedWithSpread(name: string, { attributes }: Resolved, context: Context): boolean {
  return context.settings.generate !== 'universal' && attributes.some(isSpread) && mergesWithSpread(name)
}

/** A literal as a value that is set at run time, where an empty string would not turn a boolean attribute on. */
function mergedLiteral(node: t.JSXAttribute, literal: string | boolean): t.Expression {
  const isBoolean = BOOLEAN_ATTRIBUTES.has(keyOf(node)!.toLowerCase()) && literal !== 'until-found'
  return isBoolean ? boolean(literal !== false) : string(node.value ? String(literal) : '')
}

export function lowerRef(node: t.JSXAttribute, context: Context): Attribute[] {
  const value = valueOf(node)
  if (literalOf(value) === undefined) return [withValue(node, 'ref', note(value, { whole: 'ref' }))]
  context.reporter.report('ref-as-text', node)
  return []
}

function withValue(node: t.JSXAttribute, name: string, value?: t.Expression): t.JSXAttribute {
  const result = at(node, attribute(name, value))
  result.extra = node.extra
  return result
}

/** An unquoted `true`, `false` or number as what it spells. `007` and numbers too long to hold stay text. */
export function typed(value: t.Expression): t.Expression {
  if (value.type !== 'StringLiteral' || !notesOf(value).bare) return value
  const { value: text } = value
  if (text === 'true' || text === 'false') return at(value, { type: 'BooleanLiteral', value: text === 'true' })
  if (!/^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?$/.test(text)) return value
  const literal: t.NumericLiteral = at(value, { type: 'NumericLiteral', value: Math.abs(Number(text)) })
  return text[0] === '-'
    ? at(value, { type: 'UnaryExpression', operator: '-', prefix: true, argument: literal })
    : literal
}

/** What a literal stands for; null is a value that omits the attribute. Undefined when it is no literal. */
function literalOf(value: t.Expression): string | boolean | null | undefined {
  switch (value.type) {
    case 'StringLiteral':
      return notesOf(value).bare && (value.value === 'true' || value.value === 'false')
        ? value.value === 'true'
        : value.value
    case 'BooleanLiteral':
      return value.value
    case 'NumericLiteral':
      return String(value.value)
    case 'NullLiteral':
      return null
    case 'TemplateLiteral':
      return value.expressions.length === 0 ? value.quasis[0].value.cooked : undefined
    default:
      return undefined
  }
}

function lowerLiteral(
  node: t.JSXAttribute,
  name: string,
  literal: string | boolean | null,
  lowered: Attribute[],
): void {
  if (literal === null) return
  if (!node.value) lowered.push(node)
  else if (typeof literal === 'boolean' && BOOLEAN_ATTRIBUTES.has(name.toLowerCase())) {
    if (literal) lowered.push(withValue(node, name))
  } else if (valueOf(node).type === 'StringLiteral' && name === keyOf(node)) lowered.push(node)
  else lowered.push(withValue(node, name, at(valueOf(node), string(String(literal)))))
}

/** Solid sets some names as properties in the browser. The attribute is set too, as the server writes it. */
function lowerDynamic(
  node: t.JSXAttribute,
  name: string,
  value: t.Expression,
  resolved: Resolved,
  lowered: Attribute[],
  context: Context,
): void {
  if (context.settings.generate === 'universal') return void lowered.push(withValue(node, name, value))
  const lowerCase = name.toLowerCase()
  if (lowerCase === 'hidden' && (!isBooleanExpression(value) || resolved.attributes.some(isSpread))) {
    return void lowered.push(withValue(node, 'attr:hidden', at(value, call(context.helper('hiddenValue'), [value]))))
  }
  if (BOOLEAN_ATTRIBUTES.has(lowerCase)) {
    lowered.push(withValue(node, `bool:${lowerCase}`, value))
    if (STATEFUL.has(lowerCase)) lowered.push(mirror(lowerCase, clone(value)))
    return
  }
  const key = name === 'value' || (isCustom(resolved) && !name.includes(':')) ? `attr:${name}` : name
  // Under `attr:` the server's preset does not escape a value that it finds to be constant.
  lowered.push(withValue(node, key, key.startsWith('attr:') ? asText(value, context) : guardEscaping(value, context)))
  if (name !== 'value' || resolved.html !== 'input') return
  lowered.push(mirror(name, call(context.helper('joinText'), [clone(value)])))
}

function isBooleanExpression(value: t.Expression): boolean {
  if (value.type === 'UnaryExpression') return value.operator === '!'
  return value.type === 'BinaryExpression' && /^(?:[=!]==?|[<>]=?)$/.test(value.operator)
}

/** Makes a dynamic address with a script's scheme inert. */
export function guardUrl(name: string, value: t.Expression, context: Context): t.Expression {
  if (!URL_ATTRIBUTES.has(name.replace(/^(?:attr|prop):/, '').toLowerCase()) || value.type === 'StringLiteral')
    return value
  if (value.type === 'TemplateLiteral' && SAFE_START.test(value.quasis[0].value.cooked ?? '')) return value
  return at(value, call(context.helper('safeUrl'), [value]))
}
