/** What went wrong in a render, as data that can leave the worker. */
export interface Failure {
  kind: 'threw' | 'needs-browser' | 'recursion' | 'never-settled' | 'timeout' | 'invalid-pages'
  detail: string
  /** The places in the server's bundle that led to it, innermost first. Both numbers count from 1. */
  frames: [line: number, column: number][]
}

/** What the server's bundle is called in a stack trace. */
export const BUNDLE_NAME = 'jotl-pages'

export class NeverSettled extends Error {}
export class InvalidPages extends Error {}

// Globals such as `name`, `event` and `status` are left out: there a misspelling is the likelier cause.
const BROWSER_GLOBALS = new Set(
  `window self document location history navigator screen localStorage sessionStorage indexedDB caches customElements
   matchMedia getComputedStyle getSelection requestAnimationFrame requestIdleCallback addEventListener
   removeEventListener alert confirm prompt innerWidth innerHeight scrollX scrollY scrollTo devicePixelRatio
   visualViewport speechSynthesis Audio AudioContext CSS CSSStyleSheet DOMParser Element EventSource FileReader Image
   IntersectionObserver MutationObserver Node Notification ResizeObserver WebSocket Worker XMLHttpRequest`.split(/\s+/),
)

export function describeFailure(thrown: unknown): Failure {
  const error = thrown instanceof Error ? thrown : undefined
  const places = String(error?.stack).matchAll(new RegExp(`${BUNDLE_NAME}:(\\d+):(\\d+)`, 'g'))
  const frames = [...places].map(([, line, column]): [number, number] => [Number(line), Number(column)])
  if (!error) return { kind: 'threw', detail: String(thrown), frames }
  if (error instanceof NeverSettled) return { kind: 'never-settled', detail: '', frames: [] }
  if (error instanceof InvalidPages) return { kind: 'invalid-pages', detail: error.message, frames: [] }
  if (error.message === 'Maximum call stack size exceeded') return { kind: 'recursion', detail: '', frames }
  const need = browserNeed(error)
  if (need) return { kind: 'needs-browser', detail: need, frames }
  // Solid wraps a thrown value that is not an error, and `fetch` keeps its reason in the cause.
  const { name, message, cause } = error
  const reason = cause instanceof Error && cause.message !== message ? ` (${cause.message})` : ''
  return { kind: 'threw', detail: `${name}: ${message}${reason}`, frames }
}

function browserNeed({ name, message }: Error): string | undefined {
  const global = name === 'ReferenceError' ? /^(\w+) is not defined$/.exec(message)?.[1] : undefined
  if (global && (BROWSER_GLOBALS.has(global) || /^(HTML|SVG)\w*Element$/.test(global))) return `\`${global}\``
  if (message.startsWith('Client-only API called on the server')) return "Solid's DOM functions"
  const address = /^Failed to parse URL from (?![a-z]+:)(.+)$/.exec(message)?.[1]
  return address && `the page's address to fetch \`${address}\``
}
