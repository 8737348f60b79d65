import { Reporter } from './diagnostics/reporter'

/** The text of a source file in UTF-8 or UTF-16, without its byte-order mark. Anything else is a `CompileError`. */
export function decodeSource(bytes: Uint8Array, id: string): string {
  const encoding = encodingOf(bytes)
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    const text = new TextDecoder(encoding).decode(bytes)
    const start = text.indexOf('\ufffd')
    const reporter = new Reporter(text, id)
    reporter.report('legacy-encoding', { start, end: start + 1 })
    reporter.throwIfFailed()
    return text
  }
}

/** UTF-16 shows by its mark or, without one, by the zero in each ASCII character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be'
  return 'utf-8'
}
