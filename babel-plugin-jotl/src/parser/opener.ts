import type * as t from '@babel/types'
import { around, at, attribute, opening, string, type Attribute, type Child, type ElementName } from '../nodes'
import { note, type Notes } from '../notes'
import { isKnownTag, sharedName } from '../vocabulary'
import { readAttributes } from './attributes'
import { isNamePart, isNameStart, nameEnd } from './characters'
import { readParameters } from './parameters'
import type { Scanner } from './scanner'

/** `tag.variant [attributes] as $name`: what follows the sigil in each form of element. */
export interface Opener {
  tag: string
  node: t.JSXOpeningElement
  parameters?: t.FunctionParameter[]
}

/** Reads an opener, whose sigil is `sigilLength` long. Variants become `jotl:variant` attributes. */
export function readOpener(scanner: Scanner, sigilLength: number): Opener {
  const start = scanner.position
  scanner.position = scanner.reportPastedSpace(start + sigilLength)
  const attributes: Attribute[] = []
  const [tag, name] = readName(scanner, attributes)
  readAttributes(scanner, attributes)
  const node = at(scanner.since(start), opening(name, attributes))
  const as = scanner.afterGap(scanner.position)
  const first = scanner.source.startsWith('as', as) ? scanner.afterGap(as + 2) : 0
  if (first <= as + 2 || !'${['.includes(scanner.source[first])) return { tag, node }
  scanner.reportPastedSpace(scanner.position)
  scanner.position = scanner.reportPastedSpace(as + 2)
  return { tag, node, parameters: readParameters(scanner) }
}

function readName(scanner: Scanner, attributes: Attribute[]): [tag: string, name: ElementName] {
  const component = scanner.hole()
  if (component) {
    attributes.push(attribute('component', component))
    return ['Dynamic', at(component, { type: 'JSXIdentifier', name: 'Dynamic' })]
  }
  const first = readSegment(scanner)
  if (scanner.character !== '.') return [first.name, first]
  const rest: t.JSXIdentifier[] = []
  while (scanner.character === '.' && isNamePart(scanner.source, scanner.position + 1)) {
    scanner.position++
    scanner.checkDepth(rest.push(readSegment(scanner)), first)
  }
  if (!isMemberPath(first.name, rest.at(-1)?.name ?? '')) {
    for (const variant of rest)
      attributes.push(at(variant, attribute('jotl:variant', at(variant, string(variant.name)))))
    return [first.name, first]
  }
  let name: t.JSXIdentifier | t.JSXMemberExpression = first
  for (const property of rest) {
    if (!isNameStart(scanner.source, property.start!)) {
      scanner.reporter.report('unexpected', property, 'the name of a component, which takes no variants', property.name)
    }
    name = { type: 'JSXMemberExpression', object: name, property, start: first.start, end: property.end }
  }
  return [scanner.source.slice(first.start!, scanner.position), name]
}

function readSegment(scanner: Scanner): t.JSXIdentifier {
  const start = scanner.position
  const end = nameEnd(scanner.source, start, '-')
  return { type: 'JSXIdentifier', name: sharedName(scanner.take(end)), start, end }
}

const isCapitalised = (name: string): boolean => name !== '' && name[0] !== name[0].toLowerCase()

/** `Theme.Provider`, `ui.Button` and `props.icon` are components, while `button.primary` has a variant. */
function isMemberPath(first: string, last: string): boolean {
  if (isCapitalised(first) || first === 'props') return true
  return isCapitalised(last) && !first.includes('-') && !isKnownTag(first)
}

/** The element that an opener, its children and the scanner's place make. */
export function finishElement(scanner: Scanner, opener: Opener, children: Child[], notes: Notes): t.JSXElement {
  const node = note(around(opener.node, children), notes)
  node.end = scanner.position
  return node
}
