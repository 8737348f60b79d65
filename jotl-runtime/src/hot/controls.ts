// State that lives in the elements themselves: what was typed, ticked, chosen, opened or focused.

const CONTROLS = 'input,textarea,select,details,button,a[href],[tabindex]'

const kindOf = (element: Element): string =>
  [element.localName, ...['type', 'name', 'id'].map((name) => element.getAttribute(name))].join()

/** Runs `replace`, and then passes that state from the controls that went to those that came, kind by kind. */
export function keepingControls(replace: () => void): void {
  const before = new Set(document.querySelectorAll<HTMLElement>(CONTROLS))
  const focused = document.activeElement
  replace()
  const gone = new Map<string, HTMLElement[]>()
  for (const old of before) {
    if (!old.isConnected) gone.set(kindOf(old), [...(gone.get(kindOf(old)) ?? []), old])
  }
  for (const element of document.querySelectorAll<HTMLElement>(CONTROLS)) {
    const old = before.has(element) ? undefined : gone.get(kindOf(element))?.shift()
    if (old) copyState(old, element)
    // An element that is kept but moved loses the focus too.
    if (old === focused || element === focused) element.focus({ preventScroll: true })
  }
}

/** Only what the visitor changed is copied, and only where the new code has set nothing. */
function copyState(from: HTMLElement, to: HTMLElement): void {
  if (from instanceof HTMLDetailsElement) (to as HTMLDetailsElement).open ||= from.open
  else if (from instanceof HTMLSelectElement) {
    const chosen = [...from.selectedOptions].map(({ value }) => value)
    const { options } = to as HTMLSelectElement
    if ([...options].some(({ value }) => chosen.includes(value))) {
      for (const option of options) option.selected = chosen.includes(option.value)
    }
  } else if (from instanceof HTMLInputElement || from instanceof HTMLTextAreaElement) {
    const [old, field] = [from, to] as HTMLInputElement[]
    if (old.type === 'checkbox' || old.type === 'radio') {
      if (old.checked !== old.defaultChecked && field.checked === field.defaultChecked) field.checked = old.checked
    } else if (old.type === 'file') field.files = old.files
    else if (old.value !== old.defaultValue && isUntouched(field)) field.value = old.value
  }
}

/** A range or a colour has a value even when its markup gives none. */
function isUntouched(field: HTMLInputElement): boolean {
  const hasOwnDefault = field.type === 'range' || field.type === 'color'
  return hasOwnDefault || field.value === field.defaultValue
}
