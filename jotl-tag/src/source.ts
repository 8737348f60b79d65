// A template's strings as one text, with a placeholder for each value. No value ever reaches the scanner.
import type * as t from '@babel/types'
import { at, identifier } from 'babel-plugin-jotl/nodes'
import { HOLE } from 'babel-plugin-jotl/parser/dialect'

export class Source {
  readonly text: string
  /** For the offset of each placeholder, which value it stands for. The same character typed as text is not here. */
  private readonly indexes = new Map<number, number>()

  constructor(strings: TemplateStringsArray) {
    const [first, ...rest] = strings.raw?.map(unescape) ?? strings
    this.text = rest.reduce((text, part, index) => {
      this.indexes.set(text.length, index)
      return text + HOLE + part
    }, first)
  }

  /** An interpolated value is a name that no user can write: its index. */
  hole(offset: number): t.Identifier | undefined {
    const index = this.indexes.get(offset)
    return index === undefined ? undefined : at({ start: offset, end: offset + 1 }, identifier(String(index)))
  }
}

/** Which interpolated value a node stands for, if any. */
export function holeIndex(node: t.Node): number | undefined {
  return node.type === 'Identifier' && /^\d/.test(node.name) ? Number(node.name) : undefined
}

const ESCAPE = /\\(?:([nrt\\`]|\$(?=\{))|u\{(10[\da-fA-F]{4}|[\da-fA-F]{1,5})\}|u([\da-fA-F]{4}))/g
const CONTROLS: Record<string, string> = { n: '\n', r: '\r', t: '\t' }

/** JavaScript's common escapes keep their meaning. It would drop any other backslash, but `\&` and `\d` need theirs. */
function unescape(raw: string): string {
  return raw.replace(ESCAPE, (_, mark?: string, long?: string, short?: string) =>
    mark ? (CONTROLS[mark] ?? mark) : String.fromCodePoint(parseInt((long ?? short)!, 16)),
  )
}
