// The names after `as`.
import type * as t from '@babel/types'
import { walk } from 'babel-plugin-jotl/internal'
import { aliasOf, writeValue } from './code'
import type { Generator } from './generator'
import { spanOf } from './outline'
import { ALL, OWN, type Features } from './writer'

export function writeParameters(nodes: (t.Node | null)[], generator: Generator): void {
  for (const node of nodes) {
    if (node) writePattern(node, generator)
    generator.out.write(node?.type === 'RestElement' ? '' : ', ')
  }
}

function writePattern(node: t.Node, generator: Generator, features = ALL): void {
  const { out } = generator
  switch (node.type) {
    case 'Identifier':
      return out.writeFor(spanOf(node), node.name, features)
    case 'RestElement':
      out.write('...')
      return writePattern(node.argument, generator)
    case 'AssignmentPattern':
      writePattern(node.left, generator, features)
      out.write(' = ')
      return writeValue(node.right, generator)
    case 'ObjectProperty':
      return writeProperty(node, generator)
    case 'ArrayPattern':
    case 'ObjectPattern':
      return out.blame(spanOf(node), () => {
        out.write(node.type === 'ArrayPattern' ? '[' : '{')
        writeParameters(node.type === 'ArrayPattern' ? node.elements : node.properties, generator)
        out.write(node.type === 'ArrayPattern' ? ']' : '}')
      })
  }
}

const renamedAs = (resolveRenameEditText: (name: string) => string): Features => ({
  navigation: { resolveRenameEditText },
})

/** `{ $id }` is short for `{ id: $id }`, which a rename of either name has to spell out. */
function writeProperty({ key, value }: t.ObjectProperty, generator: Generator): void {
  const { out } = generator
  const { name } = key as t.Identifier
  const start = value.start!
  const isShort = start <= key.start!
  if (isShort) {
    const features = { ...renamedAs((next) => `${next}: `), passive: true }
    out.blame(spanOf(key), () => out.writeFor({ start, end: start }, name, features))
  } else out.copy(spanOf(key))
  out.write(': ')
  writePattern(value, generator, isShort ? { ...ALL, ...renamedAs((next) => `${name}: ${next}`) } : ALL)
}

/** Declares what `&name` or `$name` gives, for each of these names. */
export function writeAliases(names: Iterable<string>, { out }: Generator): void {
  for (const name of new Set(names)) out.write(`const ${aliasOf(name)} = ${OWN}.unwrap(${name});\n`)
}

export function namesBoundBy(parameters: t.Node[]): string[] {
  const names: string[] = []
  for (const root of parameters) {
    walk(root, (node) => node.type === 'Identifier' && node.name[0] === '$' && !node.extra && names.push(node.name))
  }
  return names
}
