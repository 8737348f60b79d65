import type { Doc, ParserOptions } from 'prettier'
import { Caution } from './caution'
import type { EmbeddedCode } from './code'
import { printProgram } from './directives'
import { render } from './docs'
import { firstChange, meaningOf } from './meaning'
import { readSource, type Source } from './source'

function layOut(source: Source, code: EmbeddedCode, options: ParserOptions, caution: Caution): Doc {
  return printProgram({ source, options, code, caution, column: 0, keepsLines: false })
}

/** A dry run, in which the printer asks `code` for each piece of code and CSS that it will want formatted. */
export function collectCode(source: Source, code: EmbeddedCode, options: ParserOptions): void {
  layOut(source, code, options, new Caution())
}

/**
 * Prints a file, and parses the result to see that it means the same. Whether a sigil is text can hang on anything
 * else in its line, so where a new layout is read differently, that element gets a more cautious one.
 */
export function printFile(source: Source, code: EmbeddedCode, options: ParserOptions): string {
  const meaning = meaningOf(source)
  const caution = new Caution()
  for (;;) {
    const text = render(layOut(source, code, options, caution), options)
    const change = text === source.text ? undefined : firstChange(meaning, meaningOf(readSource(text)))
    if (change === undefined) return text
    if (!caution.raise(change)) return source.text
  }
}
