// Calls and tags that would compile, and then fail or do nothing in the browser.
import type { NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import { nearest } from '../../diagnostics/nearest'
import { replaceWith } from '../../diagnostics/reporter'
import { findAttribute, keyOf, nameOf, textOf, type Attribute } from '../../nodes'
import { notesOf } from '../../notes'
import { isProps } from './bindings'
import { helperAt } from './helpers'
import { above, keyName } from './paths'
import type { Script } from './script'
import { shapeOf } from './shapes'

const WATCHER_OPTIONS = ['defer', 'once', 'atMost', 'debounce', 'throttle', 'whenever']

/** The prop that a flow component cannot do without. */
const REQUIRED_PROPS: Record<string, string> = {
  Dynamic: 'component',
  For: 'each',
  Index: 'each',
  IndexRange: 'to',
  Match: 'when',
  Range: 'to',
  Repeat: 'times',
  Show: 'when',
}

export function checkMisuse(script: Script): void {
  for (const path of script.tags) {
    checkFlowComponent(path, script)
    for (const attribute of path.node.attributes) checkDirective(attribute, path, script)
  }
  for (const { path } of script.reads) {
    if (path.key === 'callee') checkHelperCall(path, script)
    else if (path.key === 'object') checkBoundProp(path, script)
  }
}

function checkFlowComponent({ node, parent, scope }: NodePath<t.JSXOpeningElement>, { context }: Script): void {
  const name = nameOf(node.name)
  if (!Object.hasOwn(REQUIRED_PROPS, name) || scope.getBinding(name)) return
  const spreads = node.attributes.some(({ type }) => type === 'JSXSpreadAttribute')
  if (!spreads && !findAttribute(node.attributes, REQUIRED_PROPS[name]))
    context.reporter.report('missing-prop', node.name, name, REQUIRED_PROPS[name])
  const { children } = parent as t.JSXElement
  const isMarkup = children.length > 1 || children[0]?.type === 'JSXElement' || textOf(children[0]) !== undefined
  if (isMarkup && REQUIRED_PROPS[name] === 'each') context.reporter.report('missing-as', node.name, name)
}

function checkDirective(attribute: Attribute, tag: NodePath, script: Script): void {
  const key = keyOf(attribute)
  if (!key?.startsWith('use:')) return
  const name = key.slice('use:'.length)
  if (tag.scope.getBinding(name) || script.context.isHelper(name)) return
  const near = nearest(name, Object.keys(tag.scope.getAllBindings()))
  script.context.reporter.report('undeclared-name', attribute, name, near, false)
}

function checkHelperCall(path: NodePath<t.Identifier>, script: Script): void {
  const helper = helperAt(path, script)
  if (!helper || path.parent.type !== 'CallExpression') return
  const { reporter } = script.context
  const [first, second, third] = path.parent.arguments
  if (helper === 'store' && (!first || shapeOf(first, path.scope) === 'primitive'))
    reporter.report('store-without-object', first ?? path.node)
  if (helper !== 'effect') return
  if (second?.type !== 'ObjectExpression') return checkWatcherOptions(third, script)
  const names = second.properties.map((property) => (property.type === 'SpreadElement' ? '' : keyName(property)))
  const option = names.find((name) => WATCHER_OPTIONS.includes(name ?? ''))
  if (option) reporter.report('watcher-without-source', second, option)
}

function checkWatcherOptions(options: t.Node | undefined, { context }: Script): void {
  if (options?.type !== 'ObjectExpression') return
  for (const property of options.properties) {
    if (property.type === 'SpreadElement') continue
    const name = keyName(property)
    if (name === undefined || WATCHER_OPTIONS.includes(name)) continue
    const near = nearest(name, WATCHER_OPTIONS)
    const diagnostic = context.reporter.report('unknown-watcher-option', property.key, name, near, WATCHER_OPTIONS)
    replaceWith(diagnostic, property.key, near)
  }
}

function checkBoundProp(path: NodePath<t.Identifier>, script: Script): void {
  const step = above(path)
  if (step.key !== 'left' || !notesOf(step.parent).binds || !isProps(path.node, path.scope, script)) return
  const { start, end } = step.node
  const { reporter } = script.context
  reporter.report('read-only-bind', step.node, 'bind', reporter.source.slice(start!, end!), 'prop')
}
