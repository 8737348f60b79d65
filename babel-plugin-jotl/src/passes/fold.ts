// Markup in which nothing can change becomes one HTML string, so that Solid's preset never sees it.
import type * as t from '@babel/types'
import type { Context } from '../context'
import type { Component } from '../module'
import { at, call, container, isComponentName, string, tagOf, textOf, type Child } from '../nodes'
import { notesOf } from '../notes'
import { elementHtml, escapeText, staticHtml } from './static-html'

/**
 * The fewest elements worth a string of their own. Below it Solid's template is as quick to compile, and quicker to
 * run. What a loop repeats is cloned with its row, and a server writes a key and two markers for each string on every
 * request, so those take many more.
 */
const FEWEST = { once: 2, served: 32, repeated: 32 }

/** A document this small compiles in no time, and may be a row of somebody's loop. */
const SMALL_DOCUMENT = 32

interface Folded {
  html: string
  elements: number
}

export function fold(component: Component, context: Context): void {
  const { generate, hydratable, fold: policy } = context.settings
  if (generate === 'universal' || policy === 'never') return
  const always = policy === 'always'
  if (!always && !hasElements(component.markup, SMALL_DOCUMENT)) return
  const folder = new Folder(context, always ? 1 : FEWEST.repeated)
  const fewest = always ? 1 : hydratable || generate === 'ssr' ? FEWEST.served : FEWEST.once
  component.markup = folder.foldRuns(
    component.markup,
    component.markup.map((child) => folder.visit(child, fewest)),
    fewest,
  )
}

function hasElements(children: Child[], count: number): boolean {
  const queue = children.slice(0, count * 2)
  for (let index = 0; index < queue.length && count > 0; index++) {
    const child = queue[index]
    if (child.type !== 'JSXElement') continue
    count--
    queue.push(...child.children.slice(0, SMALL_DOCUMENT * 2))
  }
  return count <= 0
}

class Folder {
  constructor(
    private readonly context: Context,
    private readonly fewestRepeated: number,
  ) {}

  /** The node's HTML if it is static. Otherwise folds what it can inside the node. */
  visit(node: t.Node, fewest: number): Folded | undefined {
    if (node.type === 'JSXExpressionContainer') {
      const text = textOf(node)
      if (text !== undefined) return { html: escapeText(text), elements: 0 }
      this.visit(node.expression, fewest)
    } else if (node.type === 'ArrowFunctionExpression' && notesOf(node).renders) {
      this.visit(node.body, this.fewestRepeated)
    } else if (node.type === 'JSXElement' && notesOf(node).foreign) {
      // A string is parsed as HTML, so SVG and MathML fold only whole, with their root.
      const html = notesOf(node).foreign === 'root' ? staticHtml([node]) : undefined
      if (html !== undefined) return { html, elements: 1 + node.children.length }
    } else if (node.type === 'JSXElement' && tagOf(node) === 'template') {
      // Nodes inserted into a `template` would miss its `content`, so it too folds only whole.
      const html = staticHtml([node])
      if (html !== undefined) return { html, elements: 1 + node.children.length }
    } else if (node.type === 'JSXElement' || node.type === 'JSXFragment') return this.visitParent(node, fewest)
    return undefined
  }

  private visitParent(node: t.JSXElement | t.JSXFragment, fewest: number): Folded | undefined {
    const parts = node.children.map((child) => this.visit(child, fewest))
    const isNative = node.type === 'JSXElement' && !isComponentName(tagOf(node))
    if (node.type === 'JSXElement') {
      const content = join(parts)
      const html = elementHtml(node, content?.html)
      if (html !== undefined) return { html, elements: content!.elements + 1 }
      if (!isNative) {
        for (const prop of node.openingElement.attributes) {
          if (prop.type === 'JSXAttribute' && prop.value) this.visit(prop.value, fewest)
        }
      }
    }
    node.children = this.foldRuns(node.children, parts, fewest, isNative)
    return undefined
  }

  /** Puts `staticMarkup("…")` in place of each long enough run of static siblings from element to element. */
  foldRuns(children: Child[], parts: (Folded | undefined)[], fewest: number, inElement = false): Child[] {
    const result: Child[] = []
    for (let start = 0; start < children.length;) {
      let end = start + 1
      if (parts[start]?.elements) {
        for (let index = end; parts[index]; index++) if (parts[index]!.elements) end = index + 1
      }
      const run = join(parts.slice(start, end))
      if (run && run.elements >= fewest) {
        const range = { start: children[start].start, end: children[end - 1].end }
        const markup = at(range, call(this.context.helper('staticMarkup'), [string(run.html)]))
        // This spares an effect. A component's content has to stay a getter, since it may never be shown.
        if (inElement) markOnce(markup)
        result.push(container(markup))
      } else for (let index = start; index < end; index++) result.push(children[index])
      start = end
    }
    return result
  }
}

function markOnce(node: t.Expression & { _compact?: boolean }): void {
  node.leadingComments = [{ type: 'CommentBlock', value: '@once' }]
  // Otherwise Babel builds an indent as long as the line so far for each comment, and a document is one line.
  node._compact = true
}

function join(parts: (Folded | undefined)[]): Folded | undefined {
  const whole = { html: '', elements: 0 }
  for (const part of parts) {
    if (!part) return undefined
    whole.html += part.html
    whole.elements += part.elements
  }
  return whole
}
