// What selects, radios and checkboxes make of a value. HTML holds strings, so values are compared as strings.

export function isChosen(value: unknown, own: unknown): boolean {
  return Array.isArray(value)
    ? value.some((item) => isChosen(item, own))
    : value != null && String(value) === String(own)
}

/** A checkbox is bound to a flag, or with its fellows to an array of their values. */
export function isTicked(value: unknown, own: unknown): boolean {
  return Array.isArray(value) ? isChosen(value, own) : Boolean(value)
}

/** Whether a bound input of this type is checked. */
export function isChecked(type: unknown, value: unknown, own: unknown): boolean {
  return type === 'radio' ? isChosen(value, own) : type === 'checkbox' && isTicked(value, own)
}

/** The `value` attribute of a bound input of this type. */
export function boundText(type: unknown, value: unknown): unknown {
  return type === 'radio' || type === 'checkbox' || type === 'file' ? undefined : value
}

type Option = { value?: unknown; label?: unknown } | string | number

export const optionValue = (option: Option): unknown =>
  typeof option === 'object' ? (option.value ?? option.label) : option
export const optionLabel = (option: Option): unknown =>
  typeof option === 'object' ? (option.label ?? option.value) : option
