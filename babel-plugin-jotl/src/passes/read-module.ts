import type * as t from '@babel/types'
import { replaceWith, type Reporter } from '../diagnostics/reporter'
import type { Component, Module, Section } from '../module'
import { identifier, isComponentName, tagOf } from '../nodes'
import { notesOf } from '../notes'

interface Parts extends Section {
  document?: t.JSXElement
  props?: t.JSXElement
}

/** Sorts a parsed file's statements by what they are for, and checks that its directives fit together. */
export function readModule(program: t.Program, reporter: Reporter): Module {
  const imports: t.ImportDeclaration[] = []
  const components: Component[] = []
  const rest: t.Statement[] = []
  for (const node of program.body) {
    if (node.type === 'ImportDeclaration') imports.push(node)
    else if (notesOf(node).directive === 'component') components.push(readComponent(node, reporter))
    else rest.push(node)
  }

  const { document, props, ...section } = sort(rest, program.directives, program.body.length === 1, reporter)
  if (document && components.length > 0) reporter.report('document-beside-component', document.openingElement)
  else if (document) {
    const empty: Section = { statements: [], directives: [], metas: [], styles: [] }
    components.push(toComponent(identifier('Default'), document, { ...empty, document, props }, true))
  } else if (props) reporter.report('props-without-document', props.openingElement)

  const second = components.length > 0 && section.statements.find((node) => node.type === 'ExportDefaultDeclaration')
  if (second) reporter.report('second-default-export', second)
  return { ...section, imports, components }
}

function readComponent(node: t.Statement, reporter: Reporter): Component {
  const { id, body } = (node as t.ExportNamedDeclaration).declaration as t.FunctionDeclaration & { id: t.Identifier }
  if (!isComponentName(id.name)) {
    const name = id.name[0].toUpperCase() + id.name.slice(1)
    replaceWith(reporter.report('component-name', id, name), id, name)
  }
  const parts = sort(body.body, body.directives, false, reporter)
  parts.statements = parts.statements.flatMap((statement) => {
    if (!statement.type.startsWith('Export')) return [statement]
    reporter.report('export-in-component', statement)
    return statement.type === 'ExportNamedDeclaration' && statement.declaration ? [statement.declaration] : []
  })
  return toComponent(id, node, parts, false)
}

function toComponent(
  id: t.Identifier,
  range: t.Node,
  { document, props, ...section }: Parts,
  implicit: boolean,
): Component {
  const cast = (props?.children[0] as t.JSXExpressionContainer | undefined)?.expression as t.TSAsExpression | undefined
  const markup = document?.children ?? []
  return { ...section, id, range, implicit, propsType: cast?.typeAnnotation, markup, sheets: [], setup: [] }
}

function sort(body: t.Statement[], directives: t.Directive[], mayBeLoose: boolean, reporter: Reporter): Parts {
  const parts: Parts = { statements: [], directives, metas: [], styles: [] }
  for (const statement of body) {
    const node = statement.type === 'ExpressionStatement' ? statement.expression : undefined
    if (node?.type !== 'JSXElement') {
      parts.statements.push(statement)
      continue
    }
    const name = tagOf(node).slice('jotl:'.length)
    if (name === 'meta') parts.metas.push(node)
    else if (name === 'style') parts.styles.push(node)
    else if (notesOf(node).loose && !mayBeLoose) reportLoose(node, reporter)
    else if (name === 'document' || name === 'props') {
      if (parts[name]) reporter.report('duplicate-directive', node.openingElement, name)
      parts[name] ??= node
    }
  }
  return parts
}

/** After a stray closer or an unclosed block the rest is loose too, and saying so would only bury the cause. */
function reportLoose(node: t.JSXElement, reporter: Reporter): void {
  if (node.children.length > 0 || !reporter.failed) reporter.report('loose-markup', node.openingElement)
}
