// What a file says, apart from its layout, as a list that two files can be compared by.
import type * as t from '@babel/types'
import { cssIdentity, findAttribute, notesOf, tagOf, valueOf, walk } from 'babel-plugin-jotl/internal'
import { slice, type Source } from './source'

interface Fact {
  text: string
  /** An offset in the element or directive that it belongs to. */
  offset: number
}

export function meaningOf(source: Source): Fact[] {
  const facts: Fact[] = []
  const add = (text: string, offset: number): void => void facts.push({ text, offset })

  function addStatements(statements: t.Statement[], inComponent: boolean): void {
    for (const node of statements) {
      const value = node.type === 'ExpressionStatement' ? node.expression : undefined
      if (notesOf(node).directive === 'component') addStatements(componentOf(node).body.body, true)
      else if (value?.type !== 'JSXElement') addCode(node, node.start!)
      else if (tagOf(value) === 'jotl:style') addStyle(value, inComponent)
      else addMarkup(value, node.start!)
    }
  }

  function addStyle(node: t.JSXElement, inComponent: boolean): void {
    addMarkup({ ...node, children: [] }, node.start!)
    const { content } = notesOf(node)
    const scoped = inComponent && !findAttribute(node.openingElement.attributes, 'global')
    if (content && scoped) add(cssIdentity(slice(source, content)), node.start!)
  }

  function addMarkup(node: t.Node, offset: number): void {
    if (node.type === 'JSXExpressionContainer') return addMarkup(node.expression, offset)
    if (node.type === 'ArrowFunctionExpression' && notesOf(node).renders) {
      for (const parameter of node.params) addCode(parameter, offset)
      return addMarkup(node.body, offset)
    }
    if (node.type !== 'JSXElement' && node.type !== 'JSXFragment') return addCode(node, offset)
    if (node.type === 'JSXElement') {
      add(`${notesOf(node).form} ${tagOf(node)}`, offset)
      offset = node.start!
      for (const attribute of node.openingElement.attributes) {
        addCode(attribute.type === 'JSXAttribute' ? valueOf(attribute) : attribute, offset)
      }
    }
    for (const child of node.children) addMarkup(child, offset)
    add('end', offset)
  }

  /** Prettier is trusted with code, but for what it cannot know: sigils, shorthand functions, and lines of text. */
  function addCode(root: t.Node, offset: number): void {
    if (root.type !== 'EmptyStatement') add(root.type, offset)
    const keys = new Set<t.Node>()
    walk(root, (node) => {
      // Prettier may add or remove the quotes of a key.
      if ('key' in node) keys.add(node.key)
      if (node.type === 'Identifier' && notesOf(node).sigil) add(notesOf(node).sigil + node.name, offset)
      else if (node.type === 'StringLiteral' && !keys.has(node)) add(`"${node.value}`, offset)
      else if (node.type === 'TemplateElement') add(`\`${node.value.raw}`, offset)
    })
  }

  addStatements(source.program.body, false)
  for (const comment of source.comments) add(slice(source, comment).replace(/\s/g, ''), comment.start)
  add(source.failed ? 'failed' : 'done', source.text.length)
  return facts
}

export const componentOf = (node: t.Node): t.FunctionDeclaration =>
  (node as t.ExportNamedDeclaration).declaration as t.FunctionDeclaration

/** Where in the first file the second says something else. */
export function firstChange(before: Fact[], after: Fact[]): number | undefined {
  return before.find(({ text }, index) => text !== after[index]?.text)?.offset
}
