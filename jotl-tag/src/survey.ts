// Checks the names in a template as it was written, and finds what each call of it has to supply.
import type * as t from '@babel/types'
import type { Context } from 'babel-plugin-jotl/context'
import type { Range } from 'babel-plugin-jotl/diagnostics/diagnostic'
import { nearest } from 'babel-plugin-jotl/diagnostics/nearest'
import { at, call, container, isComponentName, keyOf, member, nameOf, tagOf } from 'babel-plugin-jotl/nodes'
import { stringOf, valueOf, walk } from 'babel-plugin-jotl/nodes'
import { notesOf } from 'babel-plugin-jotl/notes'
import { HOLE } from 'babel-plugin-jotl/parser/dialect'
import { FLOW_COMPONENTS } from 'babel-plugin-jotl/solid'
import { holeIndex } from './source'

export interface Needs {
  /** The components and `use:` directives that the tag must define. */
  names: Map<string, Range>
  /** By index, the values that `bind` takes. */
  pairs: Map<number, Range>
}

export function survey(root: t.Node, context: Context): Needs {
  const { reporter } = context
  const needs: Needs = { names: new Map(), pairs: new Map() }
  const parameters: { name: string; scope: Range }[] = []

  function need(name: string, range: Range): void {
    if (!FLOW_COMPONENTS.has(name) && !needs.names.has(name)) needs.names.set(name, range)
  }

  function checkReference(node: t.Identifier): void {
    const { sigil, inText = false } = notesOf(node)
    if (!sigil || holeIndex(node) !== undefined) return
    if (sigil !== '$') {
      const written = { start: node.start! - 1, end: node.end }
      return void reporter.report('not-in-template', written, sigil === '&' ? 'value' : 'function')
    }
    const around = parameters.filter(({ scope }) => scope.start! <= node.start! && node.start! < scope.end!)
    const names = around.map(({ name }) => name)
    if (!names.includes(node.name))
      reporter.report('undeclared-name', node, node.name, nearest(node.name, names), inText)
  }

  function checkElement(node: t.JSXElement): void {
    const tag = tagOf(node)
    const { name, attributes } = node.openingElement
    if (tag === 'slot') reporter.report('not-in-template', name, 'slot')
    else if (isComponentName(tag)) need(tag.split('.')[0], name)
    else if (tag === 'jotl:fence' && stringOf(attributes[0] as t.JSXAttribute)?.includes(HOLE))
      reporter.report('unexpected', node, 'the name of a language', '${…}')
  }

  function checkBind(node: t.JSXAttribute): void {
    const target = valueOf(node)
    const index = holeIndex(target)
    if (index !== undefined) {
      needs.pairs.set(index, node)
      node.value = container(at(target, member(call(context.helper('cell'), [target]), 'value')))
    } else if (target.type === 'Identifier' && notesOf(target).sigil === '$') reporter.report('bind-in-template', node)
  }

  // Parents come first, so a function's parameters are known before its body.
  walk(root, (node) => {
    if (node.type === 'Identifier') checkReference(node)
    else if (node.type === 'JSXElement') checkElement(node)
    else if (node.type === 'ArrowFunctionExpression')
      for (const name of node.params.flatMap(namesIn)) parameters.push({ name, scope: node })
    else if (node.type !== 'JSXAttribute') return
    else if (keyOf(node) === 'bind') checkBind(node)
    else if (keyOf(node)!.startsWith('use:')) need(nameOf(node.name).slice('use:'.length), node.name)
  })
  return needs
}

function namesIn(pattern: t.Node): string[] {
  const names: string[] = []
  walk(pattern, (node) => {
    if (node.type === 'Identifier' && node.name[0] === '$' && !notesOf(node).sigil) names.push(node.name)
  })
  return names
}
