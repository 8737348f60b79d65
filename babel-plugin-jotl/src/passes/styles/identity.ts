/** What names a stylesheet's scope: its text without all that a formatter changes, so that the class stays the same. */
export function cssIdentity(css: string): string {
  return css
    .toLowerCase()
    .replace(/\\?["']|;/g, ' ')
    .replace(/(?<![\w#])(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/g, (number) => String(Number(number)))
    .replace(/\s+/g, ' ')
    .replace(/(?<!\w) | (?![\w.#])/g, '')
}
