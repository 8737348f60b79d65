// Renders a page that has islands, and writes the state that they read.
import { stringify } from 'devalue'
import { renderParts, type Prerendered } from '../page/prerender'
import { errorFields } from '../page/state'
import type { Component } from '../solid'
import { islandContext, loading, Recording, Thrown, type Recorded } from './recording'
import type { IslandState, RenderPlan, SentValues } from './state'
import { READABLE_TAGS } from './unflatten'

export interface PrerenderedIslands extends Prerendered {
  /** Large values that the state refers to, each as JSON of its own, so that the pages of a site can share them. */
  parts?: string[]
  /** Whether the state has resources, which the script must then read. */
  hasResources: boolean
  /** The cuts whose values cannot be sent. If there are any, the page must be analysed again without them. */
  refused: string[]
  /** Whether the value of a resource cannot be sent, so that the browser has to render the page by itself. */
  isIncomplete?: boolean
  /** The bytes of JSON that each cut takes, if that was asked for. */
  sizes?: Record<string, number>
}

/** Where a value stands among the parts. */
class InPart {
  constructor(readonly place: [part: number, index: number]) {}
}

const REDUCERS = {
  Thrown: (value: unknown) => value instanceof Thrown && value.message,
  InPart: (value: unknown) => value instanceof InPart && value.place,
  Error: (value: unknown) => (value instanceof Error || value instanceof DOMException) && errorFields(value),
}

/** Less JSON than this costs less in the page than a request would. */
const MIN_PART_LENGTH = 4096

export async function prerenderIslands(
  Page: Component,
  props: object,
  plan: RenderPlan,
  measures = false,
): Promise<PrerenderedIslands> {
  let recording!: Recording
  // Solid renders the page again when its resources arrive, and only the last render counts.
  const RecordedPage: Component = (given) => {
    recording = new Recording(plan)
    Object.assign(islandContext(), { recording, plan })
    return Page(given)
  }
  const { head, body, sent } = await renderParts(RecordedPage, props, Infinity)
  const { capture, frames, decisions } = recording
  capture.checkUnchanged()
  const hasResources = Object.keys({ ...sent.values, ...sent.errors }).length > 0
  const page = { head, body, hasResources, refused: [...capture.refused] }
  if (page.refused.length > 0) return page

  const modules = plan.modules.map(([, cuts]) => cuts.map((cut): Recorded => [cut, loading.values.get(cut)!.value]))
  const all = [...frames, ...modules].flat()
  const copies = new Map(all.map((each) => [each, each[1] instanceof Thrown ? each[1] : capture.copyOf(each[1])]))
  const sizes = measures ? sizesOf(copies) : undefined
  const parts = takeParts(copies, capture.groups())
  const valuesOf = (frame: Recorded[]) => frame.map((each) => copies.get(each))
  const values: SentValues = {}
  if (frames.length > 0) values.frames = frames.map(valuesOf)
  if (modules.length > 0)
    values.modules = Object.fromEntries(plan.modules.map(([key], at) => [key, valuesOf(modules[at])]))
  if (hasResources) Object.assign(values, { resources: sent.values, errors: sent.errors })

  const state: IslandState = decisions.length > 0 ? { decisions } : {}
  try {
    if (Object.keys(values).length > 0) state.values = JSON.parse(stringify(values, REDUCERS))
  } catch {
    return { ...page, isIncomplete: true }
  }
  if (!(state.values ?? []).every(isReadable)) return { ...page, isIncomplete: true }
  const isEmpty = Object.keys(state).length === 0
  return { ...page, state: isEmpty ? undefined : JSON.stringify(state), ...(parts.length > 0 && { parts }), sizes }
}

function isReadable(entry: unknown): boolean {
  const tag: unknown = Array.isArray(entry) ? entry[0] : undefined
  return typeof tag !== 'string' || READABLE_TAGS.includes(tag) || Object.hasOwn(REDUCERS, tag)
}

function sizesOf(copies: Map<Recorded, unknown>): Record<string, number> {
  const sizes: Record<string, number> = {}
  for (const [[cut], copy] of copies) sizes[cut] = (sizes[cut] ?? 0) + stringify(copy, REDUCERS).length
  return sizes
}

/** Replaces each large group of values with references to a part. No two groups hold one object. */
function takeParts(copies: Map<Recorded, unknown>, groups: Set<string>[]): string[] {
  const parts: string[] = []
  for (const cuts of groups) {
    const members = [...copies.keys()].filter(([cut]) => cuts.has(cut))
    const json = stringify(
      members.map((each) => copies.get(each)),
      REDUCERS,
    )
    if (json.length < MIN_PART_LENGTH) continue
    members.forEach((each, index) => copies.set(each, new InPart([parts.length, index])))
    parts.push(json)
  }
  return parts
}
