// The forms of element: block, void, item, inline and link.
import type * as t from '@babel/types'
import { isFlow, notesOf, renderFunctionOf, spanOf, tagOf, VERBATIM_TAGS } from 'babel-plugin-jotl/internal'
import type { Doc } from 'prettier'
import { printAttributes } from './attributes'
import { ITEM_INDENT, printBody, printPieces, underItem } from './body'
import { isIgnored } from './comments'
import { enter, indented, type Context } from './context'
import { asTyped, flat, widthOf } from './docs'
import { printParameters } from './expressions'
import { printFlow } from './flow'
import { piecesOf, type Child, type Word } from './pieces'
import { printFence, printVerbatim } from './preformatted'
import { slice, trim } from './source'

/** Whatever starts a line of its own. */
export function printBlock(outer: Context, node: t.JSXElement): Doc {
  const { source } = outer
  const { form, content } = notesOf(node)
  if (form === 'fence') return printFence(outer, node)
  const context = isIgnored(source, node.start!) ? undefined : enter(outer, spanOf(node))
  if (!context) return asTyped(source, trim(source, spanOf(node)))
  if (isFlow(node)) return printFlow(context, node)
  if (form === 'item') return printItem(context, node)
  if (form === 'void') return ['!> ', printOpener(context, node)]

  const name = source.text.slice(content!.end + 1, node.end!).trim()
  const body = VERBATIM_TAGS.has(tagOf(node))
    ? printVerbatim(context, content!)
    : printBody(context, childrenOf(node), content!, true)
  return ['> ', printOpener(context, node), body, name ? `< ${name}` : '<']
}

const childrenOf = (node: t.JSXElement): Child[] => renderFunctionOf(node)?.body.children ?? node.children

/** `tag.variant [attributes] as $name:` */
function printOpener(context: Context, node: t.JSXElement): Doc {
  const { text } = context.source
  const { name, attributes } = node.openingElement
  let end = name.end!
  let variants = 0
  while (text[end] === '.' && attributes[variants]?.start === end + 1) end = attributes[variants++].end!
  const bracket = printAttributes(context, end, attributes.slice(variants))
  const parameters = renderFunctionOf(node)?.params
  const { content } = notesOf(node)
  return [
    text.slice(name.start!, end),
    // Text may touch a void element, and then the brackets are what ends its name.
    bracket && (!bracket.isEmpty || /\S/.test(content ? '' : (text[bracket.end] ?? ''))) ? [' ', bracket.doc] : '',
    parameters ? [' as ', printParameters(context, parameters)] : '',
    content && text[content.start - 1] === ':' ? ':' : '',
  ]
}

function printItem(context: Context, node: t.JSXElement): Doc {
  const { attributes } = node.openingElement
  const inside = indented(context, ITEM_INDENT)
  const bracket = attributes.length > 0 ? printAttributes(inside, node.start! + 1, attributes)!.doc : undefined
  const pieces = piecesOf(inside, node.children, notesOf(node).content!)
  const width = bracket ? widthOf(bracket) + 1 : 0
  const fits = inside.column + width <= context.options.printWidth
  const text = pieces.length > 0 ? [' ', printPieces(inside, pieces, fits ? width : '] '.length)] : ''
  return ['-', underItem(context, [bracket ? [' ', bracket] : '', text])]
}

/** An inline element or a link. It is one word to the text around it, and breaks only if its attributes must. */
export function printInline(context: Context, node: t.JSXElement): Doc {
  const { source } = context
  const { form, content } = notesOf(node)
  const oneLine = (doc: Doc): Doc => flat(doc) ?? doc
  if (form === 'link') {
    const bracket = printAttributes(context, content!.end + 1, node.openingElement.attributes)!
    return [slice(source, { start: node.start!, end: content!.end + 1 }), oneLine(bracket.doc)]
  }
  const words = piecesOf(context, childrenOf(node), content!) as Word[]
  const text = words.map(({ before, doc }, index) => [index > 0 && before === 'none' ? '' : ' ', doc])
  return ['/> ', oneLine(printOpener(context, node)), oneLine(text), ' </']
}
