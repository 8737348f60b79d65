// Questions about markup as the parser gave it, before it is lowered.
import type * as t from '@babel/types'
import { at, container, string, tagOf, textOf, type Child } from '../../nodes'
import { notesOf } from '../../notes'
import { bodiesOf } from '../../parser/flow'
import { words } from '../../vocabulary/html'

/** Components that put no element around their content, so that it stands where they do. */
export const TRANSPARENT = words(
  'ErrorBoundary For Index IndexRange Match Range Repeat Show Suspense SuspenseList Switch',
)

export const isBlank = (child: Child): boolean => textOf(child)?.trim() === ''

export const isFlow = (child: Child): boolean => child.type === 'JSXElement' && bodiesOf(child).length > 0

/** What a child shows once control flow is looked through. */
export function leavesOf(child: Child): Child[] {
  if (!isFlow(child)) return isBlank(child) ? [] : [child]
  return bodiesOf(child as t.JSXElement).flatMap((body) => body.flatMap(leavesOf))
}

/** The elements and values that a child puts where it stands, looking through Solid's flow components too. */
export function shownBy(child: Child): t.Node[] {
  return leavesOf(child).flatMap((leaf) => {
    if (leaf.type === 'JSXExpressionContainer') return [leaf.expression]
    if (leaf.type !== 'JSXElement' || !TRANSPARENT.has(tagOf(leaf))) return [leaf]
    return (renderFunctionOf(leaf)?.body.children ?? leaf.children).flatMap(shownBy)
  })
}

/** Whether a child shows something, and nothing but elements with these tags. */
export function showsOnly(child: Child, tags: ReadonlySet<string>): boolean {
  const leaves = leavesOf(child)
  return leaves.length > 0 && leaves.every((leaf) => leaf.type === 'JSXElement' && tags.has(tagOf(leaf)))
}

export type RenderFunction = t.ArrowFunctionExpression & { body: t.JSXFragment }

/** The function that `as` or a loop made of an element's content. */
export function renderFunctionOf({ children: [child] }: t.JSXElement): RenderFunction | undefined {
  const value = child?.type === 'JSXExpressionContainer' ? child.expression : undefined
  return value?.extra && notesOf(value).renders ? (value as RenderFunction) : undefined
}

/** Drops the white space that is left at the edges once some children have been taken away. */
export function trimmed(children: Child[]): Child[] {
  const result = children.filter((child, index) => !isBlank(child) || (index > 0 && !isBlank(children[index - 1])))
  const trim = (index: number, edge: RegExp): void => {
    const text = textOf(result[index])?.replace(edge, '')
    if (text !== undefined) result.splice(index, 1, ...(text ? [container(at(result[index], string(text)))] : []))
  }
  trim(0, /^ /)
  trim(result.length - 1, / $/)
  return result
}
