import type { Head } from '../document/head'
import { openHead } from '../head/request'
import { markupOf } from '../markup/server-values'
import { deadline, pageBoundary } from '../server/boundary'
import { isPromise, serverContext, type ServerContext } from '../server/context'
import { renderToStream, type Component } from '../solid'
import { writeState, type PageState } from './state'

export interface PrerenderOptions {
  /** Whether a script will take the page over. If not, the body has no keys or markers, however it was compiled. */
  hydratable?: boolean
  /** The props that the page's script reads. By default it is sent all of them. */
  reads?: ReadonlySet<string>
  /** How many milliseconds to wait for resources before rejecting with a `TimeoutError`. */
  timeout?: number
}

export interface Prerendered {
  head: Head
  body: string
  /** The props and resources of a hydratable page that has any. Its script must then call `resumePage`. */
  state?: string
}

const HEAD_END = '</head>'

/** Renders a page on the server once its resources have settled. It rejects with the very error that was thrown. */
export async function prerender<Props extends object>(
  Page: Component<Props>,
  props: Props = {} as Props,
  { hydratable = false, reads, timeout }: PrerenderOptions = {},
): Promise<Prerendered> {
  const { head, body, sent } = await renderParts(Page, props, timeout)
  return hydratable ? { head, body, state: stateOf(props, sent, reads) } : { head, body: withoutMarkers(body) }
}

/** The head, the body with its hydration markers, and what Solid would send to the browser. */
export async function renderParts<Props extends object>(
  Page: Component<Props>,
  props: Props,
  timeout: number | undefined,
): Promise<{ head: Head; body: string; sent: Sent }> {
  const sent: Sent = { values: {}, errors: {} }
  let head!: Head
  let cancel!: () => void
  const controller = new AbortController()
  const rendering = new Promise<string>((resolve, reject) => {
    cancel = deadline(reject, timeout)
    const page = () => {
      captureResources(serverContext() as ServerContext, sent)
      openHead((finished) => ((head = finished), ''))
      return [markupOf(HEAD_END), pageBoundary(Page, props, { onError: reject, signal: controller.signal })]
    }
    // Solid's serialiser still runs, but neither its scripts nor its complaints are of use here.
    const options: object = { noScripts: true, onError() {} }
    // Solid's types lack the `then`.
    const stream = renderToStream(page, options) as unknown as PromiseLike<string>
    stream.then(resolve)
  })
  rendering.catch(() => controller.abort())
  const html = await rendering.finally(cancel)
  const end = html.indexOf(HEAD_END)
  const body = html.slice(end + HEAD_END.length)
  if (end > 0) head.assets = html.slice(0, end)
  return { head, body, sent }
}

type Sent = Required<Pick<PageState, 'values' | 'errors'>>

/** Keeps what Solid would write as inline scripts. */
function captureResources(context: ServerContext, { values, errors }: Sent): void {
  context.serialize = (id, value) => {
    if (!isPromise(value)) values[id] = value
    else
      value.then(
        (result) => (values[id] = result),
        (error) => (errors[id] = error),
      )
  }
}

function stateOf(props: object, sent: Sent, reads: PrerenderOptions['reads']): string | undefined {
  const read = Object.fromEntries(Object.entries(props).filter(([name]) => reads?.has(name) ?? true))
  const state = Object.fromEntries(
    Object.entries({ props: read, ...sent }).filter(([, part]) => Object.keys(part).length > 0),
  )
  if (Object.keys(state).length === 0) return undefined
  try {
    return writeState(state)
  } catch {
    return writeProps(props)
  }
}

/** The state of a page that the browser has to render. */
export function writeProps(props: object): string {
  try {
    return writeState({ props, incomplete: true })
  } catch (cause) {
    const reason = cause instanceof RangeError ? 'one of them contains itself' : (cause as Error).message
    throw new TypeError(`The props of an interactive page go to the browser, but ${reason}.`, { cause })
  }
}

/** A marker, or a whole opening tag, so that nothing in an attribute's value is taken for one. */
const MARKER_OR_TAG = /<!--(?:\$|\/|!\$[\w/-]*)-->|(<[a-z][^\s<>]*)(?: data-hk="[\w-]*")?((?:[^"<>]+|"[^"]*")*)/gi

export function withoutMarkers(html: string): string {
  return html.includes(' data-hk="') || html.includes('<!--') ? html.replace(MARKER_OR_TAG, '$1$2') : html
}
