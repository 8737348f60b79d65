// Resolves the name of each component in markup.
import type { NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import type { Context } from '../../context'
import { nearest } from '../../diagnostics/nearest'
import { replaceWith } from '../../diagnostics/reporter'
import { at, attribute, call, identifier, isComponentName, jsxName, member, nameOf } from '../../nodes'
import { notesOf } from '../../notes'
import { FLOW_COMPONENTS } from '../../solid'
import { isCapitalised } from './paths'
import { isAccessor, isHiddenAccessor, stateOf, type Edit, type Script } from './script'

type Name = t.JSXIdentifier | t.JSXMemberExpression

/** The name that a component's tag starts with: `Theme` in `Theme.Provider`. An element has none. */
export function rootOfTag({ name }: t.JSXOpeningElement): t.JSXIdentifier | undefined {
  if (name.type === 'JSXNamespacedName' || !isComponentName(nameOf(name))) return undefined
  while (name.type === 'JSXMemberExpression') name = name.object
  return name
}

export function planComponentNames(script: Script): Edit[] {
  const { context } = script
  const suggestions = new Map<string, string | undefined>()
  return script.tags.flatMap((path) => {
    const root = rootOfTag(path.node)
    if (!root || root.name === 'this') return []
    const element = path.parent as t.JSXElement
    const binding = path.scope.getBinding(root.name)
    if (binding) {
      const state = stateOf(binding, script)
      const changes = isAccessor(state) || isHiddenAccessor(state) || notesOf(binding.path.node).receives === 'accessor'
      return changes ? () => makeDynamic(element, context) : []
    }
    if (FLOW_COMPONENTS.has(root.name)) return () => renameTag(element, context.helper(root.name).name)
    if (context.isHelper(root.name) || root.name === 'props') return []
    if (!suggestions.has(root.name)) suggestions.set(root.name, nearestComponent(root.name, path))
    const near = suggestions.get(root.name)
    const range = typeof root.start === 'number' ? root : element
    replaceWith(context.reporter.report('unknown-component', range, root.name, near), root, near)
    return []
  })
}

function nearestComponent(name: string, { scope }: NodePath): string | undefined {
  const declared = Object.keys(scope.getAllBindings()).filter((other) => isCapitalised(other) === isCapitalised(name))
  return nearest(name, [...declared, ...FLOW_COMPONENTS])
}

function renameTag({ openingElement, closingElement }: t.JSXElement, name: string): void {
  for (const tag of [openingElement, closingElement]) if (tag) tag.name = at(tag.name, jsxName(name))
}

/** A component whose name is an accessor is shown through `Dynamic`, which follows it. */
export function makeDynamic(element: t.JSXElement, context: Context): void {
  const { name, attributes } = element.openingElement
  attributes.push(attribute('component', readName(name as Name)))
  renameTag(element, context.helper('Dynamic').name)
}

function readName(name: Name): t.Expression {
  if (name.type === 'JSXMemberExpression') return at(name, member(readName(name.object), name.property.name))
  return at(name, call(at(name, identifier(name.name)), []))
}
