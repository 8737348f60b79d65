import type { Sink } from './stream'

/** Node's `Writable`, which may be the response of an HTTP server. */
export interface NodeWritable {
  write(html: string): unknown
  end(html?: string): unknown
  destroy?(): unknown
  /** A compressing stream holds back what it is given until this is called. */
  flush?(): unknown
  once?(event: 'close', listener: () => void): unknown
  writableEnded?: boolean
  destroyed?: boolean
  statusCode?: number
  headersSent?: boolean
  hasHeader?(name: string): boolean
  setHeader?(name: string, value: string): unknown
}

export function nodeSink(writable: NodeWritable, report: (error: unknown) => void): Sink {
  const declareType = (type: string): void => {
    if (writable.headersSent !== false || writable.hasHeader?.('content-type')) return
    writable.setHeader?.('content-type', `${type}; charset=utf-8`)
  }
  const isClosed = (): boolean => Boolean(writable.writableEnded || writable.destroyed)
  return {
    isClosed,
    onClose: (listener) => void writable.once?.('close', listener),
    write(html) {
      declareType('text/html')
      writable.write(html)
      writable.flush?.()
    },
    end: () => void writable.end(),
    fail(error) {
      report(error)
      // The handler of the error may have answered already.
      if (isClosed()) return
      if (writable.headersSent !== false) return void (writable.destroy ?? writable.end).call(writable)
      writable.statusCode = 500
      declareType('text/plain')
      writable.end('Internal Server Error')
    },
  }
}

/** A reader that goes away is no fault of the page's, so failures to write are dropped. */
export function webSink(writable: WritableStream, done: () => void, report: (error: unknown) => void): Sink {
  const writer = writable.getWriter()
  const encoder = new TextEncoder()
  const ignore = (): void => {}
  return {
    onClose: (listener) => void writer.closed.catch(() => (listener(), done())),
    write: (html) => void writer.write(encoder.encode(html)).catch(ignore),
    end() {
      writer.close().catch(ignore)
      done()
    },
    fail(error) {
      report(error)
      writer.abort(error).catch(ignore)
      done()
    },
  }
}
