// Writes text so that JOTL reads it back as text, with no more escapes than it takes.
import { OPEN_TAG } from './attributes'

export interface TextPlace {
  /** The name of the block around it, which `< name` would close. */
  block: string
  /** Whether it is in an inline element or a link, which cannot span lines. */
  inline?: boolean
  /** Whether the block around it keeps white space as typed. */
  verbatim?: boolean
}

/** Characters that an editor would not show, or that JOTL would take for pasted syntax. */
export const INVISIBLE = /[\0-\x08\v-\x1f\x7f\xa0\xad\u2000-\u200b\u200e\u200f\u2028-\u202f\u2060\u3000\ufeff\ufffc]/ // eslint-disable-line no-control-regex

const NAMES: Record<string, string> = { '\xa0': '&nbsp;', '\xad': '&shy;', '\n': '{"\\n"}' }

/** A line break is an expression, since a block would take what follows `&#10;` for indentation. */
export const reference = (character: string): string => NAMES[character] ?? `&#${character.charCodeAt(0)};`

/** What is syntax in running text. At its end anything may follow, so there a sigil is always escaped. */
const SYNTAX = new RegExp(
  [
    /[`{]/,
    /\\(?![\p{L}\p{N}])/u,
    /\*(?=\*|$)/,
    /(?<![\p{L}\p{N}_])_(?!_)|_$/u,
    /#(?=['"\u2018\u201c])/,
    /&(?=#|\w+;|$)|\$$/,
    /(?<![a-zA-Z\d])[&$](?=[\p{ID_Start}_])/u,
    /(?<=\/)>/,
    /%(?=\n|$)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'u',
)
const SPECIAL = new RegExp(`(${SYNTAX.source})|${INVISIBLE.source}|<`, 'gu')

/** `followed` says that an element comes next. */
export function escapeText(text: string, place: TextPlace, followed: boolean): string {
  const openTag = followed || place.inline ? text.search(OPEN_TAG) : -1
  const escaped = text.replace(SPECIAL, (character: string, syntax: string | undefined, index: number) => {
    if (syntax) return `\\${character}`
    if (character !== '<') return reference(character)
    if (openTag >= 0 && index >= openTag && /[a-z]/i.test(text[index + 1] ?? '')) return '&lt;'
    return couldClose(text, index, place) ? '\\<' : character
  })
  if (!place.verbatim) return escaped.replace(/[\t\n]|(?<= ) /g, reference)
  return place.inline ? escaped.replace(/\n/g, reference) : escaped
}

function couldClose(text: string, index: number, { block, inline }: TextPlace): boolean {
  const after = text.slice(index + 1, index + 100)
  if (after === '' || (inline && after[0] === '/')) return true
  if (/[^ \t\n]/.test(text[index - 1] ?? '') || /^[^ \t\n]/.test(after)) return false
  const word = /^ ([\p{L}\p{N}]+)/u.exec(after)?.[1]
  return word === undefined || word === block.split('-')[0]
}

/** JOTL trims the content of an element. */
export function guardEdges(text: string): string {
  return text.replace(/^[ \t]|[ \t]$/g, reference)
}

/** What is syntax at the start of a line, or after a block's colon. */
export const SIGIL = /^(?:[<>%~]|!>|-(?:\s|$))/

export function guardStart(line: string): string {
  const start = line.search(/[^ \t]/)
  // A comment that was put there is meant as one: in text its brace has a backslash.
  return SIGIL.test(line.slice(start)) && !line.startsWith('%{', start)
    ? `${line.slice(0, start)}\\${line.slice(start)}`
    : line
}

/** Code as a template, in which only these few characters mean anything. */
export function template(code: string): string {
  return `{\`${code.replace(/[\\`]|\$(?=\{)/g, '\\$&').replaceAll('\r', '\\r')}\`}`
}
