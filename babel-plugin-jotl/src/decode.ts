import { Reporter } from './diagnostics/reporter'

/** The limit on a source, counted in UTF-8 whatever it was saved in. */
export const MOST_BYTES = 16 * 1024 * 1024

export function isTooLarge(source: string): boolean {
  if (source.length * 3 <= MOST_BYTES) return false
  return source.length > MOST_BYTES || new TextEncoder().encode(source).length > MOST_BYTES
}

/** The text of a source file in UTF-8 or UTF-16, without its byte-order mark. Anything else is a `CompileError`. */
export function decodeSource(bytes: Uint8Array, id: string): string {
  // Too large in any encoding, and perhaps for a string.
  const isHuge = bytes.length > MOST_BYTES * 2 + 2
  const encoding = encodingOf(bytes)
  const text = isHuge ? '' : new TextDecoder(encoding).decode(bytes)
  const reporter = new Reporter(text, id)
  if (isHuge) reporter.report('too-large', {}, MOST_BYTES)
  else if (text.includes('\ufffd') && !isValid(bytes, encoding)) {
    const start = text.indexOf('\ufffd')
    reporter.report('legacy-encoding', { start, end: start + 1 })
  }
  reporter.throwIfFailed()
  return text
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes)
    return true
  } catch {
    return false
  }
}

/** UTF-16 shows by its mark or, without one, by the zero in each ASCII character. */
function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  if (first === 0xfe && second === 0xff) return 'utf-16be'
  const head = bytes.subarray(0, 1000)
  if (!head.includes(0)) return 'utf-8'
  const zeros = [0, 0]
  head.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)))
  // A stray NUL in a UTF-8 file must not turn all of it into other characters.
  if (bytes.length % 2 > 0 || Math.abs(zeros[0] - zeros[1]) < 3) return 'utf-8'
  return zeros[0] > zeros[1] ? 'utf-16be' : 'utf-16le'
}
