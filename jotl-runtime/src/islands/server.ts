// What a page's islands call on the server. They write markers, and record what the browser must know.
import { stringify } from 'devalue'
import { renderParts, withoutMarkers, type Prerendered } from '../page/prerender'
import { errorFields } from '../page/state'
import { raw } from '../server/boundary'
import { serverContext, setServerContext, type ServerContext } from '../server/context'
import { createComponent, escape, resolveSSRNode, sharedConfig, type Component, type JSX } from '../solid'
import { Capture, snapshotAll, type CaptureOptions } from './capture'
import { ISLAND_MARK, type IslandState, type RenderPlan, type SentValues } from './state'

type CutKind = 'inline' | 'hoisted' | 'state'

/** A value that the build evaluated ahead of time, and that throws. The browser throws if it ever reads it. */
class Thrown {
  constructor(readonly message: string) {}
}

interface Recording {
  plan: RenderPlan
  capture: Capture
  frames: [cut: string, value: unknown][][]
  decisions: number[]
}

interface IslandContext extends ServerContext {
  /** Missing in code that the browser does not run. */
  recording?: Recording
  plan?: RenderPlan
}

const context = (): IslandContext => serverContext() as IslandContext

const htmlOf = (value: unknown): string => resolveSSRNode(escape(value as string))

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
  return raw(withoutMarkers(buildOnly(id, () => htmlOf(render()))))
}

/** A prop's content, which stays text if it is text. */
export function staticContent(id: string, render: () => unknown): unknown {
  const strip = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(strip)
    const html = (value as { t?: unknown } | undefined)?.t
    return typeof html === 'string' ? raw(withoutMarkers(html)) : value
  }
  return strip(buildOnly(id, render))
}

export function joinMarkup(strings: string[], ...values: unknown[]): JSX.Element {
  return raw(values.reduce<string>((html, value, index) => html + htmlOf(value) + strings[index + 1], strings[0]))
}

export function withContent(element: JSX.Element, content: JSX.Element): JSX.Element {
  const tags = htmlOf(element)
  const end = tags.lastIndexOf('</')
  return raw(tags.slice(0, end) + htmlOf(content) + tags.slice(end))
}

