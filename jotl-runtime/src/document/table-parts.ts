// Sorts a table's content into its sections and one `tbody` for the rest.
import { scanTags } from './scan-tags'

export const SECTION = /^(caption|colgroup|thead|tbody|tfoot)$/

export interface Part<Value> {
  value: Value
  /** Its tag, if it is a section. */
  section?: string
}

export const rowsOf = <Value>(parts: Part<Value>[]): Value[] =>
  parts.filter(({ section }) => !section).map(({ value }) => value)

/** The sections, with `body` where the first row stood. With no rows it is there only if no other `tbody` is. */
export function arrange<Value>(parts: Part<Value>[], body: Value): Value[] {
  const sections = parts.filter(({ section }) => section).map(({ value }) => value)
  let index = parts.findIndex(({ section }) => !section)
  if (index < 0 && parts.some(({ section }) => section === 'tbody')) return sections
  if (index < 0) index = parts.findIndex(({ section }) => section === 'tfoot')
  sections.splice(index < 0 ? sections.length : index, 0, body)
  return sections
}

/** Rendered content as its sections, and the runs of other markup between them. */
function splitHtml(html: string): Part<string>[] {
  const parts: Part<string>[] = []
  let from = 0
  let depth = 0
  const cut = (to: number, section?: string): void => {
    const value = html.slice(from, (from = to))
    // Solid writes this comment between two values that may be text.
    if (value.replaceAll('<!--!$-->', '')) parts.push({ value, section })
  }
  scanTags(html, ({ name, isEnd, start, end }) => {
    if (name === 'table' || name === 'template') depth += isEnd ? -1 : 1
    else if (depth === 0 && SECTION.test(name)) cut(isEnd ? end : start, isEnd ? name : undefined)
  })
  cut(html.length)
  return parts
}

/** Rendered content with its rows in a `tbody`, which gets `attributes`. */
export function withTableBody(html: string, attributes = ''): string {
  const parts = splitHtml(html)
  return arrange(parts, `<tbody${attributes}>${rowsOf(parts).join('')}</tbody>`).join('')
}
