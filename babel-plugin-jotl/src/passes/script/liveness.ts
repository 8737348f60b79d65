// Finds what can change after the first render. A page with none of it needs no script.
import type { NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import { isComponentName, keyOf, nameOf, valueOf } from '../../nodes'
import { notesOf } from '../../notes'
import { FLOW_COMPONENTS } from '../../solid'
import type { ComponentSummary, ModuleSummary } from '../../summary'
import { scriptScopes } from './bindings'
import { rootOfTag } from './component-names'
import { componentsUsed } from './components-used'
import { helperAt, isSolid } from './helpers'
import { changesTo, isInFunction } from './mutation'
import { above, importOf, stepAfter, topStatementOf } from './paths'
import { stateOf, type Script, type Use } from './script'
import { functionOf } from './shapes'
import { isHandlerName, isHandlerProperty, isOpaque } from './spreads'

/** What Solid exports that cannot change anything by itself. */
const INERT = new Set([
  ...[...FLOW_COMPONENTS].filter((name) => name !== 'Portal'),
  ...'batch children createContext createMemo createUniqueId isServer mergeProps onCleanup'.split(' '),
  ...'splitProps untrack useContext'.split(' '),
])

export function summarise(script: Script): ModuleSummary {
  const top: ComponentSummary = { live: script.program.node.body.some(runsForItsEffects), uses: [] }
  const byFunction = new Map<t.Node | null | undefined, ComponentSummary>()
  for (const declaration of script.components.keys()) byFunction.set(declaration, { live: false, uses: [] })
  const ownerOf = (path: NodePath): ComponentSummary =>
    byFunction.get((topStatementOf(path) as t.ExportNamedDeclaration).declaration) ?? top

  for (const path of livePlaces(script)) ownerOf(path).live = true
  for (const [path, source] of componentsUsed(script)) ownerOf(path).uses.push(source)

  const components = new Map<string, ComponentSummary>()
  for (const [declaration, { component }] of script.components) {
    const { live, uses } = byFunction.get(declaration)!
    // Any component may render what the top-level script mentions.
    const distinct = new Map([...uses, ...top.uses].map((source) => [`${source.name} ${source.from}`, source]))
    components.set(component.id.name, { live, uses: [...distinct.values()] })
  }
  return { live: top.live, components }
}

/** `import './widget.js'` may define a custom element, or do anything else. */
function runsForItsEffects(node: t.Statement): boolean {
  return node.type === 'ImportDeclaration' && node.specifiers.length === 0 && !/\.(css|jot)$/i.test(node.source.value)
}

function* livePlaces(script: Script): Generator<NodePath> {
  for (const use of script.reads) if (isLiveRead(use, script)) yield use.path
  for (const { path, binding } of script.writes) if (stateOf(binding, script) && isInFunction(path, script)) yield path
  for (const [binding, { kind, deep }] of script.states) {
    if (deep || kind === 'object' || kind === 'store') yield* changesTo(binding, script).later
  }
  for (const scope of scriptScopes(script)) {
    const props = scope.getOwnBinding('props')
    if (props) yield* changesTo(props, script).later
  }
  const hasHandlerObject = script.properties.some((property) => isHandlerProperty(property, script))
  for (const path of script.tags) {
    const isLive = (node: t.JSXAttribute | t.JSXSpreadAttribute): boolean =>
      node.type === 'JSXAttribute'
        ? isLiveAttribute(node, path.node)
        : hasHandlerObject || isOpaque(node.argument, path, script)
    if (path.node.attributes.some(isLive) || isLiveTag(path)) yield path
  }
}

function isLiveRead({ path, binding }: Use, script: Script): boolean {
  const helper = helperAt(path, script)
  if (helper === 'signal' || helper === 'resource') return !!pairFrom(path) && !leavesSetter(path)
  // A store with no name of its own cannot be followed.
  if (helper === 'store') return above(path).parent.type !== 'VariableDeclarator'
  if (helper) return helper === 'effect' || helper === 'on_mount'
  if (!binding) return path.node.name === 'window' || path.node.name === 'document'
  if (stateOf(binding, script)?.kind === 'resource') return stepAfter(path) === 'refetch'
  const source = importOf(binding)
  if (!source) return false
  const name = source.name === '*' ? (stepAfter(path) ?? '') : source.name
  if (!isSolid(source.from)) return !source.from.startsWith('.') && /^(create|use)[A-Z]/.test(name)
  return /^create(Signal|Store|Resource)$/.test(name) ? !leavesSetter(path) : !INERT.has(name)
}

/** The pattern that takes a call's result, as in `const [value, setValue] = createSignal()`. */
function pairFrom(callee: NodePath): t.ArrayPattern | undefined {
  const { parent } = above(callee)
  return parent.type === 'VariableDeclarator' && parent.id.type === 'ArrayPattern' ? parent.id : undefined
}

const leavesSetter = (callee: NodePath): boolean => pairFrom(callee)?.elements.length === 1

function isLiveAttribute(node: t.JSXAttribute, tag: t.JSXOpeningElement): boolean {
  const name = keyOf(node) ?? ''
  if (isHandlerName(name)) return !notesOf(node).mirrors
  return name.startsWith('on') && !isComponentName(nameOf(tag.name)) && valueOf(node).type !== 'StringLiteral'
}

/** A portal, or a component that is neither traced nor written in this file. */
function isLiveTag(path: NodePath<t.JSXOpeningElement>): boolean {
  const root = rootOfTag(path.node)
  if (!root) return false
  const tag = nameOf(path.node.name)
  const binding = path.scope.getBinding(root.name)
  if (!binding) return root.name === 'props' || /^Portal\d*$/.test(tag)
  if (tag.endsWith('.Provider')) return false
  const source = importOf(binding)
  if (!source) return tag !== root.name || !functionOf(binding)
  if (isSolid(source.from)) return !INERT.has(source.name)
  return tag.split('.').length !== (source.name === '*' ? 2 : 1)
}
