import type { Layer } from '../document/head'

/** A file's stylesheets by id. The text of a link is its address. */
export type Sheets = Record<string, [layer: Layer | 'preset', text: string]>

/** Several files may ask for the preset, or for the same link. */
const files = /* @__PURE__ */ new Set<{ sheets: Sheets }>()

/** Edits the file's sheets where they stand in the cascade, and removes those that it no longer has. */
export function replaceSheets(file: { sheets: Sheets }, next: Sheets): void {
  const before = file.sheets
  files.add(Object.assign(file, { sheets: next }))
  for (const [id, [layer, text]] of Object.entries(before)) {
    if (layer === 'link' || layer === 'preset') releaseShared(layer, text)
    else if (next[id]?.[1] !== text) rewrite(id, text, next[id]?.[1])
  }
}

function rewrite(id: string, before: string, after: string | undefined): void {
  // The sheet of a file without components has no mark.
  const unmarked = [...document.querySelectorAll('style:not([data-jotl])')]
  const element =
    document.querySelector(`style[data-jotl~="${id}"]`) ?? unmarked.find((each) => each.textContent === before)
  if (!element) return
  const [layer, ...ids] = element.getAttribute('data-jotl')?.split(' ') ?? []
  // A server puts several sheets in one element.
  if (ids.length > 1) {
    element.textContent = element.textContent!.replace(before, () => after ?? '')
    if (after === undefined) element.setAttribute('data-jotl', [layer, ...ids.filter((each) => each !== id)].join(' '))
  } else if (after === undefined) element.remove()
  else element.textContent = after
}

function releaseShared(layer: 'link' | 'preset', text: string): void {
  const wanted = [...files].flatMap(({ sheets }) => Object.values(sheets))
  if (wanted.some((sheet) => sheet[0] === layer && sheet[1] === text)) return
  const selector = layer === 'link' ? `link[rel=stylesheet][href="${CSS.escape(text)}"]` : 'style[data-jotl-preset]'
  document.querySelector(selector)?.remove()
}
