import type { ComponentSource } from 'babel-plugin-jotl/internal'
import { isSolid, runtimeEntry } from '../resolver'
import type { Graph } from './graph'
import type { Modules } from './modules'

/** Whether anything on a page can change, so that it needs a script. Where the compiler cannot tell, it can. */
export function needsScript(page: string, graph: Graph, modules: Modules): boolean {
  const seen = new Set<unknown>()

  function loadsLiveCode(id: string): boolean {
    const summary = modules.get(id)?.summary
    if (summary) return summary.live
    return graph.importsOf(id).some(({ specifier }) => isSolid(specifier) || runtimeEntry(specifier))
  }

  function isLive(importer: string, { from, name }: ComponentSource): boolean {
    const id = from === undefined ? importer : graph.importsOf(importer).find((each) => each.specifier === from)?.id
    const components = id === undefined ? undefined : modules.get(id)?.summary.components
    const [first] = components?.values() ?? []
    const component = name === 'default' ? first : components?.get(name)
    if (id === undefined || !component) return true
    if (seen.has(component)) return false
    seen.add(component)
    return component.live || component.uses.some((used) => isLive(id, used))
  }

  return graph.filesOf(page).some(loadsLiveCode) || isLive(page, { name: 'default' })
}
