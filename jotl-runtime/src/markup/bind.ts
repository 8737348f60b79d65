import { createEffect, onCleanup, sharedConfig, untrack } from '../solid'
import { isChosen, isTicked } from './choices'
import { joinText } from './text'

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement
type Choice = (HTMLInputElement | HTMLOptionElement) & { jotlValue?: () => unknown }
type Access = [read: () => unknown, write: (value: unknown) => void]

const OPTION_CHANGES = { childList: true, subtree: true, attributeFilter: ['value'] }

const isSelect = (control: Control): control is HTMLSelectElement => control.localName === 'select'
const isToggle = (control: Control): control is HTMLInputElement =>
  control.type === 'checkbox' || control.type === 'radio'
const isNumeric = (control: Control): boolean => control.type === 'number' || control.type === 'range'

/** The directive behind `bind`: keeps a control and a variable in step. */
export function bindControl(control: Control, access: () => Access): void {
  const [read, write] = access()
  const pull = (): void => {
    if (control.type !== 'radio' || (control as HTMLInputElement).checked) write(entered(control, untrack(read)))
  }
  // Capturing, so that the variable is written before any handler runs.
  control.addEventListener('input', pull, true)
  control.addEventListener('change', pull, true)
  control.addEventListener('click', () => isToggle(control) && pull(), true)

  let typedAhead = Boolean(sharedConfig.context) && isEdited(control)
  createEffect(() => {
    if (typedAhead) pull()
    typedAhead = false
    show(control, read())
  })

  // The event comes before the form is reset.
  const onReset = ({ target }: Event): void => void (target === control.form && setTimeout(pull))
  document.addEventListener('reset', onReset, true)
  onCleanup(() => document.removeEventListener('reset', onReset, true))
  // A select that gains or loses an option makes a choice of its own.
  if (isSelect(control)) new MutationObserver(() => show(control, read())).observe(control, OPTION_CHANGES)
}

/** The directive on an option, a radio or a checkbox whose `value` is an expression, which HTML holds as a string. */
export function ownValue(choice: Choice, read: () => unknown): void {
  choice.jotlValue = read
}

/** The control's value, in the shape that the variable has now. */
function entered(control: Control, current: unknown): unknown {
  const sample = Array.isArray(current) ? current[0] : current
  const meaning = ({ value, jotlValue }: Choice): unknown => {
    const own = jotlValue && untrack(jotlValue)
    if (typeof sample === 'string') return value
    if (typeof own === 'number' || typeof own === 'boolean') return own
    if (typeof sample === 'boolean' && /^(?:true|false)$/.test(value)) return value === 'true'
    return typeof sample === 'number' && value && !isNaN(Number(value)) ? Number(value) : value
  }
  if (isSelect(control)) {
    const chosen = [...control.selectedOptions].map(meaning)
    return control.multiple ? chosen : (chosen[0] ?? '')
  }
  const input = control as HTMLInputElement
  const { type, value, checked, files } = input
  if (type === 'checkbox') {
    if (!Array.isArray(current)) return checked
    if (checked === isChosen(current, value)) return current
    return checked ? [...current, meaning(input)] : current.filter((item) => !isChosen(item, value))
  }
  if (type === 'radio') return meaning(input)
  if (type === 'file') return [...(files ?? [])]
  return isNumeric(control) ? (value === '' ? null : Number(value)) : value
}

function show(control: Control, value: unknown): void {
  if (isSelect(control)) {
    if (!control.multiple) control.value = String(value ?? '')
    else for (const option of control.options) option.selected = isChosen(value, option.value)
  } else if (isToggle(control)) control.checked = (control.type === 'radio' ? isChosen : isTicked)(value, control.value)
  else if (control.type === 'file') {
    if (!(value as File[] | undefined)?.length) control.value = ''
    // What already means this value stays as it is being typed, such as `1.` or `1.50`.
  } else if (entered(control, value) !== value) control.value = joinText(value)
}

/** Whether the user has changed the control since the server wrote it. */
function isEdited(control: Control): boolean {
  if (isSelect(control)) {
    const options = [...control.options]
    const initial = options.some((option) => option.defaultSelected) || control.multiple
    return initial ? options.some((option) => option.selected !== option.defaultSelected) : control.selectedIndex > 0
  }
  if (isToggle(control)) return control.checked !== control.defaultChecked
  // A fresh copy shows what the browser makes of the server's value, which for a range or a colour is not that text.
  const fresh = control.cloneNode(true) as HTMLInputElement
  if (control.type !== 'file') fresh.value = control.defaultValue
  return control.value !== fresh.value
}
