// Shows the playground what the page logs, throws, or would have opened.
import { send, type Level } from './messages'

const LEVELS = { debug: 'log', info: 'log', log: 'log', warn: 'warn', error: 'error' } as const
const MOST_LINES = 200

let sent = 0

export function log(level: Level, ...values: unknown[]): void {
  if (++sent <= MOST_LINES) send({ type: 'log', level, text: values.map(describe).join(' ') })
  if (sent === MOST_LINES) send({ type: 'log', level: 'warn', text: 'Further messages are not shown.' })
}

function describe(value: unknown): string {
  if (value instanceof Element) return value.outerHTML
  if (typeof value !== 'object' || value instanceof Error) return String(value)
  try {
    return JSON.stringify(value)
  } catch {
    return Object.prototype.toString.call(value)
  }
}

export function forwardConsole(): void {
  for (const [method, level] of Object.entries(LEVELS)) {
    const original = console[method as Level]
    console[method as Level] = (...values) => {
      original(...values)
      log(level, ...values)
    }
  }
  addEventListener('error', ({ error, message }) => log('error', error ?? message))
  addEventListener('unhandledrejection', ({ reason }) => log('error', reason))
}

/** The frame has no address of its own, so even a link to `#top` would take the result away. */
export function stayOnPage(): void {
  addEventListener('click', (event) => {
    const href = (event.target as Element).closest?.('a[href]')?.getAttribute('href')
    if (href == null || event.defaultPrevented) return
    event.preventDefault()
    if (href.startsWith('#')) (document.getElementById(href.slice(1)) ?? document.body).scrollIntoView()
    else log('log', `This link leads to ${href}`)
  })
  addEventListener('submit', (event) => {
    const form = event.target as HTMLFormElement
    if (event.defaultPrevented || form.method === 'dialog') return
    event.preventDefault()
    log('log', 'This form sends', Object.fromEntries(new FormData(form)))
  })
}
