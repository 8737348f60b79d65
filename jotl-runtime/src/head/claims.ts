/** What one mounted component asks of the head. */
export interface Claim {
  entries: [key: string, value: string][]
  /** Whether the component shows content that it is given, as a layout does. Its meta is then only a default. */
  wraps?: boolean
}

/** The value of each key. Claims come in the order of mounting, so the first is the page's and wins. */
export function settle(claims: Iterable<Claim>): Map<string, string> {
  const meta = new Map<string, string>()
  for (const wrappers of [false, true]) {
    for (const { entries, wraps = false } of claims) {
      if (wraps === wrappers) for (const [key, value] of new Map(entries)) if (!meta.has(key)) meta.set(key, value)
    }
  }
  return meta
}
