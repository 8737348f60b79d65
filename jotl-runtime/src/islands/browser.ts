// What a page's islands call in the browser. They find their nodes by markers, and their values in the page's state.
import { STATE_ID } from '../document/write-document'
import { asChild } from '../markup/text'
import { hydratePage } from '../page/mount'
import { createComponent, insert, sharedConfig, type Component, type JSX } from '../solid'
import { ISLAND_MARK, type IslandState, type SentValues } from './state'
import { unflatten, type Revivers } from './unflatten'

/** What a site's scripts of data have pushed, in the order of their elements. */
declare const $jotlParts: unknown[][]

let state: IslandState | undefined
let values: SentValues | undefined
let markers: Record<string, Node[]> | undefined

const readState = (): IslandState => (state ??= JSON.parse(document.getElementById(STATE_ID)!.textContent!))

const parts: unknown[][] = []

const REVIVERS: Revivers = {
  InPart: ([part, index]: number[]) =>
    (parts[part] ??= unflatten((readState().parts ?? $jotlParts)[part], REVIVERS) as unknown[])[index],
  Error: (fields: object) => Object.assign(new Error(), fields),
  // No other value is a function.
  Thrown: (message: string) => () => {
    throw new TypeError(message)
  },
}

const readValues = (): SentValues => (values ??= unflatten(readState().values!, REVIVERS) as SentValues)

/** Takes over the islands of a prerendered page. `resources` is what `sentResources` gives, if the page has any. */
export function hydrateIslands(Page: Component, resources?: object): void {
  hydratePage(Page, {}, resources)
}

export function sentResources(): object {
  const { resources = {}, errors = {} } = readValues()
  // This is how Solid's own scripts mark a promise as rejected.
  for (const id in errors) resources[id] = { then() {}, s: 2, v: errors[id] }
  return resources
}

const reader = (frame: unknown[]) => (index: number) => {
  const value = frame[index]
  return typeof value === 'function' ? value() : value
}

/** The values of the next component or island. The server recorded them in the order in which they are asked for. */
export const sentValues = (): ((index: number) => unknown) => reader(readValues().frames!.shift()!)

export const sentToModule = (key: string): ((index: number) => unknown) => reader(readValues().modules![key])

/** A list that the source makes anew each time. */
export const copyOfList = (list: unknown[] | undefined): unknown => list?.slice()

const nextDecision = (): number => readState().decisions!.shift()!

export function sentBranch(arms: (() => void)[]): void {
  arms[nextDecision()]()
}

export function sentLoop(row: () => undefined, fallback: () => void): void {
  let count = nextDecision()
  if (!count) fallback()
  while (count--) createComponent(row, {})
}

export function sentSlot(content: () => void, fallback: () => void): void {
  const isFilled = nextDecision()
  content()
  if (!isFilled) fallback()
}

/** Reading a slot's prop attaches the islands in it. A call keeps a bundler from dropping that read. */
export function passOn(content: unknown): void {
  Object.assign(passOn, { content })
}

/** Hydrates the nodes between two markers. Markup is created once, and any other value follows what it reads. */
export function island(render: () => JSX.Element, isMarkup?: boolean): void {
  createComponent(() => {
    const [start, end] = (markers ??= findMarkers())[ISLAND_MARK + sharedConfig.context!.id]
    const nodes: Node[] = []
    for (let node = start.nextSibling; node && node !== end; node = node.nextSibling) nodes.push(node)
    return void insert(end.parentNode as Element, isMarkup ? render() : (asChild(render) as JSX.Element), end, nodes)
  }, {})
}

/** An island that shows a primitive. A page that has no other kind needs no code to print objects. */
export function textIsland(read: () => unknown): void {
  const printable = (value: unknown) => (typeof value === 'bigint' ? `${value}` : value)
  island(() => (() => printable(read())) as unknown as JSX.Element, true)
}

function findMarkers(): Record<string, Node[]> {
  const found: Record<string, Node[]> = {}
  const comments = document.createTreeWalker(document.body, NodeFilter.SHOW_COMMENT)
  for (let comment; (comment = comments.nextNode());) (found[comment.nodeValue!] ??= []).push(comment)
  return found
}