export function serverIsland(render: () => unknown): JSX.Element {
  const Island = (): JSX.Element => {
    const marker = context().recording ? `<!--${ISLAND_MARK}${sharedConfig.context!.id}-->` : ''
    return raw(marker + htmlOf(render()) + marker)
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
  if (withoutMarkers(html)) return raw(html)
  decisions[at] = 0
  return fallback()
}

/** The copy of a component that the page being rendered was analysed to need. */
export function variantForPage(variants: Record<string, Component>): Component {
  return (props) => variants[context().plan!.variants.find((key) => Object.hasOwn(variants, key))!](props)
}

/** Only a `TypeError` is sure to be thrown alike in the browser. Any other error makes the value one that is not sent. */
function attempt(evaluate: () => unknown): unknown {
  try {
    return evaluate()
  } catch (error) {
    return error instanceof TypeError ? new Thrown(error.message) : Symbol('not sent')
  }
}

function record({ capture, plan }: Recording, cut: string, value: unknown, options: CaptureOptions): void {
  if (!(value instanceof Thrown)) capture.add(cut, value, plan.cuts[cut], options)
}

/** Starts the values of a component or an island. The function that it returns evaluates and records one. */
export function valuesForIsland(): (index: number, cut: string, evaluate: () => unknown, kind: CutKind) => unknown {
  const { recording } = context()
  const frame: Recording['frames'][number] = []
  recording?.frames.push(frame)
  return (index, cut, evaluate, kind) => {
    if (!recording) return kind === 'inline' ? evaluate() : undefined
    const value = buildOnly(cut, () => (kind === 'inline' ? evaluate() : attempt(evaluate)))
    frame[index] = [cut, value]
    record(recording, cut, value, { unwrapsProxies: kind === 'state' })
    return value
  }
}

/** A module loads once for all pages, so its values are kept whole until a page's shapes are known. */
const moduleValues = new Map<string, CaptureOptions & { value: unknown; order: number }>()

export function sendFromModule<Value>(cut: string, value: Value, kind: CutKind = 'inline'): Value {
  moduleValues.set(cut, {
    value,
    snapshots: snapshotAll(value),
    unwrapsProxies: kind === 'state',
    order: moduleValues.size,
  })
  return value
}

export function hoistFromModule(cut: string, evaluate: () => unknown, kind: CutKind): void {
  sendFromModule(cut, attempt(evaluate), kind)
}

function startRecording(plan: RenderPlan): Recording {
  const recording: Recording = { plan, capture: new Capture(plan.shapes), frames: [], decisions: [] }
  const cuts = plan.modules
    .flatMap(([, ids]) => ids)
    .sort((a, b) => moduleValues.get(a)!.order - moduleValues.get(b)!.order)
  for (const cut of cuts) record(recording, cut, moduleValues.get(cut)!.value, moduleValues.get(cut)!)
  return recording
}

export interface PrerenderedIslands extends Prerendered {
  /** Whether the state has resources, which the script must then read. */
  hasResources: boolean
  /** The cuts whose values cannot be sent. If there are any, the page must be analysed again without them. */
  refused: string[]
  /** Whether the value of a resource cannot be sent, so that the browser has to render the page by itself. */
  isIncomplete?: boolean
  /** The bytes of JSON that each cut takes, if it was asked for. */
  sizes?: Record<string, number>
}

const REDUCERS = {
  Thrown: (value: unknown) => value instanceof Thrown && value.message,
  Error: (value: unknown) => (value instanceof Error || value instanceof DOMException) && errorFields(value),
}

/** Renders a page whose component was split into islands. */
export async function prerenderIslands(
  Page: Component,
  props: object,
  plan: RenderPlan,
  measures = false,
): Promise<PrerenderedIslands> {
  let recording!: Recording
  // Solid renders the page again when its resources arrive, and only the last render counts.
  const Recorded: Component = (given) => {
    recording = startRecording(plan)
    Object.assign(context(), { recording, plan })
    return Page(given)
  }
  const { head, body, sent } = await renderParts(Recorded, props, Infinity)
  const { capture, frames, decisions } = recording
  capture.checkUnchanged()
  const hasResources = Object.keys({ ...sent.values, ...sent.errors }).length > 0
  const page = { head, body, hasResources, refused: [...capture.refused] }
  if (page.refused.length > 0) return page

  const copyOf = (value: unknown) => (value instanceof Thrown ? value : capture.copyOf(value))
  const fromModule = (cut: string) => copyOf(moduleValues.get(cut)!.value)
  const values: SentValues = {
    ...(frames.length > 0 && { frames: frames.map((frame) => frame.map(([, value]) => copyOf(value))) }),
    ...(plan.modules.length > 0 && {
      modules: Object.fromEntries(plan.modules.map(([key, cuts]) => [key, cuts.map(fromModule)])),
    }),
    ...(hasResources && { resources: sent.values, errors: sent.errors }),
  }
  let flattened: string | undefined
  try {
    flattened = Object.keys(values).length > 0 ? stringify(values, REDUCERS) : undefined
  } catch {
    return { ...page, isIncomplete: true }
  }
  const state: IslandState = {
    ...(decisions.length > 0 && { decisions }),
    ...(flattened && { values: JSON.parse(flattened) }),
  }
  const sizes: Record<string, number> = {}
  const recorded = [
    ...frames.flat(),
    ...plan.modules.flatMap(([, cuts]) => cuts.map((cut) => [cut, moduleValues.get(cut)!.value] as const)),
  ]
  for (const [cut, value] of measures ? recorded : [])
    sizes[cut] = (sizes[cut] ?? 0) + stringify(copyOf(value), REDUCERS).length
  return {
    ...page,
    state: Object.keys(state).length > 0 ? JSON.stringify(state) : undefined,
    ...(measures && { sizes }),
  }
}
