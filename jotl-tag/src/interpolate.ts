// Strings, code spans and fences are opaque to the scanner, which leaves the placeholders in their text.
import type * as t from '@babel/types'
import type { Context } from 'babel-plugin-jotl/context'
import { at, call, container, string, textOf, walk, type Child } from 'babel-plugin-jotl/nodes'
import { HOLE } from 'babel-plugin-jotl/parser/dialect'
import type { Source } from './source'

/** Puts the values into such text: `class="tab ${kind}"` becomes a template literal, and code gets several children. */
export function interpolate(root: t.Node, source: Source, context: Context): void {
  function split(literal: t.StringLiteral): { texts: string[]; values: t.Expression[] } {
    const [first, ...rest] = literal.value.split(HOLE)
    const texts = [first]
    const values: t.Expression[] = []
    let offset = (literal.start ?? 0) - 1
    for (const text of rest) {
      const value = source.hole((offset = source.text.indexOf(HOLE, offset + 1)))
      if (value) values.push(value)
      texts.push(value ? text : texts.pop() + HOLE + text)
    }
    return { texts, values }
  }

  function inChild(child: Child): Child[] {
    if (!textOf(child)?.includes(HOLE)) return [child]
    const { texts, values } = split((child as t.JSXExpressionContainer).expression as t.StringLiteral)
    const parts = texts.flatMap((text, index) => [text && at(child, string(text)), values[index]])
    return parts.filter((part) => !!part).map(container)
  }

  function inValue(node: t.Expression): t.Expression {
    if (node.type !== 'StringLiteral' || !node.value.includes(HOLE)) return node
    const { texts, values } = split(node)
    if (values.length === 1 && texts.join('') === '') return values[0]
    const quasis = texts.map((text, index): t.TemplateElement => {
      return { type: 'TemplateElement', value: { raw: text, cooked: text }, tail: index === values.length }
    })
    const expressions = values.map((value) => call(context.helper('orEmpty'), [value]))
    return at(node, { type: 'TemplateLiteral', quasis, expressions })
  }

  walk(root, (node) => {
    if (node.type === 'JSXElement' || node.type === 'JSXFragment') node.children = node.children.flatMap(inChild)
    else if (node.type === 'JSXAttribute' && node.value?.type === 'JSXExpressionContainer')
      node.value.expression = inValue(node.value.expression as t.Expression)
    else if (node.type === 'ConditionalExpression')
      Object.assign(node, { consequent: inValue(node.consequent), alternate: inValue(node.alternate) })
    else if (node.type === 'CallExpression') node.arguments = (node.arguments as t.Expression[]).map(inValue)
    else if (node.type === 'AssignmentPattern') node.right = inValue(node.right)
  })
}
