// Running text: words, escapes, references, expressions, markers, links and inline elements.
import type * as t from '@babel/types'
import { container } from '../nodes'
import { note } from '../notes'
import { isAsciiLetter, isNamePart, isPunctuation, isSpace, isUnspaced, nameEnd, SPACE } from './characters'
import { skipComment } from './comments'
import type { Content } from './content'
import { HOLE } from './dialect'
import { readInline } from './elements'
import { readBracketedExpression } from './embedded'
import { readLink } from './link'
import { closesEmphasis, readCode, readEmphasis } from './markers'
import { readReference, seesReference } from './references'
import type { Scanner } from './scanner'
import { closerAt, nameFollows, sigilAt } from './sigils'
import { readArms } from './values'

/** One stretch of text, and what ends it besides a closer or a line that starts with a sigil. */
export interface Run {
  content: Content
  start: number
  /** The marker of the emphasis that it is in. */
  marker: string | undefined
  /** Whether it lies, at any depth, inside an emphasis, where markers are text. */
  emphasised: boolean
  /** Whether it lies in an inline element, which `</` closes. */
  inline: boolean
  /** An offset that it must stop at. */
  limit: number | undefined
  /** Where the bare address being read ends. In one, `_`, `&` and `$` are text. */
  addressEnd: number
}

export function runOf(content: Content, start: number, limit?: number, emphasised = false): Run {
  return { content, start, marker: undefined, emphasised, inline: false, limit, addressEnd: 0 }
}

const SPECIAL = new Uint8Array(128)
for (const character of '\t\n\r \\*_`#&$@{%/<:\'"') SPECIAL[character.charCodeAt(0)] = 1
const HOLE_CODE = HOLE.charCodeAt(0)
const isPlain = (code: number): boolean => (code < 128 ? !SPECIAL[code] : code !== HOLE_CODE)

