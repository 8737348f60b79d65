import type { Sink } from './stream'

/** Node's `Writable`, which may be the response of an HTTP server. */
export interface NodeWritable {
  write(html: string): unknown
  end(html?: string): unknown
  destroy?(): unknown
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
  return {
    write(html) {
      declareType('text/html')
      writable.write(html)
    },
    end: () => void writable.end(),
    fail(error) {
      report(error)
      // The handler of the error may have answered already.
      if ('writableEnded' in writable && writable.writableEnded) return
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
