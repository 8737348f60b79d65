// What a rendered page asks of the bundle step.
import { createHash } from 'node:crypto'
import type { IslandCode, IslandModule } from './island-code'

export interface ScriptRequest {
  /** Pages with equal keys share one script. It does not follow the files that the script imports. */
  key: string
  /** The page, or one of those that have this script. */
  id: string
  /** The imports and the call that start the page. */
  entry: [imports: string, start: string]
  modules: IslandModule[]
}

/** Starts the import of an `IslandModule` by its key. */
export const MODULE = 'jotl-module:'

const quote = JSON.stringify

function request(id: string, entry: ScriptRequest['entry'], modules: IslandModule[]): ScriptRequest {
  return { key: createHash('sha256').update(entry.join()).digest('hex'), id, entry, modules }
}

export function islandsScript(
  id: string,
  { modules, entry }: IslandCode,
  page: string,
  hasResources: boolean,
): ScriptRequest {
  const imports = [
    `import { hydrateIslands, sentResources } from 'jotl-runtime/page'`,
    ...entry.map((key) => `import ${quote(MODULE + key)}`),
    `import { ${page} as Page } from ${quote(MODULE + entry.at(-1))}`,
  ]
  return request(id, [imports.join('\n'), `hydrateIslands(Page${hasResources ? ', sentResources()' : ''})`], modules)
}

/** The script that has all of a page's code. */
export function wholeScript(id: string, start: 'hydratePage' | 'resumePage' | 'renderPageInBrowser'): ScriptRequest {
  return request(
    id,
    [`import { ${start} } from 'jotl-runtime/page'\nimport Page from ${quote(id)}`, `${start}(Page)`],
    [],
  )
}
