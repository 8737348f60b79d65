// How the runtime tells whether an edit has touched a part of a file: by a digest of its code, and by what it imports.
import { generate } from '@babel/generator'
import type * as t from '@babel/types'
import type { Context } from '../../context'
import { hash } from '../../hash'
import { array, arrow, identifier, object, string, walk } from '../../nodes'

export interface Imports {
  /** The names that the user's imports bind. */
  names: Set<string>
  /** For a local name of one of Solid's functions or the runtime's, its own name. */
  helperOf(local: string): string | undefined
}

export function importsOf(program: t.Program, context: Context): Imports {
  const names = new Set<string>()
  const helpers = new Map<string, string>()
  for (const node of [...program.body, ...context.helperImports()]) {
    if (node.type !== 'ImportDeclaration') continue
    const isOwn = /^solid-js(\/|$)/.test(node.source.value) || node.source.value === context.settings.runtime
    for (const specifier of node.specifiers) {
      if (!isOwn) names.add(specifier.local.name)
      else if (specifier.type === 'ImportSpecifier')
        helpers.set(specifier.local.name, (specifier.imported as t.Identifier).name)
    }
  }
  return { names, helperOf: (local) => helpers.get(local) }
}

export function digest(nodes: t.Node[]): t.StringLiteral {
  return string(hash(nodes.map((node) => generate(node, { comments: false, compact: true }).code).join('\n')))
}

export function describePart(statements: t.Statement[], imports: Imports): t.Expression {
  const used = [...namesIn(statements)].filter((name) => imports.names.has(name))
  return object([
    ['digest', digest(statements)],
    // In a cycle of imports they may not be set yet.
    ['imports', arrow([], array(used.map(identifier)))],
  ])
}

export function namesIn(roots: t.Node[]): Set<string> {
  const names = new Set<string>()
  for (const root of roots) {
    walk(root, (node) => (node.type === 'Identifier' || node.type === 'JSXIdentifier') && names.add(node.name))
  }
  return names
}
