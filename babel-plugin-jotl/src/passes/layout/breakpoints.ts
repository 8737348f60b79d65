import type { Settings } from '../../options'

export interface Breakpoint {
  /** A CSS length. */
  width: string
  /** Its size at the browser's default font size, by which breakpoints are ordered. */
  pixels: number
}

const PIXELS_PER_UNIT = {
  px: 1,
  rem: 16,
  em: 16,
  ch: 8,
  ex: 8,
  pt: 4 / 3,
  pc: 16,
  in: 96,
  cm: 96 / 2.54,
  mm: 9.6 / 2.54,
}

/** Reads what stands in `^(…)`: a length, a number of pixels, or a name from the `breakpoints` option. */
export function readBreakpoint(text: string, named: Settings['breakpoints']): Breakpoint | undefined {
  const written = String(Object.hasOwn(named, text) ? named[text] : text)
  const [, amount, unit = 'px'] = /^(\d+|\d*\.\d+)([a-z]+)?$/.exec(written.toLowerCase()) ?? []
  if (!amount || !Object.hasOwn(PIXELS_PER_UNIT, unit)) return undefined
  return { width: amount + unit, pixels: Number(amount) * PIXELS_PER_UNIT[unit as keyof typeof PIXELS_PER_UNIT] }
}
