import type * as t from '@babel/types'
import { notesOf, tagOf, walk } from 'babel-plugin-jotl/internal'
import { quote } from './code'
import { isPlainName, textRangeOf } from './component'
import type { Generator } from './generator'
import { slotNameOf } from './markup'
import { directivesOf, type Section } from './outline'
import { OWN } from './writer'

export function propsTypeOf(section: Section): t.TSType | undefined {
  const [cast] = directivesOf(section, 'props')[0]?.children ?? []
  return cast && ((cast as t.JSXExpressionContainer).expression as t.TSAsExpression).typeAnnotation
}

/** Writes what `>> props` declares, and an optional prop for the content and for each slot that it leaves out. */
export function writePropsType(section: Section, { out, outline }: Generator): void {
  const [directive] = directivesOf(section, 'props')
  const declared = directive && notesOf(directive).content
  const type = propsTypeOf(section)
  const slots = new Map<string, t.Node | undefined>()
  let usesProps = false
  for (const root of [...section.directives, ...section.statements]) {
    walk(root, (node) => {
      usesProps ||= (node.type === 'Identifier' || node.type === 'JSXIdentifier') && node.name === 'props'
      if (node.type !== 'JSXElement' || tagOf(node) !== 'slot') return
      const { name, written } = slotNameOf(node)
      if (!slots.has(name)) slots.set(name, written)
    })
  }
  slots.set('children', undefined)
  for (const member of type?.type === 'TSTypeLiteral' ? type.members : []) {
    const key = 'key' in member ? member.key : undefined
    slots.delete(key?.type === 'Identifier' ? key.name : key?.type === 'StringLiteral' ? key.value : '')
  }

  out.write('{')
  if (declared) out.copy(declared)
  else if (usesProps || outline.incomplete) return out.write(' [name: string]: any }')
  // An index signature or a mapped type leaves no room for more members.
  const isOpen =
    type?.type === 'TSMappedType' || (type as t.TSTypeLiteral)?.members?.some((member) => !('key' in member))
  if (isOpen) out.write('\n} & {')
  for (const [name, written] of slots) {
    out.write('\n')
    if (written && isPlainName(name)) out.writeFor(textRangeOf(written, outline.source), name, { navigation: true })
    else out.write(isPlainName(name) ? name : quote(name))
    out.write(`?: ${OWN}.Content`)
  }
  out.write('\n}')
}
