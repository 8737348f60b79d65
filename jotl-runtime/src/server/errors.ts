// Decides what the browser learns of errors. Left alone, Solid sends each with its stack and all of its fields.
import { errorFields } from '../page/state'
import { isPromise, type ServerContext } from './context'
import type { RenderOptions } from './options'

const CONCEALED = { message: 'An error occurred on the server.' }

const isError = (value: unknown): value is Error =>
  value instanceof Error || Object.prototype.toString.call(value) === '[object Error]'

interface Node {
  fields: unknown
}

export class ErrorFilter {
  /** The errors that were thrown, as against those that a fetcher returns among its data. */
  private readonly thrown = new WeakSet<object>()

  constructor(private readonly expose: RenderOptions<object>['exposeError']) {}

  /** For Solid's serialiser, Seroval, which asks its plugins about every object. */
  readonly plugin = {
    tag: 'jotl/Error',
    test: isError,
    parse: {
      stream: (error: Error, parser: { parse(value: unknown): unknown }): Node => ({
        fields: parser.parse(this.fieldsOf(error)),
      }),
    },
    serialize: ({ fields }: Node, writer: { serialize(node: unknown): string }): string =>
      `Object.assign(new Error,${writer.serialize(fields)})`,
  }

  /** Notes the errors of resources, of an `ErrorBoundary` and of a `Suspense` before Solid sends them. */
  watch(context: ServerContext): void {
    const { serialize, registerFragment } = context
    const note = (value: unknown): void => void (isError(value) && this.thrown.add(value))
    context.serialize = (id, value, deferStream) => {
      if (isPromise(value)) value.then(undefined, note)
      else note(value)
      serialize(id, value, deferStream)
    }
    context.registerFragment = (id) => {
      const finish = registerFragment(id)
      return (html, error) => (note(error), finish(html, error))
    }
  }

  private fieldsOf(error: Error): object {
    if (!this.thrown.has(error)) return errorFields(error)
    const exposed = this.expose?.(error)
    return { ...CONCEALED, ...(isError(exposed) ? errorFields(exposed) : exposed) }
  }
}
