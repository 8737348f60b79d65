import type { CodeInformation, CodeMapping } from '@volar/language-core'
import type { Span } from 'babel-plugin-jotl/internal'

/** Every name that the checked code adds holds this, so that it can be taken out of what users read. */
export const OWN = '__jotl'

const OWN_NAMES = new RegExp(`\\??\\.${OWN}\\b|\\b${OWN}\\.|${OWN}\\w*`, 'g')
export const withoutOwnNames = (text: string): string => text.replace(OWN_NAMES, '')

export interface Features extends CodeInformation {
  /** A rename reaches it, but cannot start there. */
  passive?: boolean
  /** It lies in a `type=javascript` script. */
  javascript?: boolean
}

export const ALL: Features = { verification: true, completion: true, semantic: true, navigation: true }
const ERRORS: Features = { verification: true }

/** Builds TypeScript, and records which parts of it stand for which parts of the source. */
export class Writer {
  text = ''
  readonly mappings: CodeMapping[] = []

  constructor(readonly source: string) {}

  write(text: string): void {
    this.text += text
  }

  copy({ start, end }: Span, features = ALL): void {
    this.writeFor({ start, end }, this.source.slice(start, end), features)
  }

  /** Writes text in place of a range of the source. */
  writeFor({ start, end }: Span, text: string, data: Features): void {
    this.mappings.push({
      sourceOffsets: [start],
      generatedOffsets: [this.text.length],
      lengths: [end - start],
      generatedLengths: [text.length],
      data,
    })
    this.text += text
  }

  /** An error that starts or ends here does so at this offset of the source. */
  mark(offset: number, features = ERRORS): void {
    this.writeFor({ start: offset, end: offset }, '', features)
  }

  /** An error about all that `write` writes is shown at `range`. */
  blame(range: Span, write: string | (() => void)): void {
    this.mark(range.start)
    if (typeof write === 'string') this.write(write)
    else write()
    this.mark(range.end)
  }

  /** The text that `write` would write. As a copy, it gives no errors, references or renames of its own. */
  capture(write: () => void): string {
    const { text } = this
    const { length } = this.mappings
    this.text = ''
    write()
    const captured = this.text
    this.text = text
    this.mappings.length = length
    return captured
  }
}
