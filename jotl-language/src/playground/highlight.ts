// Colours JOTL from the compiler's own parse, so that text is never shown as syntax, nor syntax as text.
import type * as t from '@babel/types'
import { cssLanguage } from '@codemirror/lang-css'
import { typescriptLanguage } from '@codemirror/lang-javascript'
import { RangeSetBuilder, StateField } from '@codemirror/state'
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view'
import { classHighlighter, highlightTree } from '@lezer/highlight'
import { fileNotesOf, notesOf, parseFile, Reporter, walk, type Range } from 'babel-plugin-jotl/internal'

const EMBEDDED = new Map([
  ['script', typescriptLanguage],
  ['props', typescriptLanguage],
  ['style', cssLanguage],
])

/** The class of each character. */
class Canvas {
  readonly classes: string[]

  constructor(readonly source: string) {
    this.classes = new Array<string>(source.length).fill('')
  }

  paint({ start, end }: Range, name: string): void {
    if (start != null && end != null) this.classes.fill(name, start, end)
  }
}

export const highlighting = StateField.define<DecorationSet>({
  create: (state) => decorate(state.doc.toString()),
  update: (marks, { docChanged, newDoc }) => (docChanged ? decorate(newDoc.toString()) : marks),
  provide: (field) => EditorView.decorations.from(field),
})

function decorate(source: string): DecorationSet {
  const { classes } = paint(source)
  const builder = new RangeSetBuilder<Decoration>()
  for (let start = 0, end = 1; start < classes.length; start = end++) {
    while (classes[end] === classes[start]) end++
    if (classes[start]) builder.add(start, end, Decoration.mark({ class: classes[start] }))
  }
  return builder.finish()
}

/** Whatever no node claims is JOTL's own syntax: a sigil, a keyword or a closer. */
function paint(source: string): Canvas {
  const file = parseFile(new Reporter(source, ''))
  const { comments, incomplete } = fileNotesOf(file)!
  const canvas = new Canvas(source)
  const end = incomplete ? file.program.body.reduce((last, node) => Math.max(last, node.end ?? 0), 0) : source.length
  canvas.paint({ start: 0, end }, 'tok-keyword')
  const elements: t.JSXElement[] = []
  walk(file.program, (node) => {
    if (node.type === 'JSXElement') elements.push(node)
    paintNode(node, canvas)
  })
  for (const element of elements) paintEmbedded(element, canvas)
  for (const comment of comments) canvas.paint(comment, 'tok-comment')
  return canvas
}

function paintNode(node: t.Node, canvas: Canvas): void {
  switch (node.type) {
    case 'JSXOpeningElement':
      return canvas.paint(node.name, 'tok-typeName')
    case 'JSXAttribute':
      if (canvas.source[node.start! - 1] === '.')
        canvas.paint({ start: node.start! - 1, end: node.end }, 'tok-typeName')
      else if (node.name.start != null) canvas.paint(node, 'tok-propertyName')
      return
    case 'Identifier': {
      const { sigil } = notesOf(node)
      const start = sigil && sigil !== '$' ? node.start! - 1 : node.start
      return canvas.paint({ start, end: node.end }, 'tok-variableName2')
    }
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return canvas.paint(node, 'tok-number')
    case 'TemplateElement':
      return canvas.paint(node, 'tok-string')
    case 'StringLiteral':
      if (canvas.classes[node.start!] !== 'tok-typeName') canvas.paint(node, 'tok-string')
  }
}

function paintEmbedded(element: t.JSXElement, canvas: Canvas): void {
  const { name } = element.openingElement
  const { content, form } = notesOf(element)
  const language = name.type === 'JSXNamespacedName' ? EMBEDDED.get(name.name.name) : undefined
  if (language && content) {
    canvas.paint(content, '')
    const tree = language.parser.parse(canvas.source.slice(content.start, content.end))
    highlightTree(tree, classHighlighter, (from, to, classes) => {
      canvas.paint({ start: content.start + from, end: content.start + to }, classes)
    })
    return
  }
  const marked = form === 'marker' && name.type === 'JSXIdentifier' ? `tok-${name.name}` : ''
  paintText(element, form === 'fence' ? 'tok-code' : marked, canvas)
}

/** Text is a string that fills its container, with no braces around it. */
function paintText({ children }: t.JSXElement | t.JSXFragment, name: string, canvas: Canvas): void {
  for (const child of children) {
    if (child.type !== 'JSXExpressionContainer') continue
    const { expression: value } = child
    if (value.type === 'StringLiteral' && value.start === child.start) canvas.paint(value, name)
    else if (value.type === 'ArrowFunctionExpression' && value.body.type === 'JSXFragment')
      paintText(value.body, name, canvas)
  }
}
