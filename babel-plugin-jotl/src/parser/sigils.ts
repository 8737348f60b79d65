// Decides whether what stands at an offset is structure or text. Nothing here moves the scanner.
import { isBlank, isNameStart, isPastedSpace, isSpace, nameEnd } from './characters'
import { HOLE } from './dialect'
import type { Open, Scanner } from './scanner'

export type Sigil =
  'block' | 'void' | 'item' | 'fence' | 'comment' | 'directive' | 'directive-closer' | 'flow' | 'branch' | 'flow-closer'

const FLOW_KEYWORDS = new Map<string, Sigil>([
  ['if', 'flow'],
  ['for', 'flow'],
  ['elif', 'branch'],
  ['else', 'branch'],
])

/** The structural sigil at `index`, which must be a structural position. */
export function sigilAt(scanner: Scanner, index: number, open: Open | undefined): Sigil | undefined {
  const { source } = scanner
  const following = source[index + 1]
  switch (source[index]) {
    case '>':
      if (following === '>') return nameFollows(scanner, index + 2) ? 'directive' : undefined
      return nameFollows(scanner, index + 1) ? 'block' : undefined
    case '!':
      return following === '>' && nameFollows(scanner, index + 2) ? 'void' : undefined
    case '<':
      return following === '<' ? 'directive-closer' : undefined
    case '%':
      return 'comment'
    case '`':
      return opensFence(scanner, index) ? 'fence' : undefined
    case '~': {
      if (following === '<') return 'flow-closer'
      const start = scanner.afterGap(index + 1)
      return FLOW_KEYWORDS.get(source.slice(start, nameEnd(source, start)))
    }
    case '-':
      if (open?.holdsItems) return separates(source.charCodeAt(index + 1)) ? 'item' : undefined
      return isBlank(source.charCodeAt(index + 1)) && opensLineOfText(scanner, index) ? 'item' : undefined
  }
  return undefined
}

const separates = (code: number): boolean => isSpace(code) || isPastedSpace(code)

function opensLineOfText(scanner: Scanner, index: number): boolean {
  return scanner.indentAt(index) >= 0 && !scanner.endsLine(scanner.afterBlanks(index + 1))
}

/** Whether a tag's name follows a sigil. */
export function nameFollows(scanner: Scanner, index: number): boolean {
  const { source } = scanner
  const start = scanner.afterGap(index)
  return isNameStart(source, start) || (source[start] === HOLE && scanner.dialect.hole !== undefined)
}

function opensFence(scanner: Scanner, index: number): boolean {
  if (!scanner.source.startsWith('```', index)) return false
  while (scanner.source[index] === '`') index++
  return scanner.next('`', index) >= scanner.lineEnd(index)
}

export interface Closer {
  /** The name after the `<`, or '' for a bare closer. */
  name: string
  end: number
}

/** The block closer at `index`, if the `<` there is one. Its name is wrong only when it starts a line. */
export function closerAt(scanner: Scanner, index: number): Closer | undefined {
  const { source, open } = scanner
  if (index > scanner.first && !separates(source.charCodeAt(index - 1))) return undefined
  if (endsCloser(scanner, index + 1)) return { name: '', end: index + 1 }
  const start = scanner.afterGap(index + 1)
  if (start === index + 1 || !isNameStart(source, start)) return undefined
  let end = nameEnd(source, start, '-')
  while (source[end] === '.' && nameEnd(source, end + 1) > end + 1) end = nameEnd(source, end + 1, '-')
  const name = source.slice(start, end)
  const block = open.findLast(({ kind }) => kind === 'block')
  const counts = (block !== undefined && namesBlock(name, block)) || scanner.indentAt(index) >= 0
  return counts && endsCloser(scanner, end) ? { name, end } : undefined
}

/** `< heading` and `< heading.1` both name `heading`. */
export function namesBlock(name: string, block: Open): boolean {
  return name === block.name || name.startsWith(`${block.name}.`)
}

function endsCloser(scanner: Scanner, index: number): boolean {
  const next = scanner.afterGap(index)
  if (scanner.endsLine(next)) return true
  if (next === index) return false
  const parent = scanner.open[scanner.open.length - 2]
  return scanner.source[next] === '<' || sigilAt(scanner, next, parent) !== undefined
}
