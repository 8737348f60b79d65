// Checks that each reference names something, and with the sigil that fits it.
import type { Binding, NodePath, Scope } from '@babel/traverse'
import type * as t from '@babel/types'
import { nearest } from '../../diagnostics/nearest'
import { replaceWith } from '../../diagnostics/reporter'
import { notesOf, type FileNotes, type Span } from '../../notes'
import { scriptScopes } from './bindings'
import { isCallee, isCapitalised, isMember } from './paths'
import { stateOf, type Script, type Use } from './script'
import { functionOf, isDerivedSignal, mayBeFunction, shapeOf, shapeOfBinding } from './shapes'

/** The globals that a sigil may name. Those that read like a user's own name (`name`, `open`, `status`) are left out. */
const GLOBALS = new Set(
  (
    'Array BigInt Boolean Date Infinity Intl JSON Math NaN Number Object Promise String URL URLSearchParams undefined ' +
    'console document globalThis localStorage navigator sessionStorage window'
  ).split(' '),
)

const GLOBAL_FUNCTIONS = new Set(
  (
    'alert atob btoa clearInterval clearTimeout confirm decodeURI decodeURIComponent encodeURI encodeURIComponent ' +
    'fetch history isFinite isNaN location parseFloat parseInt print prompt scrollTo setInterval setTimeout'
  ).split(' '),
)

/** Each suggestion looks at every name in scope, so a file with thousands of faults gets only so many. */
const MOST_SUGGESTIONS = 100

export function checkSigils(script: Script): void {
  let undeclared = 0
  for (const use of [...script.reads, ...script.writes]) {
    if (use.binding) checkFit(use, use.binding, script)
    else if (mustBeDeclared(use.path.node)) reportUndeclared(use.path, undeclared++ < MOST_SUGGESTIONS, script)
  }
}

export function checkMentions(mentions: FileNotes['mentions'], script: Script): void {
  if (mentions.length === 0) return
  const [top, ...components] = scriptScopes(script)
  for (const mention of mentions) {
    const scope = components.find(({ block }) => holds(script.components.get(block)?.component.range, mention)) ?? top
    if (!functionOf(scope.getBinding(mention.name)) || isCapitalised(mention.name)) continue
    const range = { start: mention.end - mention.name.length - 1, end: mention.end }
    replaceWith(script.context.reporter.report('function-in-text', range, mention.name), range, `{@${mention.name}()}`)
  }
}

const holds = (outer: t.Node | undefined, { start }: Span): boolean =>
  (outer?.start ?? 0) <= start && start < (outer?.end ?? 0)

function mustBeDeclared(node: t.Identifier): boolean {
  const { sigil, lone } = notesOf(node)
  if (!sigil) return !!lone && !['undefined', 'NaN', 'Infinity'].includes(node.name)
  return !GLOBALS.has(node.name) && !(sigil === '@' && GLOBAL_FUNCTIONS.has(node.name))
}

/** A reference as it was typed, and where: a `$` is part of the name, and the other sigils come before it. */
function asWritten(node: t.Identifier): Span & { text: string } {
  const { sigil } = notesOf(node)
  const prefix = sigil === '&' || sigil === '@' ? sigil : ''
  return { text: prefix + node.name, start: (node.start ?? 0) - prefix.length, end: node.end ?? 0 }
}

function spellingOf(binding: Binding): string {
  const { name } = binding.identifier
  if (name.startsWith('$')) return name
  return (functionOf(binding) && !isCapitalised(name) ? '@' : '&') + name
}

function reportUndeclared({ node, scope }: NodePath<t.Identifier>, suggests: boolean, script: Script): void {
  const { sigil, inText = false } = notesOf(node)
  const { reporter } = script.context
  const written = asWritten(node)
  const twin = scope.getBinding(node.name.startsWith('$') ? node.name.slice(1) : `$${node.name}`)
  if (sigil && twin) {
    const what = sigil === '$' ? 'no name of a `~ for` or `as`, but one of a script' : 'what `~ for` or `as` binds'
    return reportSigil(node, what, spellingOf(twin), script)
  }
  const near = suggests ? nearestBinding(node.name, scope) : undefined
  if (!sigil) {
    const name = (twin ?? near)?.identifier.name
    return replaceWith(reporter.report('undeclared-in-braces', node, node.name, name), node, name)
  }
  // An import may well be a function, so a name after `@` keeps its sigil.
  const right = near && (sigil === '@' ? spellingOf(near).replace('&', '@') : spellingOf(near))
  const diagnostic = reporter.report('undeclared-name', written, written.text, right, inText)
  replaceWith(diagnostic, written, right ?? (inText ? `\\${written.text}` : undefined))
}

function nearestBinding(name: string, scope: Scope): Binding | undefined {
  const found = nearest(name, Object.keys(scope.getAllBindings()))
  return found === undefined ? undefined : scope.getBinding(found)
}

function checkFit({ path }: Use, binding: Binding, script: Script): void {
  const { node } = path
  const { sigil, inText, whole, written } = notesOf(node)
  // Solid's preset would write a constant into the page, as an inline handler.
  if (whole === 'handler' && written && sigil !== '@' && isConstantText(path))
    return void script.context.reporter.report('handler-as-text', asWritten(node), written)
  if (!sigil || (path.key === 'object' && isMember(path.parent))) return
  if (sigil === '@' && isValue(binding, script)) reportSigil(node, 'a value, not a function', `&${node.name}`, script)
  if (sigil === '&' && functionOf(binding) && !isCapitalised(node.name) && !isDerivedSignal(binding)) {
    const right = inText && !isCallee(path) ? `{@${node.name}()}` : `@${node.name}`
    reportSigil(node, 'a function, not a value', right, script)
  }
}

function isConstantText(path: NodePath): boolean {
  const { confident, value } = path.evaluate()
  return confident && (typeof value === 'string' || typeof value === 'number')
}

function isValue(binding: Binding, script: Script): boolean {
  const kind = stateOf(binding, script)?.kind
  if (kind === 'signal' || kind === 'memo' || kind === 'resource' || kind === 'store') return true
  if (binding.kind === 'param') return script.components.has(binding.scope.block)
  if (kind !== 'variable') return !script.writesTo.has(binding) && !mayBeFunction(shapeOfBinding(binding))
  const { id, init } = binding.path.node as t.VariableDeclarator
  const writes = script.writesTo.get(binding) ?? []
  if (id.type !== 'Identifier' || !init || mayBeFunction(shapeOf(init, binding.scope))) return false
  return writes.every(({ parent, scope }) => !mayBeFunction(shapeOf(parent, scope)))
}

function reportSigil(node: t.Identifier, what: string, right: string, { context }: Script): void {
  const written = asWritten(node)
  const diagnostic = context.reporter.report('wrong-sigil', written, written.text, what, right, !!notesOf(node).inText)
  replaceWith(diagnostic, written, right)
}
