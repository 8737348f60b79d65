export interface Writer {
  write(html: string): void
}

export interface RenderOptions<Props> {
  props?: Props
  /** The address of the module that hydrates the page. */
  script?: string
  /** Goes on every script and stylesheet, for a `Content-Security-Policy`. */
  nonce?: string
  /** Starts every hydration key. Give Solid's `hydrate` the same. */
  renderId?: string
  /** How many milliseconds to wait for resources. The default is 30,000. */
  timeout?: number
  /** Gives the fields of a thrown error that the browser may see, such as `{ message }`. By default it sees none. */
  exposeError?(error: Error): object | undefined
}

export interface StreamOptions<Props> extends RenderOptions<Props> {
  /** Called when all that stands outside `Suspense` is rendered, before it is sent. */
  onCompleteShell?(writer: Writer): void
  /** Called when the last part is rendered, before the body closes. */
  onCompleteAll?(writer: Writer): void
  /** Called with an error that the page does not catch. The default logs it. */
  onError?(error: unknown): void
}

export const RENDER_OPTIONS = ['props', 'script', 'nonce', 'renderId', 'timeout', 'exposeError']
export const STREAM_OPTIONS = [...RENDER_OPTIONS, 'onCompleteShell', 'onCompleteAll', 'onError']

export function checkCall(name: string, Page: unknown, options: RenderOptions<object>, known: string[]): void {
  if (typeof Page !== 'function') throw new TypeError(`${name} takes a component, as in ${name}(Page, { props }).`)
  const unknown = Object.keys(options).find((option) => !known.includes(option))
  if (unknown) throw new TypeError(`${name} has no option \`${unknown}\`. The options are ${known.join(', ')}.`)
  // Solid writes these two into markup and scripts as they are.
  if (!/^[\w+/=-]*$/.test(options.nonce ?? '')) throw new TypeError('The option `nonce` must be Base64 text.')
  if (!/^[\w-]*$/.test(options.renderId ?? '')) {
    throw new TypeError('The option `renderId` may hold only letters, digits, `_` and `-`.')
  }
}
