export type Severity = 'error' | 'warning'

/** One entry of the catalogue. `summary` is its line in spec/DIAGNOSTICS.md; `text` names the fault and the fix. */
export interface Message<Args extends unknown[]> {
  severity: Severity
  summary: string
  text: (...args: Args) => string
}

export function error<Args extends unknown[]>(summary: string, text: (...args: Args) => string): Message<Args> {
  return { severity: 'error', summary, text }
}

export function warning<Args extends unknown[]>(summary: string, text: (...args: Args) => string): Message<Args> {
  return { severity: 'warning', summary, text }
}

/** The optional last sentence of a message about a misspelt name. */
export const didYouMean = (name: string | undefined): string => (name ? ` Did you mean \`${name}\`?` : '')
