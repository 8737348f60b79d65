// `a`, `title`, `text` and `image` are SVG's in a drawing. At a component's root, only its uses tell where it stands.
import type { Module } from '../../module'
import { isComponentName, tagOf, type Child } from '../../nodes'
import { BACK_TO_HTML } from '../../vocabulary/html'
import { isFlow, leavesOf, renderFunctionOf, TRANSPARENT } from './written'

interface Use {
  tag: string
  /** Whether it is in a drawing, or the name of the component at whose root it stands. */
  drawn: boolean | string
}

/** The components that their own file uses in drawings, and nowhere else. */
export function drawnComponents({ components }: Module, source: string): Set<string> {
  const drawn = new Set<string>()
  if (components.length < 2 || !source.includes('svg')) return drawn
  const uses = components.flatMap(({ id, markup }) => usesIn(markup, id.name))
  for (let known = -1; known < drawn.size;) {
    known = drawn.size
    for (const { id } of components.slice(1)) {
      const places = uses.filter((use) => use.tag === id.name && use.drawn !== id.name).map((use) => use.drawn)
      if (places.length > 0 && places.every((place) => place === true || drawn.has(place as string))) drawn.add(id.name)
    }
  }
  return drawn
}

function usesIn(children: Child[], drawn: Use['drawn']): Use[] {
  return children.flatMap((child) => {
    if (child.type !== 'JSXElement') return []
    if (isFlow(child)) return usesIn(leavesOf(child), drawn)
    const tag = tagOf(child)
    const content = renderFunctionOf(child)?.body.children ?? child.children
    if (!isComponentName(tag)) return usesIn(content, tag === 'svg' || (!BACK_TO_HTML.has(tag) && drawn))
    return TRANSPARENT.has(tag) ? usesIn(content, drawn) : [{ tag, drawn }, ...usesIn(content, drawn)]
  })
}
