// What a page's islands call on the server. They write markers, and record what the browser must know.
import { isMarkup, markupOf, serverChild } from '../markup/server-values'
import { withoutMarkers } from '../page/prerender'
import { setServerContext, type ServerContext } from '../server/context'
import { createComponent, escape, resolveSSRNode, sharedConfig, type Component, type JSX } from '../solid'
import { attempt, islandContext as context, type CutKind, type IslandContext, type Recorded } from './recording'
import { ISLAND_MARK } from './state'

const htmlOf = (value: unknown): string => resolveSSRNode(escape(serverChild(value) as string))

/** Starts code that the browser does not run. It uses up no hydration ids, and its resources are not sent. */
export function leaveHydration(id: string): ServerContext {
  const outer = context()
  // A rejection reaches whatever reads the resource.
  const serialize = (_: string, value: unknown) => void Promise.resolve(value).catch(() => {})
  const inner: IslandContext = { ...outer, id: `${outer.id}-${id}-`, count: 0, serialize, recording: undefined }
  setServerContext(inner)
  return outer
}

export const resumeHydration = setServerContext

export function buildOnly<Value>(id: string, evaluate: () => Value): Value {
  const outer = leaveHydration(id)
  try {
    return evaluate()
  } finally {
    resumeHydration(outer)
  }
}

export function staticHtml(id: string, render: () => unknown): JSX.Element {
  return markupOf(withoutMarkers(buildOnly(id, () => htmlOf(render()))))
}

/** A prop's content, which stays text if it is text. */
export function staticContent(id: string, render: () => unknown): unknown {
  const strip = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(strip)
    return isMarkup(value) ? markupOf(withoutMarkers(value.t)) : value
  }
  return strip(buildOnly(id, render))
}

export function joinMarkup(strings: string[], ...values: unknown[]): JSX.Element {
  return markupOf(values.reduce<string>((html, value, index) => html + htmlOf(value) + strings[index + 1], strings[0]))
}

export function withContent(element: JSX.Element, content: JSX.Element): JSX.Element {
  const tags = htmlOf(element)
  const end = tags.lastIndexOf('</')
  return markupOf(tags.slice(0, end) + htmlOf(content) + tags.slice(end))
}

export function serverIsland(render: () => unknown): JSX.Element {
  const Island = (): JSX.Element => {
    const marker = context().recording ? `<!--${ISLAND_MARK}${sharedConfig.context!.id}-->` : ''
    return markupOf(marker + htmlOf(render()) + marker)
  }
  return createComponent(Island, {})
}

export function serverBranch(tests: (() => unknown)[], arms: (() => JSX.Element)[]): JSX.Element {
  const taken = tests.findIndex((test) => test())
  const index = taken < 0 ? tests.length : taken
  context().recording?.decisions.push(index)
  return arms[index]()
}

type Row = (item: unknown, index: () => number) => JSX.Element

export function serverLoop(list: unknown[], row: Row, fallback: () => JSX.Element, isKeyed: boolean): JSX.Element {
  const { length } = list || []
  context().recording?.decisions.push(length)
  if (length === 0) return fallback()
  return Array.from({ length }, (_, index) => {
    const item = list[index]
    return createComponent(() => row(isKeyed ? () => item : item, () => index), {})
  })
}

export function serverSlot(content: () => unknown, fallback: () => JSX.Element): JSX.Element {
  const decisions = context().recording?.decisions ?? []
  const at = decisions.push(1) - 1
  const html = htmlOf(content())
  if (withoutMarkers(html)) return markupOf(html)
  decisions[at] = 0
  return fallback()
}

/** The copy of a component that the page being rendered was analysed to need. */
export function variantForPage(variants: Record<string, Component>): Component {
  return (props) => variants[context().plan!.variants.find((key) => Object.hasOwn(variants, key))!](props)
}

/** Starts the values of a component or an island. The function that it returns evaluates and records one. */
export function valuesForIsland(): (index: number, cut: string, evaluate: () => unknown, kind: CutKind) => unknown {
  const { recording } = context()
  const frame: Recorded[] = []
  recording?.frames.push(frame)
  return (index, cut, evaluate, kind) => {
    if (!recording) return kind === 'inline' ? evaluate() : undefined
    const value = buildOnly(cut, () => (kind === 'inline' ? evaluate() : attempt(evaluate)))
    frame[index] = [cut, value]
    recording.add(cut, value, { unwrapsProxies: kind === 'state' })
    return value
  }
}
