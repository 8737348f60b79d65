import { isBuiltin } from 'node:module'
import type { Diagnostic } from 'babel-plugin-jotl/internal'
import type * as runtime from 'jotl-runtime/page'
import { isOwn } from '../resolver'
import { bundle, type Project } from './bundler'
import { Graph } from './graph'
import type { Chunk, Scripts } from './types'

export interface ScriptRequest {
  id: string
  start: Extract<keyof typeof runtime, 'hydratePage' | 'resumePage' | 'renderPageInBrowser'>
  /** The exports that `start` is given. */
  components: string[]
  /** Whether the browser needs nothing of the file but its pruned copy. */
  prunedOnly: boolean
}

export interface Script {
  /** The page's own chunk first, then all that it may load. */
  chunks: Chunk[]
  errors: Diagnostic[]
  files: string[]
}

const quote = JSON.stringify

/** The script of each page. Shared scripts come from one bundle, and any other from a bundle of its own. */
export async function browserScripts(project: Project, requests: ScriptRequest[], scripts: Scripts): Promise<Script[]> {
  if (scripts.form === 'shared') return bundleTogether(project, requests, scripts)
  const results: Script[] = []
  for (const request of requests) results.push(...(await bundleTogether(project, [request], scripts)))
  return results
}

async function bundleTogether(project: Project, requests: ScriptRequest[], scripts: Scripts): Promise<Script[]> {
  const isDebug = scripts.form === 'debug'
  const entries = new Map(requests.map((request, index) => [`page${index}`, entryOf(request, scripts)]))
  const { outputFiles, metafile, broken } = await bundle(project, {
    target: 'browser',
    entries,
    prunedPages: new Set(requests.flatMap(({ id, prunedOnly }) => (prunedOnly ? id : []))),
    sourceMaps: isDebug,
    options: {
      splitting: scripts.form === 'shared',
      sourcemap: isDebug && 'inline',
      // Otherwise paths on this machine would name the wrappers of some modules.
      minifyIdentifiers: !isDebug,
      define: { 'process.env.NODE_ENV': quote(isDebug ? 'development' : 'production'), 'globalThis.JOTL_PAGE': 'true' },
    },
  })
  const chunks: Chunk[] = isDebug
    ? [
        {
          entry: 'page0',
          fileName: 'page.js',
          code: outputFiles[0].text,
          imports: externalsOf(metafile),
          dynamicImports: [],
        },
      ]
    : await (require('./shake') as typeof import('./shake')).shake(outputFiles, [...entries.keys()])
  const byName = new Map(chunks.flatMap((chunk) => [[chunk.fileName, chunk] as const, [chunk.entry, chunk] as const]))
  const graph = new Graph(metafile, project.root, isOwn)

  return requests.map(({ id }, index) => {
    const loaded = new Set([byName.get(`page${index}`)!])
    for (const { imports, dynamicImports } of loaded) {
      for (const name of [...imports, ...dynamicImports]) if (byName.has(name)) loaded.add(byName.get(name)!)
    }
    const files = graph.filesOf(id)
    const builtins = [...loaded].flatMap(({ imports }) => imports.filter(isBuiltin))
    const errors = [
      ...files.flatMap((file) => broken.get(file) ?? []),
      ...builtins.map((name) => {
        const importer = files.find((file) => graph.importsOf(file).some(({ specifier }) => specifier === name)) ?? id
        return project.sources.diagnose(
          'server-only-import',
          importer,
          project.sources.findImport(importer, name),
          name,
        )
      }),
    ]
    return { chunks: [...loaded], errors, files }
  })
}

function entryOf({ id, start, components }: ScriptRequest, { base }: Scripts): string {
  const links =
    base === undefined ? [] : [`import { followLinks } from 'jotl-runtime/links'`, `followLinks(${quote(base)})`]
  return [
    `import { ${start} } from 'jotl-runtime/page'`,
    `import * as page from ${quote(id)}`,
    ...links,
    `${start}(${components.map((name) => `page.${name}`)})`,
  ].join('\n')
}

function externalsOf({
  outputs,
}: {
  outputs: Record<string, { imports: { path: string; kind: string }[] }>
}): string[] {
  return Object.values(outputs).flatMap(({ imports }) =>
    imports.filter(({ kind }) => kind === 'import-statement').map((each) => each.path),
  )
}
