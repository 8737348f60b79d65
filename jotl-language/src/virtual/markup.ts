// Markup as statements: control flow stays control flow, so that its conditions narrow.
import type * as t from '@babel/types'
import {
  findAttribute,
  isComponentName,
  renderFunctionOf,
  spanOf,
  stringOf,
  tagOf,
  valueOf,
  type Child,
  type Span,
} from 'babel-plugin-jotl/internal'
import { writeAttribute, writeUse } from './attributes'
import { writeDanglingStep, writeValue } from './code'
import { isPlainName, textRangeOf, writeComponent } from './component'
import type { Generator } from './generator'
import { writeParameters } from './parameters'
import { OWN } from './writer'

export function writeChildren(children: Child[], generator: Generator): void {
  for (const child of children) {
    if (child.type === 'JSXElement') writeElement(child, generator)
    else if (child.type === 'JSXExpressionContainer') writeUse(child.expression as t.Expression, generator)
  }
}

/** `content` differs from the element's children once a slot has taken the function that `as` made of them. */
export function writeElement(node: t.JSXElement, generator: Generator, content = node.children): void {
  const tag = tagOf(node)
  if (tag === 'jotl:if') return writeIf(node, generator)
  if (tag === 'jotl:for') return writeFor(node, generator)
  if (isComponentName(tag)) return writeComponent(node, content, generator)
  if (tag === 'slot') writeSlotName(node, generator)
  const html = generator.elements.get(node.start!)?.at(-1)?.tag
  for (const attribute of node.openingElement.attributes) writeAttribute(attribute, html, generator)
  // On a plain element `as` is an error of the compiler's.
  if (content !== node.children || !renderFunctionOf(node)) writeChildren(content, generator)
}

/** Notes that the names in scope here are those of this stretch of the source. */
export function writeScope(range: Span, { out, scopes }: Generator): void {
  scopes.push({ ...range, at: out.text.length })
  out.write(';\n')
}

/** Writes a block that runs only where these conditions hold. */
export function writeGuarded(guards: string[], children: Child[], generator: Generator): void {
  generator.out.write('{\n')
  writeChildren(children, { ...generator, guards: [...generator.guards, ...guards] })
  generator.out.write('}\n')
}

function writeIf(node: t.JSXElement, generator: Generator): void {
  const { out } = generator
  const failed: string[] = []
  for (const { openingElement, children } of node.children as t.JSXElement[]) {
    const when = findAttribute(openingElement.attributes, 'when')
    if (failed.length > 0) out.write('else ')
    if (!when) return writeGuarded(failed, children, generator)
    const condition = out.capture(() => writeValue(valueOf(when), { ...generator, guards: [] }))
    out.write('if (')
    writeValue(valueOf(when), generator)
    out.write(') ')
    writeGuarded([...failed, condition], children, generator)
    failed.push(`!${condition}`)
  }
}

function writeFor(node: t.JSXElement, generator: Generator): void {
  const { out } = generator
  const { params, body } = renderFunctionOf(node)!
  const list = valueOf(findAttribute(node.openingElement.attributes, 'each')!)
  writeDanglingStep(list, generator)
  // The list stands apart, since the row may take a name that it uses.
  out.write(`{ const ${OWN}Rows = ${OWN}.rows(`)
  writeValue(list, generator)
  out.write(');\nfor (const [')
  writeParameters(params.slice(0, 2), generator)
  out.write(`] of ${OWN}Rows) {\n`)
  writeScope(spanOf(body), generator)
  writeChildren(body.children, generator)
  out.write('}}\n')
  for (const fallback of node.children.slice(1)) writeChildren((fallback as t.JSXElement).children, generator)
}

/** The prop that a `slot` shows. */
export function slotNameOf({ openingElement }: t.JSXElement): { name: string; written?: t.Node } {
  const attribute = findAttribute(openingElement.attributes, 'name')
  const name = stringOf(attribute)
  return attribute && name ? { name, written: valueOf(attribute) } : { name: 'children' }
}

function writeSlotName(node: t.JSXElement, { out, outline }: Generator): void {
  const { name, written } = slotNameOf(node)
  if (!written || !isPlainName(name)) return
  out.write('void props.')
  out.writeFor(textRangeOf(written, outline.source), name, { navigation: true, semantic: true })
  out.write(';\n')
}
