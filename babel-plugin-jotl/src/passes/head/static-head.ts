import type { Context } from '../../context'
import type { Module, Stylesheet } from '../../module'
import { nameOf, stringOf } from '../../nodes'
import { readMeta } from './read-meta'
import { readStyles } from './read-styles'

/** A head as plain data, in the shape that the runtime's `writeDocument` takes. */
export interface StaticHead {
  meta: Record<string, string>
  sheets: Stylesheet[]
  preset?: boolean
}

/** The head of a file's first component, unless a value in it has to be computed. */
export function staticHead(module: Module, { reporter, settings }: Context): StaticHead | undefined {
  const [component] = module.components
  const meta: [string, string][] = []
  for (const attribute of [module, component].flatMap(({ metas }) => readMeta(metas, reporter))) {
    if (settings.meta === 'noop') continue
    if (attribute.type === 'JSXSpreadAttribute') return undefined
    const value = stringOf(attribute)
    if (value === undefined) return undefined
    meta.push([nameOf(attribute.name), value])
  }
  const { sheets, preset } = readStyles([...module.styles, ...component.styles], reporter)
  return { meta: Object.fromEntries(meta), sheets: [...component.sheets, ...sheets], preset }
}
