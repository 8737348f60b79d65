// Routes each use of one of the project's JSX components through the runtime, which keeps it mounted across an edit.
import type * as t from '@babel/types'
import type { Context } from '../../context'
import { arrow, call, identifier, keyOf, walk } from '../../nodes'
import { digest } from './parts'
import { constant } from './script'

/** A relative path or a usual alias. A package's components, such as a router's, may not be meant to stay. */
const PROJECT_SOURCE = /^([./~#]|@\/)/

export function foreignImportsOf(program: t.Program): Set<string> {
  const imports = program.body.filter((node) => node.type === 'ImportDeclaration')
  const foreign = imports.filter(({ source: { value } }) => PROJECT_SOURCE.test(value) && !value.endsWith('.jot'))
  return new Set(foreign.flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name)))
}

/** Renames the tags in `view`, and gives the declarations of the new names. `scripts` is the code that the view can use. */
export function wrapForeignComponents(
  view: t.Statement[],
  scripts: t.Statement[],
  { names, wrapper, context }: { names: Set<string>; wrapper: () => t.Expression; context: Context },
): t.Statement[] {
  const elements: t.JSXElement[] = []
  const variables = new Set<string>()
  for (const root of view) walk(root, (node) => void (node.type === 'JSXElement' && elements.push(node)))
  for (const root of [...view, ...scripts])
    walk(root, (node) => void (node.type === 'Identifier' && variables.add(node.name)))

  const uses = elements.flatMap(({ openingElement: { name: tag, attributes }, closingElement, children }) => {
    // A variable of the same name may shadow the import, and a `ref` is set only as its component mounts.
    if (tag.type !== 'JSXIdentifier' || !/^[A-Z]/.test(tag.name) || !names.has(tag.name)) return []
    if (variables.has(tag.name) || attributes.some((each) => each.type === 'JSXAttribute' && keyOf(each) === 'ref'))
      return []
    const args = [arrow([], identifier(tag.name)), digest(attributes), digest([...scripts, ...children])]
    return { tags: [tag, closingElement?.name], name: context.freshName(`Kept${tag.name}`), args }
  })
  return uses.map(({ tags, name, args }) => {
    for (const tag of tags) if (tag?.type === 'JSXIdentifier') tag.name = name
    return constant(name, call(wrapper(), args))
  })
}
