/** Eight characters that depend on the text alone, and so are the same on every machine. */
export function hash(text: string): string {
  let low = 0x811c9dc5
  let high = 0x9e3779b9
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    low = Math.imul(low ^ code, 0x01000193)
    high = Math.imul(high ^ code, 0x85ebca6b) ^ (high >>> 15)
  }
  return ((high >>> 11) * 2 ** 32 + (low >>> 0)).toString(36).slice(-8).padStart(8, '0')
}
