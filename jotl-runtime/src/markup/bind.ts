import { createEffect, sharedConfig, untrack } from '../solid'
import { isChosen, isTicked } from './choices'
import { joinText } from './text'

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement
type Access = [read: () => unknown, write: (value: unknown) => void]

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
}

/** The control's value, in the shape that the variable has now. */
function entered(control: Control, current: unknown): unknown {
  const sample = Array.isArray(current) ? current[0] : current
  const like = (text: string): unknown =>
    typeof sample === 'number' && text && !isNaN(Number(text)) ? Number(text) : text
  if (isSelect(control)) {
    return control.multiple ? [...control.selectedOptions].map((option) => like(option.value)) : like(control.value)
  }
  const { type, value, checked, files } = control as HTMLInputElement
  if (type === 'checkbox') {
    if (!Array.isArray(current)) return checked
    if (checked === isChosen(current, value)) return current
    return checked ? [...current, like(value)] : current.filter((item) => !isChosen(item, value))
  }
  if (type === 'radio')
    return typeof current === 'boolean' && /^(?:true|false)$/.test(value) ? value === 'true' : like(value)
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
