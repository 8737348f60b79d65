/** How a value becomes CSS. The compiler emits the one that an attribute needs; `#` stands for the value. */
interface Scale {
  words?: Record<string, string>
  number?: string
  length?: string
  name?: string
  other?: string
  list?: boolean
}

const CLOSERS: Record<string, string> = { '(': ')', '[': ']' }

/** A server render writes the value into a `style` attribute, where it must not reach past its own declaration. */
function isContained(text: string): boolean {
  const expected: string[] = []
  const marks = text.replace(/(["'])[^"'()[\]]*\1/g, '').match(/["'()[\]]/g) ?? []
  const paired = marks.every((mark) => (CLOSERS[mark] ? expected.push(CLOSERS[mark]) : expected.pop() === mark))
  return paired && !expected.length && !/[;{}<>\\!\p{Cc}]|\/\*/u.test(text)
}

function lookUp(part: string, scale: Scale): string | undefined {
  if (scale.words && Object.hasOwn(scale.words, part)) return scale.words[part]
  const numeric = /^-?(?:\d+|\d*\.\d+)([a-z]+|%)?$/i.exec(part)
  const kind = numeric ? (numeric[1] ? 'length' : 'number') : /^[a-z][\w-]*$/i.test(part) ? 'name' : 'other'
  return part && (scale[kind] ?? scale.other)?.split('#').join(part)
}

/** The CSS or class for a dynamic layout or appearance attribute, or undefined to set nothing. */
export function layoutValue(value: unknown, scale: Scale): string | undefined {
  if (!['string', 'number', 'boolean'].includes(typeof value)) return undefined
  const text = String(value).trim()
  if (!isContained(text)) return undefined
  const parts = scale.list && !text.includes('(') ? text.split(/ +/) : [text]
  return parts.map((part) => lookUp(part, scale)).join(' ') || undefined
}
