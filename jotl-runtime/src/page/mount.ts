// How a page's script starts. None of these uses `Suspense`, which keeps it out of a small page's bundle.
import { STATE_ID } from '../document/write-document'
import { createComponent, hydrate, render, type Component } from '../solid'
import { readState } from './state'

/** Takes over a prerendered page that has no state. */
export function hydratePage<Props extends object>(Page: Component<Props>, props?: Props, sent: object = {}): void {
  const fields = [...document.querySelectorAll<HTMLInputElement>('input,textarea,select')]
  const edits = fields.filter(isEdited).map((field) => [field, field.value] as const)
  Object.assign(globalThis, { _$HY: { r: sent } })
  hydrate(() => createComponent(Page, props as Props), document.body)
  // What was entered before the script arrived reaches the page's state as if it were entered now.
  for (const [field, value] of edits) {
    if (field.value !== value) field.value = value
    for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true }))
  }
}

/** Takes over a page for which `prerender` gave a state: its props and resources are read from there. */
export function resumePage<Props extends object>(Page: Component<Props>, WholePage = Page): void {
  const state = document.getElementById(STATE_ID)?.textContent ?? '{}'
  const { props, values = {}, errors = {}, incomplete } = readState(state)
  if (incomplete) return renderPageInBrowser(WholePage, props as Props)
  // This is how Solid's own scripts mark a promise as rejected.
  for (const id in errors) values[id] = { then() {}, s: 2, v: errors[id] }
  hydratePage(Page, props as Props, values)
}

/** Renders a page that the server could not. */
export function renderPageInBrowser<Props extends object>(Page: Component<Props>, props = {} as Props): void {
  document.body.textContent = ''
  render(() => createComponent(Page, props), document.body)
}

function isEdited(field: HTMLInputElement): boolean {
  const holder = document.createElement('p')
  holder.innerHTML = field.outerHTML
  const fresh = holder.firstChild as HTMLInputElement
  // Of a radio group, only the button that is chosen fires an event.
  return field.value !== fresh.value || (field.checked !== fresh.checked && (field.checked || field.type !== 'radio'))
}
