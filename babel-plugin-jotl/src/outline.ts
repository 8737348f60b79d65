// What each component of a file has at its root. A table needs that to tell a row from a section.
import type * as t from '@babel/types'
import type { Module } from './module'
import { isComponentName, tagOf } from './nodes'
import { shownBy } from './passes/markup/written'

export interface Outline {
  id: string
  imports: t.ImportDeclaration[]
  /** By component, the tags at its root as written. The first component is the default export. */
  roots: Map<string, Set<string>>
}

/** The outline of the `.jot` file that an import leads to. Only the page builder can look at other files. */
export type OutlineLoader = (specifier: string, importer: string) => Outline | undefined

/** Stands for markup that is known only at run time. */
export const UNKNOWN = 'slot'

/** The tags that some markup puts where it stands. Text counts as `#text`. */
export function rootTags(markup: t.JSXElement['children']): string[] {
  return markup
    .flatMap(shownBy)
    .map((node) => (node.type === 'JSXElement' ? tagOf(node) : node.type === 'StringLiteral' ? '#text' : UNKNOWN))
}

export function outlineOf({ components, imports }: Module, id: string): Outline {
  return { id, imports, roots: new Map(components.map(({ id, markup }) => [id.name, new Set(rootTags(markup))])) }
}

/** The file and the name of the component that a tag refers to, if they can be found. */
export function findComponent(tag: string, outline: Outline, load?: OutlineLoader): [Outline, string] | undefined {
  if (outline.roots.has(tag)) return [outline, tag]
  const [local, member] = tag.split('.')
  for (const { specifiers, source } of outline.imports) {
    const specifier = specifiers.find((each) => each.local.name === local)
    const imported = specifier && load?.(source.value, outline.id)
    if (!imported) continue
    const exported = specifier.type === 'ImportNamespaceSpecifier' ? member : member ? '' : importedName(specifier)
    const name = exported === 'default' ? [...imported.roots.keys()][0] : exported
    return imported.roots.has(name) ? [imported, name] : undefined
  }
  return undefined
}

function importedName(specifier: t.ImportSpecifier | t.ImportDefaultSpecifier): string {
  if (specifier.type === 'ImportDefaultSpecifier') return 'default'
  return specifier.imported.type === 'Identifier' ? specifier.imported.name : specifier.imported.value
}

/** `tags`, with each component replaced by the elements at its root. */
export function expandComponents(tags: string[], outline: Outline | undefined, load?: OutlineLoader): string[] {
  const seen = new Set<Set<string>>()
  const expand = (tag: string, file: Outline | undefined): string[] => {
    if (!isComponentName(tag)) return [tag]
    const found = file && findComponent(tag, file, load)
    if (!found) return [UNKNOWN]
    const roots = found[0].roots.get(found[1])!
    if (seen.has(roots)) return []
    seen.add(roots)
    return [...roots].flatMap((root) => expand(root, found[0]))
  }
  return tags.flatMap((tag) => expand(tag, outline))
}
