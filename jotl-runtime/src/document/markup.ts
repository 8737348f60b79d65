export type Attributes = Record<string, string | undefined>

const REFERENCES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

export const escapeHtml = (text: string): string => text.replace(/[&<>"]/g, (character) => REFERENCES[character])

export function openTag(tag: string, attributes: Attributes = {}): string {
  const written = Object.entries(attributes).map(([name, value]) => {
    if (value === undefined) return ''
    return value ? ` ${name}="${escapeHtml(value)}"` : ` ${name}`
  })
  return `<${tag}${written.join('')}>`
}

// Raw text has no character references, so these two use the embedded language's own escapes.

export function styleTag(css: string, attributes?: Attributes): string {
  return `${openTag('style', attributes)}${css.replace(/<\/(?=style)/gi, '<\\/')}</style>`
}

export function scriptTag(code: string, attributes?: Attributes): string {
  const safe = code.replace(/<\/(?=script)/gi, '<\\/').replaceAll('<!--', '<!\\x2d-')
  return `${openTag('script', attributes)}${safe}</script>`
}

export function jsonTag(json: string, attributes?: Attributes): string {
  return scriptTag(json.replaceAll('<', '\\u003c'), { type: 'application/json', ...attributes })
}
