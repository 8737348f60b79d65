import { batch, createEffect, onCleanup, sharedConfig, untrack } from '../solid'
import { isChecked, isChosen } from './choices'
import { beforeReset } from './reset'
import { OPTION_CHANGES } from './select'
import { joinText } from './text'

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement
type Choice = (HTMLInputElement | HTMLOptionElement) & { jotlValue?: () => unknown }
type Access = [read: () => unknown, write: (value: unknown) => void]

interface Binding {
  read: Access[0]
  write: Access[1]
  /** The variable's value when the control appeared, which a reset brings back. */
  first: unknown
}

const INPUT_CHANGES = { attributeFilter: ['type', 'name', 'value', 'min', 'max', 'step', 'multiple'] }

const bindings = /* @__PURE__ */ new Map<Control, Binding>()
/** The events that have been seen, since a control's root and the document may both hear one. */
const resets = /* @__PURE__ */ new WeakSet<Event>()
let observer: MutationObserver | undefined

const isSelect = (control: Control): control is HTMLSelectElement => control.localName === 'select'
const isToggle = (control: Control): control is HTMLInputElement =>
  control.type === 'checkbox' || control.type === 'radio'
const isNumeric = (control: Control): boolean => control.type === 'number' || control.type === 'range'

/** The directive behind `bind`: keeps a control and a variable in step. */
export function bindControl(control: Control, access: () => Access): void {
  const [read, write] = access()
  const first = copyOf(untrack(read))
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

  bindings.set(control, { read, write, first })
  onCleanup(() => bindings.delete(control))
  document.addEventListener('reset', onReset, true)
  // A `reset` event does not leave a shadow root.
  createEffect(() => control.getRootNode().addEventListener('reset', onReset, true))
  observer ??= new MutationObserver(onMutations)
  observer.observe(control, isSelect(control) ? OPTION_CHANGES : INPUT_CHANGES)
}

function refresh(control: Control): void {
  const binding = bindings.get(control)
  if (binding) show(control, untrack(binding.read))
}

/** The browser changes what a control shows when its limits or options change, so the variable is shown again. */
function onMutations(records: MutationRecord[]): void {
  const changed = new Set<Control>()
  for (const { target } of records) {
    const element = target instanceof Element ? target : target.parentElement
    changed.add((element?.closest('select') ?? element) as Control)
  }
  // A renamed radio unticks any other that has its new name, even one that is about to be renamed too.
  if (records.some(({ attributeName }) => attributeName === 'name')) {
    for (const control of bindings.keys()) if (control.type === 'radio') changed.add(control)
  }
  changed.forEach(refresh)
}

/** The variables get their first values before `form.reset()` returns, so that an assignment after it holds. */
function onReset(event: Event): void {
  if (resets.has(event)) return
  resets.add(event)
  beforeReset(event, () => {
    const inForm = [...bindings].filter(([control]) => control.form === event.target)
    batch(() => {
      for (const [, { read, write, first }] of inForm) if (!isSame(untrack(read), first)) write(copyOf(first))
    })
    for (const [control, { read }] of inForm) if (bindings.has(control)) setDefault(control, untrack(read))
    // No default makes a select show nothing. After a click on a reset button, microtasks run before the reset.
    const refreshAll = (): void => inForm.forEach(([control]) => refresh(control))
    queueMicrotask(refreshAll)
    setTimeout(refreshAll)
  })
}

/** Sets what the browser's reset will show. */
function setDefault(control: Control, value: unknown): void {
  if (isSelect(control)) for (const option of control.options) option.defaultSelected = isChosen(value, option.value)
  else if (isToggle(control)) control.defaultChecked = isChecked(control.type, value, control.value)
  else if (control.type !== 'file') control.defaultValue = joinText(value)
}

const copyOf = (value: unknown): unknown => (Array.isArray(value) ? [...value] : value)

function isSame(one: unknown, other: unknown): boolean {
  if (!Array.isArray(one) || !Array.isArray(other)) return one === other
  return one.length === other.length && one.every((item, index) => item === other[index])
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
  } else if (isToggle(control)) control.checked = isChecked(control.type, value, control.value)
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
