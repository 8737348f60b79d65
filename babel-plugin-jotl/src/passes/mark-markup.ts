// Marks markup where it is made, in code for the server. The runtime's `server-values.ts` shows all else as text.
import type * as t from '@babel/types'
import { at, call, container, identifier, walk } from '../nodes'

/** Solid's functions that make markup, as code that is compiled already calls them. */
const MAKERS = new Set(['ssr', 'ssrElement', 'createComponent', 'createDynamic', 'Dynamic'])
/** These give back their content, which is marked already. */
const PASS_CONTENT_ON = new Set(['For', 'Index', 'Match', 'Show', 'Switch'])

/** The exported name of each local one, for the imports from the modules that `accepts`. */
export function importsOf(program: t.Program, accepts: (source: string) => boolean): Map<string, string> {
  const names = new Map<string, string>()
  for (const statement of program.body) {
    if (statement.type !== 'ImportDeclaration' || !accepts(statement.source.value)) continue
    for (const each of statement.specifiers) {
      if (each.type === 'ImportSpecifier' && each.imported.type === 'Identifier') {
        names.set(each.local.name, each.imported.name)
      }
    }
  }
  return names
}

/** Gives names that the program does not use. */
export function freshNameIn(program: t.Program): (base: string) => string {
  let taken: Set<string> | undefined
  return (base) => {
    if (!taken) {
      const names = (taken = new Set())
      walk(program, (node) => node.type === 'Identifier' && names.add(node.name))
    }
    let name = base
    for (let suffix = 2; taken.has(name); suffix++) name = base + suffix
    return name
  }
}

/** The tag of an element, or undefined for a component. */
export function elementTagOf({ openingElement: { name } }: t.JSXElement): string | undefined {
  if (name.type === 'JSXNamespacedName') return `${name.namespace.name}:${name.name.name}`
  return name.type === 'JSXIdentifier' && /^[a-z]/.test(name.name) ? name.name : undefined
}

/** Puts each element and component in a call of `marker`, unless it is written straight into an element's template. */
export function markMarkup(program: t.Program, marker: () => t.Identifier): void {
  const { VISITOR_KEYS } = require('@babel/types') as typeof t
  const solid = importsOf(program, (source) => /^solid-js(\/web)?$/.test(source))

  function makesMarkup(node: t.Node, parent: t.Node): boolean {
    if (node.type === 'CallExpression') {
      return node.callee.type === 'Identifier' && MAKERS.has(solid.get(node.callee.name) ?? '')
    }
    if (node.type !== 'JSXElement' || (parent.type === 'JSXElement' && elementTagOf(parent))) return false
    const { name } = node.openingElement
    return name.type !== 'JSXIdentifier' || !PASS_CONTENT_ON.has(solid.get(name.name) ?? '')
  }

  const parents: t.Node[] = [program]
  function visit(node: t.Node, parent: t.Node): t.Node {
    parents.push(node)
    if (!makesMarkup(node, parent)) return node
    const marked = at(node, call(marker(), [node as t.Expression]))
    return /^JSX(?:Element|Fragment|Attribute)$/.test(parent.type) ? container(marked) : marked
  }
  for (let parent: t.Node | undefined; (parent = parents.pop());) {
    const fields = parent as unknown as Record<string, t.Node | (t.Node | null)[] | null>
    for (const key of VISITOR_KEYS[parent.type] ?? []) {
      const value = fields[key]
      if (Array.isArray(value)) value.forEach((each, index) => each && (value[index] = visit(each, parent)))
      else if (value) fields[key] = visit(value, parent)
    }
  }
}

/** The runtime's `asMarkup`, written out, since a library may be installed where it cannot import the runtime. */
const markerSource = (name: string): string => `function ${name}(value) {
  if (typeof value === 'function') return new Proxy(value, { apply: (...call) => ${name}(Reflect.apply(...call)) })
  const mark = Symbol.for('jotl.markup')
  if (typeof value !== 'object' || value === null || mark in value) return value
  if (Array.isArray(value)) return value.map(${name})
  const keys = Object.keys(value)
  return keys.length === 1 && keys[0] === 't' ? { t: value.t, [mark]: true } : value
}`

const MARKER = '_jotlMarkup'

/** Marks the markup of a module that is not written in JOTL, so that a JOTL component can show it. */
export function markForeignMarkup(program: t.Program): void {
  if (program.body.some((node) => node.type === 'FunctionDeclaration' && node.id?.name === MARKER)) return
  let isUsed = false
  markMarkup(program, () => ((isUsed = true), identifier(MARKER)))
  if (!isUsed) return
  const { parse } = require('@babel/parser') as typeof import('@babel/parser')
  const { removePropertiesDeep } = require('@babel/types') as typeof t
  program.body.push(removePropertiesDeep(parse(markerSource(MARKER)).program.body[0]))
}
