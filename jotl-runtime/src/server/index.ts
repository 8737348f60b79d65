import { writeDocument } from '../document/write-document'
import { prerender } from '../page/prerender'
import type { Component } from '../solid'
import { checkCall, RENDER_OPTIONS, STREAM_OPTIONS, type RenderOptions, type StreamOptions } from './options'
import { nodeSink, webSink, type NodeWritable } from './sinks'
import { streamPage } from './stream'

export type { RenderOptions, StreamOptions }

export interface PageStream {
  /** Renders into a Node stream, such as an HTTP response. */
  pipe(writable: NodeWritable): void
  /** Renders into a web stream, as UTF-8. It resolves when the last part is written. */
  pipeTo(writable: WritableStream): Promise<void>
}

/** A component that was compiled for `ssr`, as a whole page with its resources awaited. Without `script` it has none. */
export async function renderToString<Props extends object>(
  Page: Component<Props>,
  options: RenderOptions<Props> = {},
): Promise<string> {
  checkCall('renderToString', Page, options, RENDER_OPTIONS)
  const { props, script, nonce, timeout } = options
  if (!script) return writeDocument({ ...(await prerender(Page, props, { timeout })), nonce })
  return new Promise((write, fail) => streamPage(Page, options, { write, fail, end() {} }, true))
}

/** The same page as a stream: first all that stands outside `Suspense`, then each part when its resources arrive. */
export function renderToStream<Props extends object>(
  Page: Component<Props>,
  options: StreamOptions<Props> = {},
): PageStream {
  checkCall('renderToStream', Page, options, STREAM_OPTIONS)
  const { onError: report = console.error } = options
  const onError = (error: unknown): void => {
    try {
      report(error)
    } catch (failure) {
      // The handler runs outside the request's call stack, where an exception would end the process.
      console.error(failure)
    }
  }
  const settings = { ...options, onError }
  return {
    pipe: (writable) => streamPage(Page, settings, nodeSink(writable, onError)),
    pipeTo: (writable) => new Promise((done) => streamPage(Page, settings, webSink(writable, done, onError))),
  }
}
