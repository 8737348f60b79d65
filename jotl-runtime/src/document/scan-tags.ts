// Finds the tags in rendered HTML. Unlike a parser it repairs nothing, and so shows the nesting as it was written.

export interface ScannedTag {
  /** Empty for a comment. */
  name: string
  isEnd: boolean
  start: number
  end: number
}

const RAW_TEXT = new Set(['script', 'style', 'textarea', 'iframe', 'noscript'])
const SPACE = 0x20
const BANG = 0x21
const QUOTE = 0x22
const SLASH = 0x2f
const GREATER = 0x3e

export function scanTags(html: string, visit: (tag: ScannedTag) => void): void {
  const after = (text: string, from: number): number => {
    const index = html.indexOf(text, from)
    return index < 0 ? html.length : index + text.length
  }
  for (let start = html.indexOf('<'), end; start >= 0; start = html.indexOf('<', end)) {
    if (html.charCodeAt(start + 1) === BANG) {
      end = after(html.startsWith('<!--', start) ? '-->' : '>', start + 2)
      visit({ name: '', isEnd: false, start, end })
      continue
    }
    const isEnd = html.charCodeAt(start + 1) === SLASH
    const nameStart = start + (isEnd ? 2 : 1)
    end = nameStart
    for (let code = html.charCodeAt(end); code > SPACE && code !== GREATER && code !== SLASH;)
      code = html.charCodeAt(++end)
    if (end === nameStart) continue
    const name = html.slice(nameStart, end)
    while (end < html.length && html.charCodeAt(end) !== GREATER)
      end = html.charCodeAt(end) === QUOTE ? after('"', end + 1) : end + 1
    visit({ name, isEnd, start, end: ++end })
    if (!isEnd && RAW_TEXT.has(name)) end = Math.max(end, html.indexOf(`</${name}`, end))
  }
}
