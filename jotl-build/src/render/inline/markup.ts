import type * as t from '@babel/types'
import { attribute, element, elementHtml, escapeText, isComponentName } from 'babel-plugin-jotl/internal'
import { keyOf, stringOf, tagOf, textOf, valueOf } from 'babel-plugin-jotl/internal'
import { withTableBody } from 'jotl-runtime/document'
import { formulaOf } from './expressions'
import { Html, need, type Formula, type Frame, type Names } from './formula'

type Child = t.JSXElement['children'][number]

/** HTML that is known already, or the way to it. */
type Part = string | Formula<string>

/** A dynamic attribute that is no more than an attribute to Solid. */
const PLAIN_ATTRIBUTE = /^(?:(attr|bool):)?((?!on|ref$|children$)[a-z][a-z\d-]*)$/

export function print(value: unknown): string {
  if (value instanceof Html) return value.text
  if (value == null || typeof value === 'boolean') return ''
  need(typeof value !== 'object')
  return escapeText(String(value))
}

/** Content as one value. A lone text, value or component stays what it is, as it does in a prop. */
export function contentFormula(children: Child[], names: Names): Formula {
  const [only] = children
  if (children.length === 1 && only.type === 'JSXExpressionContainer') return formulaOf(only.expression, names)
  if (children.length === 1 && only.type === 'JSXElement' && isComponentName(tagOf(only))) {
    return componentFormula(only, names)
  }
  const html = joinedPart(children, names)
  return (frame) => new Html(resolve(html, frame))
}

const resolve = (part: Part, frame: Frame): string => (typeof part === 'string' ? part : part(frame))

// V8 allocates a function's captured variables at each call, even if it makes no closure. Most markup is known, so
// the three functions that walk it leave the closures to the three after them.
function joinedPart(children: Child[], names: Names): Part {
  let parts: Part[] | undefined
  let known = ''
  for (const child of children) {
    const part = childPart(child, names)
    if (typeof part === 'string') known += part
    else {
      parts ??= []
      parts.push(known, part)
      known = ''
    }
  }
  return parts ? joined([...parts, known]) : known
}

function childPart(child: Child, names: Names): Part {
  const text = textOf(child)
  if (text !== undefined) return escapeText(text)
  if (child.type === 'JSXElement' && !isComponentName(tagOf(child))) return elementPart(child, names)
  return printed(contentFormula([child], names))
}

function elementPart(node: t.JSXElement, names: Names): Part {
  const content = joinedPart(node.children, names)
  const known = typeof content === 'string' && elementHtml(node, content)
  return known || elementFormula(node, content, names)
}

function joined(parts: Part[]): Formula<string> {
  return (frame) => parts.map((part) => resolve(part, frame)).join('')
}

function printed(value: Formula): Formula<string> {
  return (frame) => print(value(frame))
}

function elementFormula({ openingElement }: t.JSXElement, content: Part, names: Names): Formula<string> {
  const formulas = openingElement.attributes.map((each) => attributeFormula(each, names))
  return (frame) => {
    const attributes = formulas.flatMap((each) => each(frame) ?? [])
    const html = elementHtml(element(openingElement.name, attributes, []), resolve(content, frame))
    need(html)
    return html
  }
}

function attributeFormula(node: t.Node, names: Names): Formula<t.JSXAttribute | undefined> {
  need(node.type === 'JSXAttribute')
  if (!node.value || stringOf(node) !== undefined) return () => node
  const [, kind, name] = PLAIN_ATTRIBUTE.exec(keyOf(node)!) ?? []
  need(name)
  const formula = formulaOf(valueOf(node), names)
  return (frame) => {
    const value = formula(frame)
    if (kind === 'bool') return value ? attribute(name) : undefined
    return value == null ? undefined : attribute(name, String(value))
  }
}

type Read = (name: string) => unknown

/** The control flow that the compiler writes. With nothing to show it gives `''`, as on Solid's server. */
const FLOW: Record<string, (read: Read) => unknown> = {
  Show: (read) => (read('when') ? read('children') : (read('fallback') ?? '')),
  TableBody: (read) => new Html(withTableBody(print(read('children')))),
  Slot(read) {
    const content = read('content')
    return print(content) ? content : read('children')
  },
}

function propFormulas({ openingElement, children }: t.JSXElement, names: Names): Map<string, Formula> {
  const props = new Map<string, Formula>()
  for (const prop of openingElement.attributes) {
    // A handler or a ref would make the page interactive.
    need(prop.type === 'JSXAttribute' && !/^(on|ref$)/.test(keyOf(prop)!))
    props.set(keyOf(prop)!, formulaOf(valueOf(prop), names))
  }
  return children.length > 0 ? props.set('children', contentFormula(children, names)) : props
}

function componentFormula(node: t.JSXElement, names: Names): Formula {
  const tag = tagOf(node)
  const isGenerated = names.isHelper(tag)
  if (isGenerated && tag === 'Switch') return switchFormula(node, names)
  const props = propFormulas(node, names)
  if (isGenerated) {
    need(Object.hasOwn(FLOW, tag))
    return (frame) => FLOW[tag]((name) => props.get(name)?.(frame))
  }
  const component = names.declared(tag)
  return (frame) => {
    const given = [...props].map(([name, formula]) => [name, () => formula(frame)] as const)
    return component({ props: new Map(given), head: frame.head })
  }
}

function switchFormula(node: t.JSXElement, names: Names): Formula {
  const fallback = propFormulas({ ...node, children: [] }, names).get('fallback')
  const branches = node.children.map((match) => {
    need(match.type === 'JSXElement' && tagOf(match) === 'Match')
    return propFormulas(match, names)
  })
  return (frame) => {
    const taken = branches.find((props) => props.get('when')?.(frame))
    return taken ? taken.get('children')?.(frame) : (fallback?.(frame) ?? '')
  }
}
