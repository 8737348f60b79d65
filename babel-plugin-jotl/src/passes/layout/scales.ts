// What each keyword is in CSS. A token comes with a fallback, so that it also works without the preset.
import type { Scale } from './scale'

const token = (name: string, fallback: string): string => `var(--jotl-${name},${fallback})`
const same = (names: string): Record<string, string> => Object.fromEntries(names.split(' ').map((name) => [name, name]))

/** The size words, from `none` and the CSS for `xs` to `xxl`. */
function sizes(none: string, steps: string[], css: (step: string, word: string) => string): Record<string, string> {
  const words = ['xs', 'sm', 'md', 'lg', 'xl', 'xxl'].map((word, index) => [word, css(steps[index], word)])
  return { none, ...Object.fromEntries(words) }
}

const lengths = (words: Record<string, string>): Scale => ({ words, number: '#px', other: '#' })

export const SPACE: Scale = {
  ...lengths(sizes('0px', ['.25', '.5', '1', '1.5', '2.5', '4'], (rem, word) => token(`gap-${word}`, `${rem}rem`))),
  list: true,
}

export const FONT_SIZE = lengths(
  sizes('0px', ['.75', '.875', '1', '1.25', '1.75', '2.5'], (rem, word) => token(`size-${word}`, `${rem}rem`)),
)

const radius = (factor: string): string => `calc(${token('radius', '.5rem')}*${factor})`
export const RADIUS: Scale = {
  ...lengths({ ...sizes('0px', ['.25', '.5', '1', '2', '3', '5'], radius), full: '9999px' }),
  list: true,
}

const SHADE = token('shade', '#0003')
const SHADOWS = ['1px 2px', '2px 5px -1px', '4px 12px -2px', '10px 24px -4px', '18px 40px -6px', '28px 64px -8px']
export const SHADOW: Scale = { words: sizes('none', SHADOWS, (step) => `0 ${step} ${SHADE}`), other: '#' }

const LINE = `solid ${token('line', 'currentColor')}`
const BORDERS = sizes('none', ['1', '1', '2', '3', '4', '6'], (px) => `${px}px ${LINE}`)
export const BORDER: Scale = {
  words: { ...BORDERS, true: BORDERS.sm, false: 'none' },
  number: `#px ${LINE}`,
  length: `# ${LINE}`,
  other: '#',
}

/** The preset's colours in its light theme. */
const PALETTE = {
  'bg-1': '#fff',
  'bg-2': '#f6f6f9',
  'bg-3': '#e9e9f0',
  'tx-1': '#1b1b26',
  'tx-2': '#585869',
  'lk-1': '#4f3dd6',
  'lk-2': '#3a2aab',
  'lk-tx': '#fff',
  'ac-1': '#ffe27a',
  'ac-tx': '#1b1b26',
  line: '#dddde6',
  info: '#0b5cad',
  success: '#14683a',
  warning: '#855000',
  danger: '#b4202f',
}
export const COLOR: Scale = {
  words: Object.fromEntries(Object.entries(PALETTE).map(([name, light]) => [name, token(name, light)])),
  other: '#',
}

export const FONT: Scale = {
  words: { sans: token('font-sans', 'system-ui,sans-serif'), mono: token('font-mono', 'ui-monospace,monospace') },
  other: '#',
}

export const WEIGHT: Scale = {
  words: { thin: '100', light: '300', normal: '400', medium: '500', semibold: '600', bold: '700', black: '900' },
  other: '#',
}

export const ANY: Scale = { other: '#' }
export const GRID: Scale = { other: 'grid' }
export const ROWS: Scale = { number: 'repeat(#,minmax(0,1fr))', other: '#' }
export const COLUMNS: Scale = { ...ROWS, length: 'repeat(auto-fit,minmax(min(#,100%),1fr))' }

export const FLEX: Scale = { words: { row: 'flex', column: 'flex', flow: 'flex' } }
export const DIRECTION: Scale = { words: { row: 'row', column: 'column', flow: 'row' } }
export const FLOW: Scale = { words: { row: 'nowrap', column: 'nowrap', flow: 'wrap' } }
export const WRAP: Scale = { words: { true: 'wrap', false: 'nowrap', reverse: 'wrap-reverse', ...same('wrap nowrap') } }

const [START, END] = ['flex-start', 'flex-end']
const EDGES = { start: START, center: 'center', end: END, left: START, right: END, ...same(`stretch ${START} ${END}`) }
export const TEXT_ALIGN: Scale = { words: same('start center end left right justify') }
export const ALIGN_ITEMS: Scale = { words: { ...EDGES, top: START, bottom: END, baseline: 'baseline' } }
export const JUSTIFY_ITEMS: Scale = { words: EDGES }
export const JUSTIFY: Scale = {
  words: {
    ...EDGES,
    between: 'space-between',
    around: 'space-around',
    evenly: 'space-evenly',
    ...same('space-between space-around space-evenly'),
  },
}

export const ORDER: Scale = { words: { first: '-9999', last: '9999' }, other: '#' }
export const FACTOR: Scale = { words: { true: '1', false: '0' }, other: '#' }
export const HIDDEN: Scale = { words: { true: '', false: 'none', 0: 'none', '': 'none' } }
