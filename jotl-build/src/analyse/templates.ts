// Pages that have no code of their own, and differ only in their text, are compiled once. What they share is a
// template, which gets each page's text as props.
import path from 'node:path'
import type * as t from '@babel/types'
import { hash, isComponentName, keyOf, notesOf, staticHtml, stringOf, tagOf, textOf } from 'babel-plugin-jotl/internal'
import type { Attribute, Child, Draft } from 'babel-plugin-jotl/internal'

export interface TemplateSource {
  /** The source of any page that has this template. */
  text: string
}

/** Text, or in a list of its own the HTML of an element. */
type Literal = string | [html: string]

export interface TemplateUse {
  /** A path beside the page that names its template. No such file exists. */
  id: string
  props: Record<string, string | Literal[]>
}

const HELPER = '$literalContent'

class HasCode extends Error {}

const name = (text: string): t.Identifier => ({ type: 'Identifier', name: text })
const container = (expression: t.Expression): t.JSXExpressionContainer => ({
  type: 'JSXExpressionContainer',
  expression,
})

/** Turns the draft of a page into its template. If it gives nothing, the page has code, and the draft is as it was. */
export function extractTemplate({ module, context }: Draft): TemplateUse | undefined {
  const [component, ...others] = module.components
  const hasScript =
    module.statements.length + module.directives.length > 0 || !component || component.statements.length > 0
  if (hasScript || others.length > 0 || component.setup.length > 0 || context.reporter.diagnostics.length > 0)
    return undefined
  const imported = new Set(module.imports.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name)))
  const props: TemplateUse['props'] = {}
  const key: unknown[] = [component.id.name, component.sheets]
  const edits: (() => void)[] = []

  const propFor = (value: string | Literal[]): t.Expression => {
    const prop = `t${Object.keys(props).length}`
    props[prop] = value
    return { type: 'MemberExpression', object: name('props'), property: name(prop), computed: false }
  }
  const contentFor = (literals: Literal[]): Child =>
    container({ type: 'CallExpression', callee: name(HELPER), arguments: [propFor(literals)] })

  function literalOf(child: Child): Literal | undefined {
    if (child.type !== 'JSXElement') return textOf(child)
    // A string is parsed as HTML, which a part of an SVG is not.
    const html = notesOf(child).foreign
      ? tagOf(child) === 'svg'
        ? staticHtml([child])
        : undefined
      : staticHtml([child])
    return html === undefined ? undefined : [html]
  }

  /** A component may count its children, so they are only taken together if all of them are literal. */
  function visitChildren(children: Child[], inElement: boolean): Child[] {
    const literals = children.map(literalOf)
    const result: Child[] = []
    for (let start = 0; start < children.length;) {
      const child = children[start]
      let end = start
      while (literals[end] !== undefined) end++
      if (end > start && !inElement && end - start < children.length) end = start + 1
      key.push(end > start)
      if (end > start) result.push(contentFor(literals.slice(start, end) as Literal[]))
      else if (child.type === 'JSXElement') result.push(visitElement(child))
      else throw new HasCode()
      start = Math.max(end, start + 1)
    }
    key.push(null)
    return result
  }

  function visitAttribute(node: Attribute, isProp: boolean): void {
    if (node.type !== 'JSXAttribute') throw new HasCode()
    const text = stringOf(node)
    const value = node.value?.type === 'JSXExpressionContainer' ? node.value.expression : undefined
    key.push(keyOf(node), value?.type)
    let replacement: t.Expression | undefined
    if (text !== undefined && isProp) replacement = propFor(text)
    else if (value?.type === 'JSXElement' || value?.type === 'JSXFragment') {
      const children = visitChildren(value.type === 'JSXElement' ? [value] : value.children, false)
      const [only] = children
      const fragment = {
        type: 'JSXFragment',
        openingFragment: { type: 'JSXOpeningFragment' },
        closingFragment: { type: 'JSXClosingFragment' },
        children,
      }
      replacement = children.length === 1 && only.type === 'JSXElement' ? only : (fragment as t.JSXFragment)
    } else if (value && !/^(String|Numeric|Boolean)Literal$/.test(value.type)) throw new HasCode()
    else key.push(text ?? (value as t.NumericLiteral | undefined)?.value)
    if (replacement) edits.push(() => (node.value = container(replacement)))
  }

  function visitElement(node: t.JSXElement): Child {
    const tag = tagOf(node)
    const isComponent = isComponentName(tag)
    if (isComponent ? !imported.has(tag) : notesOf(node).foreign || tag === 'pre') throw new HasCode()
    key.push(tag)
    for (const attribute of node.openingElement.attributes) visitAttribute(attribute, isComponent)
    const children = visitChildren(node.children, !isComponent)
    edits.push(() => (node.children = children))
    return node
  }

  let markup: Child[]
  try {
    for (const section of [module, component]) {
      key.push(section.styles.map((style) => context.reporter.source.slice(style.start!, style.end!)))
      for (const { openingElement } of section.metas) {
        for (const attribute of openingElement.attributes) {
          if (attribute.type !== 'JSXAttribute' || stringOf(attribute) === undefined || notesOf(attribute).breakpoint)
            throw new HasCode()
          visitAttribute(attribute, true)
        }
      }
      key.push(null)
    }
    markup = visitChildren(component.markup, true)
  } catch (error) {
    if (error instanceof HasCode) return undefined
    throw error
  }
  key.push(module.imports.map((node) => context.reporter.source.slice(node.start!, node.end!)))

  for (const edit of edits) edit()
  component.markup = markup
  const specifier: t.ImportSpecifier = {
    type: 'ImportSpecifier',
    imported: name('literalContent'),
    local: name(HELPER),
  }
  module.imports.push({
    type: 'ImportDeclaration',
    specifiers: [specifier],
    source: { type: 'StringLiteral', value: 'jotl-runtime/page' },
  })
  const text = JSON.stringify(key)
  const file = `.template-${hash(text)}${hash(`${text.length}${text}`)}.jot`
  return { id: path.join(path.dirname(context.settings.id), file), props }
}
