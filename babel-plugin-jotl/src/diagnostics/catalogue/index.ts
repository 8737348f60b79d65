import { build } from './build'
import { convert } from './convert'
import { head } from './head'
import { layout } from './layout'
import { markup } from './markup'
import { script } from './script'
import { syntax } from './syntax'
import { template } from './template'

/** Every message, by area, in the order of spec/DIAGNOSTICS.md. */
export const areas = { syntax, markup, layout, head, script, template, build, convert }

export const catalogue = { ...syntax, ...markup, ...layout, ...head, ...script, ...template, ...build, ...convert }

export type Code = keyof typeof catalogue
export type ArgsOf<C extends Code> = Parameters<(typeof catalogue)[C]['text']>
