// Tells the type checker what the compiler makes of each name, by running the passes that decide it.
import type { Binding, NodePath } from '@babel/traverse'
import type * as t from '@babel/types'
import type { Span } from '../../notes'
import { notesOf } from '../../notes'
import type { Draft } from '../../pipeline'
import { FLOW_COMPONENTS } from '../../solid'
import { assemble } from '../assemble'
import { findState, scriptScopes } from './bindings'
import { rootOfTag } from './component-names'
import { HELPERS, helperNamed } from './helpers'
import { above, current, isCall, isMember } from './paths'
import { planReads } from './reads'
import { isAccessor, stateOf, type Script, type Use } from './script'
import { survey } from './survey'
import { removeTypeScript } from './typescript'

export interface NameUse extends Span {
  /**
   * - `state`: the value of a signal, memo or resource is read or written.
   * - `row`: a loop's `$` name, which is a value whether it is called or not.
   * - `unwrapped`: it gives its result if it is an accessor. A `local` one is declared inside the expression.
   * - `status`: the same, unless it is a resource.
   * - `built-in`: a component that needs no import.
   */
  role: 'state' | 'row' | 'unwrapped' | 'local' | 'status' | 'built-in'
  /** Where the `()` after it ends, if the call is written out. */
  callEnd?: number
  /** Whether it is also the key, as in `{ count }`. */
  shorthand?: boolean
}

/** A `let` that is `exported` and assigned is an accessor to its importers. */
export type Declared = 'signal' | 'memo' | 'resource' | 'exported'

export interface Names {
  /** These three go by the name's offset. */
  uses: Map<number, NameUse>
  declarations: Map<number, Declared>
  written: Set<number>
  /** Each name that means a helper, and the specifier if it is imported. */
  helpers: { name: string; helper: string; specifier?: Span }[]
}

/** Takes over the draft. Gives nothing if the file has no scopes, because a name is declared twice. */
export function describeNames({ file, module, context }: Draft): Names | undefined {
  const functions = assemble(file.program, module)
  removeTypeScript(file, functions, context)
  const script = survey(file, functions, context)
  if (!script) return undefined
  findState(script)
  const names: Names = {
    uses: new Map(),
    declarations: declarationsOf(script),
    written: new Set(script.writes.map(({ path }) => path.node.start!)),
    helpers: helpersOf(script),
  }
  for (const edit of planReads(script)) edit()
  const uses = [
    ...script.reads.map((use) => describeRead(use, names, script)),
    ...script.writes.map(({ path, binding }) => (isDeclared(binding, names) ? useAt(path, 'state') : undefined)),
    ...script.tags.map((path) => describeTag(path, names)),
  ]
  for (const use of uses) if (use) names.uses.set(use.start, use)
  return names
}

const isDeclared = (binding: Binding | undefined, { declarations }: Names): boolean =>
  !!binding && declarations.has(binding.identifier.start!)

function declarationsOf({ states }: Script): Names['declarations'] {
  const declarations: Names['declarations'] = new Map()
  for (const [{ identifier, path, referencePaths }, { kind }] of states) {
    if (kind === 'signal' || kind === 'memo' || kind === 'resource') declarations.set(identifier.start!, kind)
    else if (kind === 'variable' && path.isVariableDeclarator() && path.node.id === identifier) {
      const isExported = referencePaths.some((use) => use.isExportDeclaration() || above(use).isExportSpecifier())
      if (isExported) declarations.set(identifier.start!, 'exported')
    }
  }
  return declarations
}

function helpersOf(script: Script): Names['helpers'] {
  const { scope } = script.program
  return [...new Set([...Object.keys(HELPERS), ...Object.keys(scope.bindings)])].flatMap((name) => {
    const helper = helperNamed(name, scope, script)
    return helper ? { name, helper, specifier: scope.getBinding(name)?.path.node as Span | undefined } : []
  })
}

function useAt(path: NodePath, role: NameUse['role']): NameUse {
  const owner = path.parent.type === 'AssignmentPattern' ? above(path).parent : path.parent
  const { start, end } = path.node as Span
  return { start, end, role, shorthand: owner.type === 'ObjectProperty' && owner.start === start && !owner.computed }
}

function describeRead({ path, binding }: Use, names: Names, script: Script): NameUse | undefined {
  const { node, parent, key } = path
  if (!binding || typeof node.start !== 'number' || parent.type === 'ExportSpecifier') return undefined
  if (names.declarations.get(binding.identifier.start!) === 'exported') return useAt(path, 'state')
  const state = stateOf(binding, script)
  const { receives } = notesOf(binding.path.node)
  const callEnd = key === 'callee' && isCall(parent) && parent.arguments.length === 0 ? parent.end : undefined
  if (isAccessor(state)) {
    if (callEnd) return { ...useAt(path, 'state'), callEnd }
    return current(path) === node ? undefined : useAt(path, 'state')
  }
  if (receives === 'accessor') return callEnd && !state ? { ...useAt(path, 'row'), callEnd } : undefined

  const ofNamespace = binding.path.isImportNamespaceSpecifier() && isMember(parent)
  const place = ofNamespace ? above(path) : path
  const read = current(place)
  if (read === place.node || read.type !== 'CallExpression') return undefined
  // With no argument it is the call of a derived signal, or of state that its author sees as a plain value.
  if (read.arguments.length === 0 && state) return undefined
  const callsHelper = read.arguments.length > 0 && read.callee.type === 'Identifier'
  if (callsHelper && (read.callee as t.Identifier).name.startsWith('unwrapUnless')) return useAt(place, 'status')
  // A default in a pattern runs before the constants for that pattern's names are declared.
  const isShared =
    !ofNamespace &&
    !(receives && path.isDescendant(binding.path)) &&
    (receives || scriptScopes(script).includes(binding.scope))
  return useAt(place, isShared ? 'unwrapped' : 'local')
}

function describeTag(path: NodePath<t.JSXOpeningElement>, names: Names): NameUse | undefined {
  const root = rootOfTag(path.node)
  if (!root || typeof root.start !== 'number') return undefined
  const { start, end } = root as Span
  const binding = path.scope.getBinding(root.name)
  if (isDeclared(binding, names)) return { start, end, role: 'state' }
  return !binding && FLOW_COMPONENTS.has(root.name) ? { start, end, role: 'built-in' } : undefined
}
