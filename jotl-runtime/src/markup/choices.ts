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

type Option = { value?: unknown; label?: unknown } | string | number

export const optionValue = (option: Option): unknown =>
  typeof option === 'object' ? (option.value ?? option.label) : option
export const optionLabel = (option: Option): unknown =>
  typeof option === 'object' ? (option.label ?? option.value) : option
