import { isBuiltin } from 'node:module'
import type { Metafile } from 'esbuild'
import { isOwn } from '../resolver'
import { bundle, type Bundle, type Project } from './bundler'
import { fileOf, Graph } from '../analyse/graph'
import type { Chunk, Script, ScriptRequest, Scripts } from '../types'
import { followLinksCode } from '../link/links'

const quote = JSON.stringify

const LIBRARY = /(^|\/)(solid-js|jotl-runtime|@solid-primitives)\//

/** A page that needs this much more of the libraries than the lightest page does is not bundled with it. */
const HEAVIER = 1.15

/** The script of each page. Shared scripts come from at most two bundles, and any other from a bundle of its own. */
export async function browserScripts(project: Project, requests: ScriptRequest[], scripts: Scripts): Promise<Script[]> {
  const isShared = scripts.form === 'shared' && requests.length > 1
  const groups = isShared ? await lightAndHeavy(project, requests, scripts) : requests.map((request) => [request])
  const built = new Map<ScriptRequest, Script>()
  for (const group of groups.filter(({ length }) => length > 0)) {
    for (const [index, script] of (await bundleTogether(project, group, scripts)).entries())
      built.set(group[index], script)
  }
  return requests.map((request) => built.get(request)!)
}

/** Pages that share Solid each load all that any of them uses of it, and a counter should not pay for a store. */
async function lightAndHeavy(
  project: Project,
  requests: ScriptRequest[],
  scripts: Scripts,
): Promise<ScriptRequest[][]> {
  const { outputs } = (await bundlePages(project, requests, scripts, false)).metafile
  const weights = requests.map((_, index) => {
    const libraries = Object.entries(outputs[`page${index}.js`].inputs).filter(([file]) => LIBRARY.test(file))
    return libraries.reduce((sum, [, { bytesInOutput }]) => sum + bytesInOutput, 0)
  })
  const most = Math.min(...weights) * HEAVIER
  return [true, false].map((isLight) => requests.filter((_, index) => weights[index] <= most === isLight))
}

function bundlePages(
  project: Project,
  requests: ScriptRequest[],
  scripts: Scripts,
  splitting: boolean,
): Promise<Bundle> {
  const isDebug = scripts.form === 'debug'
  return bundle(project, {
    target: 'browser',
    entries: new Map(requests.map((request, index) => [`page${index}`, entryOf(request, scripts)])),
    islands: new Map(requests.flatMap(({ modules }) => modules.map((module) => [module.key, module]))),
    sourceMaps: isDebug,
    options: {
      splitting,
      sourcemap: isDebug && 'inline',
      // Otherwise paths on this machine would name the wrappers of some modules.
      minifyIdentifiers: !isDebug,
      define: { 'process.env.NODE_ENV': quote(isDebug ? 'development' : 'production'), 'globalThis.JOTL_PAGE': 'true' },
    },
  })
}

async function bundleTogether(project: Project, requests: ScriptRequest[], scripts: Scripts): Promise<Script[]> {
  const isDebug = scripts.form === 'debug'
  const { outputFiles, metafile, broken } = await bundlePages(project, requests, scripts, scripts.form === 'shared')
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
    : await (require('./shake') as typeof import('./shake')).shake(
        outputFiles,
        requests.map((_, index) => `page${index}`),
      )
  const byName = new Map(chunks.flatMap((chunk) => [[chunk.fileName, chunk] as const, [chunk.entry, chunk] as const]))
  const graph = new Graph(metafile, project.root, isOwn)

  return requests.map(({ id, modules }, index) => {
    const loaded = new Set([byName.get(`page${index}`)!])
    for (const { imports, dynamicImports } of loaded) {
      for (const name of [...imports, ...dynamicImports]) if (byName.has(name)) loaded.add(byName.get(name)!)
    }
    const files = filesOf(metafile, `jotl-entry:page${index}`, project.root)
    const sources = [...new Set([...files, ...modules.map((module) => module.id)])]
    const builtins = [...loaded].flatMap(({ imports }) => imports.filter(isBuiltin))
    const errors = [
      ...sources.flatMap((file) => broken.get(file) ?? []),
      ...builtins.map((name) => {
        const importer = sources.find((file) => graph.importsOf(file).some(({ specifier }) => specifier === name)) ?? id
        return project.sources.diagnose(
          'server-only-import',
          importer,
          project.sources.positions.ofImport(importer, name),
          name,
        )
      }),
    ]
    return { chunks: [...loaded], errors, files }
  })
}

function entryOf({ entry: [imports, start] }: ScriptRequest, { base }: Scripts): string {
  return [imports, ...followLinksCode(base), start].join('\n')
}

/** The files that an entry's code comes from. An island's module counts by its key, and not as its file. */
function filesOf({ inputs }: Metafile, entry: string, root: string): string[] {
  const reached = new Set([entry])
  for (const name of reached)
    for (const { path: next, external } of inputs[name].imports) if (!external) reached.add(next)
  const files = [...reached].slice(1).filter((name) => !/\?[\da-f]{24}$/.test(name))
  return files.map((name) => fileOf(root, name))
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
