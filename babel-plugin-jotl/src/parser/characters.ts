const TAB = 9
const LF = 10
const CR = 13
export const SPACE = 32

export const isLineEnd = (code: number): boolean => code === LF || code === CR
export const isBlank = (code: number): boolean => code === SPACE || code === TAB
export const isSpace = (code: number): boolean => code === SPACE || code === LF || code === TAB || code === CR
export const isDigit = (code: number): boolean => code >= 48 && code <= 57
export const isAsciiLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122

export function isPunctuation(code: number): boolean {
  return code > 32 && code < 127 && !isAsciiLetter(code) && !isDigit(code)
}

const NAME_START = /\p{ID_Start}/uy
const NAME_PART = /\p{ID_Continue}/uy
const UNSPACED = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}]/uy

function matchesAt(pattern: RegExp, source: string, index: number): boolean {
  pattern.lastIndex = index
  return pattern.test(source)
}

/** A letter of any script, or `_`. */
export function isNameStart(source: string, index: number): boolean {
  const code = source.charCodeAt(index)
  return code < 128 ? isAsciiLetter(code) || code === 95 : code >= 128 && matchesAt(NAME_START, source, index)
}

/** A letter, mark or digit of any script, or `_`. */
export function isNamePart(source: string, index: number): boolean {
  const code = source.charCodeAt(index)
  if (code < 128) return isAsciiLetter(code) || isDigit(code) || code === 95
  return code >= 128 && matchesAt(NAME_PART, source, index)
}

/** A character of a script that puts no space between a word and what follows it. */
export function isUnspaced(source: string, index: number): boolean {
  return source.charCodeAt(index) > 0xdff && matchesAt(UNSPACED, source, index)
}

/** Where the name that starts at `index` ends. `also` is a further character that it may hold. */
export function nameEnd(source: string, index: number, also = ''): number {
  while (isNamePart(source, index) || (also && source[index] === also)) index++
  return index
}

const PASTED: Record<string, [name: string, instead: string]> = {
  '\u00a0': ['a no-break space', ' '],
  '\u202f': ['a narrow no-break space', ' '],
  '\u2009': ['a thin space', ' '],
  '\u2002': ['an en space', ' '],
  '\u2003': ['an em space', ' '],
  '\u2007': ['a figure space', ' '],
  '\u3000': ['an ideographic space', ' '],
  '\u200b': ['a zero-width space', ''],
  '\ufeff': ['a zero-width no-break space', ''],
  '\u2018': ['a curly quote', "'"],
  '\u2019': ['a curly quote', "'"],
  '\u201c': ['a curly quote', '"'],
  '\u201d': ['a curly quote', '"'],
  '\u201e': ['a curly quote', '"'],
  '\uff1a': ['a full-width colon', ':'],
}

/** For a character that word processors put in place of plain syntax: what it is called, and what was meant. */
export const pastedCharacter = (character: string): [name: string, instead: string] | undefined => PASTED[character]

export const isPastedSpace = (code: number): boolean =>
  code > 127 && PASTED[String.fromCharCode(code)]?.[1].trim() === ''

/** A blank, or what looks like one. Where it would make syntax it counts as one, so that it gets its own error. */
export const isGap = (code: number): boolean => isBlank(code) || isPastedSpace(code)
