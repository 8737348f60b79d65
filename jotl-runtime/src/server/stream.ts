import { successorOf, type Stylesheet } from '../document/head'
import { scriptTag } from '../document/markup'
import { writeOpening } from '../document/write-document'
import { writeSheets } from '../document/write-head'
import { openHead, type RequestHead } from '../head/request'
import { generateHydrationScript, renderToStream, type Component } from '../solid'
import { markupOf } from '../markup/server-values'
import { deadline, pageBoundary } from './boundary'
import { serverContext, type ServerContext } from './context'
import { ErrorFilter } from './errors'
import type { StreamOptions, Writer } from './options'

// Solid's types lack the options.
const hydrationScript = generateHydrationScript as (options: { nonce?: string }) => string

/** Where a page's HTML goes. After `fail` nothing more is sent. */
export interface Sink extends Writer {
  end(): void
  /** The page failed before any of it was sent. */
  fail(error: unknown): void
  /** Whether the visitor has left, or other code has answered the request. */
  isClosed?(): boolean
  onClose?(listener: () => void): void
}

/** Renders a page for Solid's own `hydrate`. With `buffered`, nothing is sent until all of it is there. */
export function streamPage<Props extends object>(
  Page: Component<Props>,
  { props = {} as Props, script, nonce, renderId, timeout, exposeError, ...hooks }: StreamOptions<Props>,
  sink: Sink,
  buffered = false,
): void {
  if (sink.isClosed?.()) return
  let phase: 'waiting' | 'sending' | 'over' = 'waiting'
  let request: RequestHead
  const controller = new AbortController()
  const stop = (): void => {
    phase = 'over'
    cancel()
    controller.abort()
  }
  const isOver = (): boolean => {
    if (sink.isClosed?.()) stop()
    return phase === 'over'
  }
  const guarded = {
    write(html: string) {
      if (isOver()) return
      phase = 'sending'
      sink.write(html)
    },
    end() {
      if (!isOver()) sink.end()
      stop()
    },
  }
  const onError = (error: unknown): void => {
    if (phase === 'over') return
    if (phase === 'sending') return hooks.onError?.(error)
    stop()
    sink.fail(error)
  }
  // Solid calls these from a timer, where an exception would end the process.
  const callHook = (name: 'onCompleteShell' | 'onCompleteAll', writer: Writer): void => {
    try {
      if (!isOver()) hooks[name]?.(writer)
    } catch (error) {
      onError(error)
    }
  }
  const cancel = deadline((error) => {
    onError(error)
    guarded.end()
  }, timeout)
  sink.onClose?.(stop)
  const onReady = (): void => {
    if (!buffered) return stream.pipe(guarded)
    // Solid's types lack the `then`.
    ;(stream as unknown as PromiseLike<string>).then((html) => {
      guarded.write(html)
      guarded.end()
    })
  }
  // In a stream the script follows the shell and is `async`, so that the shell responds while the rest still loads.
  const client = script ? scriptTag('', { type: 'module', src: script, nonce, async: buffered ? undefined : '' }) : ''
  const errors = new ErrorFilter(exposeError)
  const page = () => {
    errors.watch(serverContext() as ServerContext)
    request = openHead((head) => writeOpening(head, { nonce }) + hydrationScript({ nonce }))
    const body = pageBoundary(Page, props, { onReady, onError, signal: controller.signal })
    return buffered
      ? [markupOf(`${client}</head>\n<body>`), body]
      : [markupOf('</head>\n<body>'), body, markupOf(client)]
  }
  const stream = renderToStream(page, {
    nonce,
    renderId,
    plugins: [errors.plugin],
    onError,
    onCompleteShell(writer) {
      request.onSheet = (sheet) => writer.write(lateSheet(sheet, nonce))
      callHook('onCompleteShell', writer)
    },
    onCompleteAll(writer) {
      callHook('onCompleteAll', writer)
      writer.write('</body></html>')
    },
  } as Parameters<typeof renderToStream>[1])
}

const MOVE_TO_HEAD =
  '(s=>{document.head.insertBefore(s.previousSibling,document.head.querySelector(s.dataset.before));s.remove()})' +
  '(document.currentScript)'

/** A sheet that is first used after the head was sent, and the script that gives it its place in the cascade. */
function lateSheet(sheet: Stylesheet, nonce: string | undefined): string {
  return writeSheets([sheet], { nonce }) + scriptTag(MOVE_TO_HEAD, { nonce, 'data-before': successorOf(sheet.layer) })
}
