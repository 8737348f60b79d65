// A scale is plain data, so that compiled code can hand it to the runtime's `layoutValue` for a dynamic value.
// `applyScale` is the same reading for a static one, and a test holds the two together.

/** How an attribute's value becomes CSS. In a template, `#` stands for the value. */
export interface Scale {
  /** Keywords and their CSS. The empty string sets nothing. */
  words?: Record<string, string>
  /** The template for a plain number. */
  number?: string
  /** The template for a number with a unit. */
  length?: string
  /** The template for a single word. */
  name?: string
  /** The template for a value that none of the above covers. */
  other?: string
  /** Whether a value may be several, with spaces between them: `pad="sm lg"`. */
  list?: true
}

export const NUMBER = /^-?(\d+|\d*\.\d+)$/
const KINDS = [
  ['number', NUMBER],
  ['length', /^-?(\d+|\d*\.\d+)([a-z]+|%)$/i],
  ['name', /^[a-z][\w-]*$/i],
] as const

/** Whether the text stays inside one declaration, in a `style` attribute and in a `style` element. */
export function staysInDeclaration(text: string): boolean {
  if (/[;{}<>\\!\p{Cc}]|\/\*/u.test(text)) return false
  const open: string[] = []
  for (const [mark] of text.replace(/"[^"'()[\]]*"|'[^"'()[\]]*'/g, '').matchAll(/["'()[\]]/g)) {
    if (mark === '(' || mark === '[') open.push(mark === '(' ? ')' : ']')
    else if (open.pop() !== mark) return false
  }
  return open.length === 0
}

export const partsOf = (text: string, scale: Scale): string[] =>
  scale.list && !text.includes('(') ? text.split(/ +/) : [text]

export const isKeyword = (text: string, scale: Scale): boolean => Object.hasOwn(scale.words ?? {}, text)

function applyToPart(part: string, scale: Scale): string {
  if (isKeyword(part, scale)) return scale.words![part]
  const kind = KINDS.find(([, pattern]) => pattern.test(part))?.[0] ?? 'other'
  return (part && (scale[kind] ?? scale.other)?.replace('#', () => part)) ?? ''
}

/** The CSS for a value, or undefined if the scale has none for it. */
export function applyScale(value: string, scale: Scale): string | undefined {
  const text = value.trim()
  if (!staysInDeclaration(text)) return undefined
  const parts = partsOf(text, scale).map((part) => applyToPart(part, scale))
  return parts.join(' ') || undefined
}
