// A share link holds the source after its `#`, so no server ever sees it.

/** A short link can inflate a thousandfold. */
const MOST_BYTES = 500_000

export const isShareable = (source: string): boolean => new Blob([source]).size <= MOST_BYTES

export async function pack(source: string): Promise<string> {
  const stream = new Blob([source]).stream().pipeThrough(new CompressionStream('deflate-raw'))
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer())
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

/** Undefined if the link is damaged or too large. */
export async function unpack(packed: string): Promise<string | undefined> {
  let size = 0
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      if ((size += chunk.length) > MOST_BYTES) controller.error()
      else controller.enqueue(chunk)
    },
  })
  try {
    const bytes = Uint8Array.from(atob(packed.replaceAll('-', '+').replaceAll('_', '/')), (each) => each.charCodeAt(0))
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate-raw'))
    return await new Response(stream.pipeThrough(limit)).text()
  } catch {
    return undefined
  }
}
