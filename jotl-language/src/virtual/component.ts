// The use of a component, as a call with its props.
import type * as t from '@babel/types'
import {
  findAttribute,
  keyOf,
  leavesOf,
  renderFunctionOf,
  spanOf,
  stringOf,
  tagOf,
  valueOf,
  type Attribute,
  type Child,
  type Span,
} from 'babel-plugin-jotl/internal'
import { valueIn, writeAttribute, writeHandlerValue, writeRef, writeUse } from './attributes'
import { copyEdited, editsIn, quote, writeDanglingStep, writeValue } from './code'
import type { Generator } from './generator'
import { writeChildren, writeElement, writeGuarded, writeScope } from './markup'
import { closerNameOf } from './outline'
import { writeFunctionHead } from './parameters'
import { ALL, OWN } from './writer'

type RenderFunction = NonNullable<ReturnType<typeof renderFunctionOf>>

const ANYTHING = `${OWN}.anything`

/** Attributes that say where the element goes, or that the compiler turns into another. */
const isNoProp = (name: string): boolean => name === 'slot' || name === 'key' || name === 'ref' || /^class:/.test(name)

export const isPlainName = (name: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name)

/** The text of a word or a quoted string. */
export function textRangeOf(node: t.Node, source: string): Span {
  const quotes = Number(`"'`.includes(source[node.start!]))
  return { start: node.start! + quotes, end: node.end! - quotes }
}

export function writeComponent(node: t.JSXElement, content: Child[], generator: Generator): void {
  const { out, names, outline } = generator
  const { name, attributes } = node.openingElement
  const builtIn = names?.uses.get(name.start!)?.role === 'built-in' ? tagOf(node) : undefined
  const render = content === node.children ? renderFunctionOf(node) : undefined
  const children = render?.body.children ?? content
  const slots = slotsIn(children)
  const filled = new Set([...slots.values()].flatMap((slot) => slot.children))
  const rest = children.filter((child) => !filled.has(child) && leavesOf(child).length > 0)
  // `Dynamic` may well give an element, and then has no type of props.
  const props = attributes.filter((each) => !isNoProp(keyOf(each) ?? '') && builtIn !== 'Dynamic')
  const writeName = (): void => copyEdited(generator, spanOf(name), editsIn(name, generator))

  out.write('void ')
  out.blame(spanOf(name), () => {
    out.write(builtIn === 'Dynamic' ? `${OWN}.component<any>(` : `${OWN}.component(`)
    writeName()
    out.write(')')
  })
  out.write('(')
  generator.props.set(node.start!, out.text.length)
  out.blame(spanOf(name), () => {
    out.write('{\n')
    for (const attribute of props) writeProp(attribute, generator)
    for (const [slot, { range, children }] of slots) {
      writeEntry(slot, range, generator, () => writeSlot(children[0] as t.JSXElement, generator))
    }
    if (render || rest.length > 0) {
      out.blame(spanOf(name), 'children')
      out.write(': ')
      if (render) writeRenderFunction(render, generator, () => writeChildren(rest, generator))
      else out.write(ANYTHING)
      out.write(',\n')
    }
    if (findAttribute(attributes, 'ref')) out.write(`...{ ref: ${ANYTHING} },\n`)
    if (attributes.some((each) => keyOf(each)?.startsWith('class:'))) out.write('...{ class: "" },\n')
    out.write('}')
  })
  out.write(');\n')

  writeDanglingStep(name as unknown as t.Expression, generator)
  const closer = closerNameOf(node, outline.source)
  if (closer && !builtIn) {
    out.write('void ')
    out.copy(closer, { navigation: true, semantic: true })
    out.write(';\n')
  }
  for (const attribute of attributes) {
    if (props.includes(attribute)) writeDanglingStep(valueIn(attribute), generator)
    else if (keyOf(attribute) === 'ref') writeRef(valueIn(attribute), 'any', generator)
    else if (builtIn === 'Dynamic') writeAttribute(attribute, undefined, generator)
    else writeUse(valueIn(attribute), generator)
  }
  const isPlain = (child: Child): boolean => !slotFunctionOf(child as t.JSXElement)
  writeChildren([...filled].filter(isPlain), generator)
  if (render) return
  const when = builtIn === 'Show' || builtIn === 'Match' ? findAttribute(attributes, 'when') : undefined
  if (!when) return writeChildren(rest, generator)
  const condition = out.capture(() => writeValue(valueOf(when), generator))
  out.write(`if (${condition}) `)
  writeGuarded([condition], rest, generator)
}

/** The children that fill each slot, and where its name is first written. */
function slotsIn(children: Child[]): Map<string, { range: t.Node; children: Child[] }> {
  const slots: ReturnType<typeof slotsIn> = new Map()
  for (const child of children) {
    const [leaf] = leavesOf(child)
    const attribute = leaf?.type === 'JSXElement' ? findAttribute(leaf.openingElement.attributes, 'slot') : undefined
    const name = stringOf(attribute)
    if (!attribute || !name) continue
    if (!slots.has(name)) slots.set(name, { range: valueOf(attribute), children: [] })
    slots.get(name)!.children.push(child)
  }
  return slots
}

const slotFunctionOf = (node: t.JSXElement): RenderFunction | undefined =>
  tagOf(node) === 'jotl:for' ? undefined : renderFunctionOf(node)

function writeSlot(node: t.JSXElement, generator: Generator): void {
  const render = slotFunctionOf(node)
  if (!render) return generator.out.write(ANYTHING)
  // The names are in scope in the element's own attributes too.
  const body = { ...render.body, start: node.start }
  writeRenderFunction({ ...render, body }, generator, () => writeElement(node, generator, render.body.children))
}

function writeRenderFunction({ params, body }: RenderFunction, generator: Generator, writeBody: () => void): void {
  const { out } = generator
  out.blame(spanOf(params[0] ?? body), () => {
    writeFunctionHead(params, generator)
    writeScope(spanOf(body), generator)
    writeBody()
    out.write('}')
  })
}

function writeProp(node: Attribute, generator: Generator): void {
  const { out } = generator
  const value = valueIn(node)
  if (node.type === 'JSXSpreadAttribute') {
    out.blame(spanOf(node), () => {
      out.write('...')
      writeValue(value, generator)
    })
    return out.write(',\n')
  }
  const name = keyOf(node)!
  writeEntry(name, node.name, generator, () =>
    name.startsWith('on_') ? writeHandlerValue(value, 'any', generator) : writeValue(value, generator),
  )
}

/** As in JSX, a name such as `data-id` need not be declared. In a spread, TypeScript lets it pass. */
function writeEntry(name: string, written: t.Node, generator: Generator, writeIt: () => void): void {
  const { out, outline } = generator
  const range = textRangeOf(written, outline.source)
  if (isPlainName(name)) out.writeFor(range, name, { ...ALL, completion: false })
  else {
    out.write('...{ ')
    out.blame(range, quote(name))
  }
  out.write(': ')
  writeIt()
  out.write(isPlainName(name) ? ',\n' : ' },\n')
}
