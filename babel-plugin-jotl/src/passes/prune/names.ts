// Pruning goes by name, not by binding. Two things of one name count as one, which can only keep more in the script.
import { getBindingIdentifiers } from '@babel/types'
import type * as t from '@babel/types'
import { isComponentName, keyOf, nameOf, walk } from '../../nodes'
import { notesOf } from '../../notes'

/** Stands among the names for a handler, a ref, a directive or a spread: whatever attaches something to an element. */
export const ATTACHES = '<attaches>'

/** The names that code mentions. A step from `props` counts as one name, `props.title`. */
export function namesIn(root: t.Node, names = new Set<string>()): Set<string> {
  const labels = new Set<t.Node>()
  walk(root, (node) => {
    switch (node.type) {
      case 'Identifier':
        if (!labels.has(node)) names.add(node.name)
        break
      case 'MemberExpression':
      case 'OptionalMemberExpression': {
        const prop = propRead(node)
        if (prop !== undefined) names.add(`props.${prop}`)
        if (prop !== undefined) labels.add(node.object)
        if (!node.computed) labels.add(node.property)
        break
      }
      case 'ObjectProperty':
      case 'ObjectMethod':
        if (!node.computed && (node.type === 'ObjectMethod' || node.key !== node.value)) labels.add(node.key)
        break
      case 'JSXOpeningElement': {
        const tag = nameOf(node.name)
        if (isComponentName(tag)) names.add(tag.startsWith('props.') ? tag.split('.', 2).join('.') : tag.split('.')[0])
        for (const attribute of node.attributes) {
          const key = keyOf(attribute)
          if (key?.startsWith('use:')) names.add(key.slice('use:'.length))
          const onElement = !isComponentName(tag) || tag.startsWith('Dynamic')
          if (onElement && attaches(attribute, key)) names.add(ATTACHES)
        }
      }
    }
  })
  return names
}

function attaches(attribute: t.Node, key: string | undefined): boolean {
  if (key === undefined) return true
  return /^(?:on|ref$|use:|prop:)/.test(key) && !notesOf(attribute).mirrors
}

/** The prop that `props.name` reads. */
export function propRead(node: t.Node): string | undefined {
  if (node.type !== 'MemberExpression' && node.type !== 'OptionalMemberExpression') return undefined
  const { object, property, computed } = node
  if (object.type !== 'Identifier' || object.name !== 'props') return undefined
  if (computed) return property.type === 'StringLiteral' ? property.value : undefined
  return (property as t.Identifier).name
}

export const withoutExport = (node: t.Statement): t.Statement =>
  (node.type === 'ExportNamedDeclaration' && node.declaration) || node

/** The names that a statement declares. */
export function declaredBy(statement: t.Statement): string[] {
  const node = withoutExport(statement)
  if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') return [node.id!.name]
  return node.type === 'VariableDeclaration' || node.type === 'ImportDeclaration'
    ? Object.keys(getBindingIdentifiers(node))
    : []
}

export function mentionsAny(names: Set<string>, others: ReadonlySet<string>): boolean {
  for (const name of names) if (others.has(name)) return true
  return false
}