const CHARACTER_REFERENCE = /&(?:[a-z][a-z\d]{1,31}|#\d{1,7}|#x[\da-f]{1,6});/iy
const ARM = String.raw`(?:"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'|\`[^\`\r\n]*\`|\{[^\r\n]*?\}|[^\s"'\`{]\S*)`
const ARMS = new RegExp(String.raw`(?:[ \t]+\?[ \t]+${ARM}[ \t]+:[ \t]+${ARM})+`, 'y')
const LONGEST_CONDITIONAL = 1000

/** Reads text into the run's content, and stops before whatever ends it. */
export function readText(scanner: Scanner, run: Run): void {
  const { source } = scanner
  const { content, limit = source.length } = run
  while (scanner.position < limit) {
    const start = scanner.position
    const code = source.charCodeAt(start)
    if (isPlain(code)) {
      let end = start + 1
      // A single space between plain characters needs no decision.
      while (end < limit) {
        const next = source.charCodeAt(end)
        if (isPlain(next)) end++
        else if (next === SPACE && end + 1 < limit && isPlain(source.charCodeAt(end + 1))) end += 2
        else break
      }
      content.take(end)
    } else if (isSpace(code)) {
      if (!readSpace(scanner, run)) return
    } else if (endsRun(scanner, run)) return
    else if (!readSyntax(scanner, run)) content.take(start + 1)
  }
}

/** Reads white space, unless it ends the run. */
function readSpace(scanner: Scanner, { content, inline }: Run): boolean {
  const start = scanner.position
  let end = scanner.afterBlanks()
  if (scanner.endsLine(end)) {
    end = scanner.afterSpace(end)
    if (inline || sigilAt(scanner, scanner.afterGap(end), scanner.innermost)) return false
  }
  content.space(start, end)
  scanner.position = end
  return true
}

function endsRun(scanner: Scanner, run: Run): boolean {
  if (scanner.character !== '<') return run.marker !== undefined && closesEmphasis(scanner, run)
  if (run.inline && scanner.next('</') < scanner.lineEnd()) return scanner.sees('</')
  return closerAt(scanner, scanner.position) !== undefined
}

/** Reads the construct that the special character here starts, if it starts one. */
function readSyntax(scanner: Scanner, run: Run): boolean {
  const { source, position: start } = scanner
  const { content } = run
  switch (source[start]) {
    case '\\':
      if (!isPunctuation(source.charCodeAt(start + 1))) return false
      content.addText(source[start + 1], start, (scanner.position += 2))
      return true
    case '*':
    case '_':
      return readEmphasis(scanner, run)
    case '`':
      return readCode(scanner, run)
    case '#':
      return readLink(scanner, run)
    case '&':
      return readCharacter(scanner, content) || readValue(scanner, run)
    case '$':
    case HOLE:
      return readValue(scanner, run)
    case '@':
      if (startsReference(scanner, run)) noteMention(scanner)
      return false
    case '{':
      content.addInline(readExpression(scanner))
      return true
    case '%':
      if (!scanner.sees('%{')) return false
      skipComment(scanner)
      return true
    case '/':
      if (!scanner.sees('/>') || !nameFollows(scanner, start + 2) || endsHtmlTag(source, start)) return false
      content.addInline(readInline(scanner, run))
      return true
    case ':':
      if (scanner.sees('://') && !inAddress(scanner, run)) run.addressEnd = wordEnd(source, start)
  }
  return false
}

export const inAddress = (scanner: Scanner, run: Run): boolean => scanner.position < run.addressEnd

function wordEnd(source: string, index: number): number {
  while (index < source.length && !isSpace(source.charCodeAt(index))) index++
  return index
}

/** Whether the `/>` at `index` ends a tag that is typed as text, such as `<br />`. */
function endsHtmlTag(source: string, index: number): boolean {
  for (let at = index - 1; at >= 0 && at > index - 200 && !'>\n\r'.includes(source[at]); at--) {
    if (source[at] === '<') return isAsciiLetter(source.charCodeAt(at + 1))
  }
  return false
}

function readCharacter(scanner: Scanner, content: Content): boolean {
  const start = (CHARACTER_REFERENCE.lastIndex = scanner.position)
  const reference = CHARACTER_REFERENCE.exec(scanner.source)?.[0]
  const text = reference && scanner.dialect.character(reference)
  if (text) content.addText(text, start, (scanner.position += reference.length))
  return Boolean(text)
}

function startsReference(scanner: Scanner, run: Run): boolean {
  const { source, position } = scanner
  if (!seesReference(scanner) || inAddress(scanner, run)) return false
  if (position === run.start) return true
  if (source[position - 1] === '&' && source[position] === '&') return false
  if (isUnspaced(source, position - 1)) return isAsciiLetter(source.charCodeAt(position + 1))
  return !isNamePart(source, position - 1)
}

function noteMention({ source, position: start, mentions }: Scanner): void {
  const end = nameEnd(source, start + 1)
  if (start >= (mentions.at(-1)?.end ?? 0)) mentions.push({ name: source.slice(start + 1, end), start, end })
}

function readValue(scanner: Scanner, run: Run): boolean {
  const start = scanner.position
  let value = startsReference(scanner, run) ? readReference(scanner, true, run.marker) : scanner.hole()
  if (!value) return false
  const opensLine = (start === run.start && !run.marker) || scanner.indentAt(start) >= 0
  if (opensLine && armsEndLine(scanner, run)) value = readArms(scanner, value)
  run.content.addInline({ type: 'JSXExpressionContainer', expression: value, start, end: scanner.position })
  return true
}

/** Whether `? a : b` follows, and then nothing but a closer. */
function armsEndLine(scanner: Scanner, run: Run): boolean {
  const { source, position } = scanner
  if (source[scanner.afterBlanks()] !== '?') return false
  ARMS.lastIndex = 0
  if (!ARMS.test(source.slice(position, position + LONGEST_CONDITIONAL))) return false
  const end = scanner.afterBlanks(position + ARMS.lastIndex)
  if (run.inline) return source.startsWith('</', end)
  return scanner.endsLine(end) || (source[end] === '<' && closerAt(scanner, end) !== undefined)
}

function readExpression(scanner: Scanner): t.JSXExpressionContainer {
  const start = scanner.position
  const expression = readBracketedExpression(scanner)
  const range = scanner.since(start)
  if (expression.type === 'Identifier' && !expression.extra?.sigil) note(expression, { lone: true, inText: true })
  if (expression.type === 'SequenceExpression' && !expression.extra?.parenthesized) {
    scanner.reporter.report('list-in-braces', range).fix = { start, end: start, text: '\\' }
  }
  return Object.assign(container(expression), range)
}
