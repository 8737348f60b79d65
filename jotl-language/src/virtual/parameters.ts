// The names after `as`.
import type * as t from '@babel/types'
import { spanOf } from 'babel-plugin-jotl/internal'
import { aliasOf, guardStatement, writeValue } from './code'
import type { Generator } from './generator'
import { boundIn } from './outline'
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
function writeProperty({ key, value, computed }: t.ObjectProperty, generator: Generator): void {
  const { out } = generator
  const { name } = key as t.Identifier
  const start = value.start!
  const isShort = start <= key.start!
  if (isShort) {
    const features = { ...renamedAs((next) => `${next}: `), passive: true }
    out.blame(spanOf(key), () => out.writeFor({ start, end: start }, name, features))
  } else if (computed) {
    out.write('[')
    writeValue(key as t.Expression, generator)
    out.write(']')
  } else out.copy(spanOf(key))
  out.write(': ')
  writePattern(value, generator, isShort ? { ...ALL, ...renamedAs((next) => `${name}: ${next}`) } : ALL)
}

/** Declares what `&name` or `$name` gives, for each of these names. */
export function writeAliases(names: Iterable<string>, { out }: Generator): void {
  for (const name of new Set(names)) out.write(`const ${aliasOf(name)} = ${OWN}.unwrap(${name});\n`)
}

/** Opens the function that `as` makes. What it is handed may be an accessor, also where a pattern takes it apart. */
export function writeFunctionHead(parameters: t.Node[], generator: Generator): void {
  const { out, guards } = generator
  const whole = (index: number): string => `${OWN}Handed${index}`
  out.write('(')
  parameters.forEach((node, index) => {
    if (node.type === 'Identifier') writePattern(node, generator)
    else out.write(whole(index))
    out.write(', ')
  })
  out.write(`): any => { ${guardStatement(guards)}\n`)
  parameters.forEach((node, index) => {
    if (node.type === 'Identifier') return writeAliases([node.name], generator)
    // The value stands apart, or TypeScript would infer its type from a default that uses one of its parts.
    out.write(`const ${whole(index)}Value = ${OWN}.unwrap(${whole(index)});\nconst `)
    writePattern(node, generator)
    out.write(` = ${whole(index)}Value;\n`)
    writeAliases(
      boundIn(node).map(({ name }) => name),
      generator,
    )
  })
}
