import { SourceMap, type SourceMapping } from 'node:module'
import path from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { Diagnostic, Range } from 'babel-plugin-jotl/internal'
import { isOwn } from '../resolver'
import { bundle, type Bundle, type Project } from '../bundle/bundler'
import { BUNDLE_NAME, type Failure } from './failure'
import { Graph, isInstalled } from '../analyse/graph'
import type { Planner } from '../analyse/planner'

const quote = JSON.stringify

/** All the pages of a build as one module for the worker. Each loads on its own, so that one cannot fail another. */
export class ServerBundle {
  readonly graph: Graph
  readonly broken: Bundle['broken']
  readonly code: string
  private map?: Promise<SourceMap>

  static async of(project: Project, ids: string[], planner: Planner): Promise<ServerBundle> {
    const build = (sourceMaps: boolean) => bundlePages(project, ids, planner, sourceMaps)
    return new ServerBundle(project, build, await build(false))
  }

  private constructor(
    private readonly project: Project,
    private readonly build: (sourceMaps: boolean) => Promise<Bundle>,
    { metafile, broken, outputFiles }: Bundle,
  ) {
    this.graph = new Graph(metafile, project.root, isOwn)
    this.broken = broken
    this.code = `${outputFiles[0].text}\n//# sourceURL=${BUNDLE_NAME}`
  }

  /** A failure of the page `page`, at the innermost place in the user's own files. */
  async diagnose(page: string, failure: Failure): Promise<Diagnostic> {
    const { sources, root } = this.project
    const { id, at } = await this.locate(page, failure)
    const name = path.relative(root, page).replaceAll(path.sep, '/')
    switch (failure.kind) {
      case 'threw':
        return sources.diagnose('render-failed', id, at, failure.detail, id === page ? undefined : name)
      case 'needs-browser':
        return sources.diagnose('needs-browser', id, at, failure.detail)
      case 'recursion':
        return sources.diagnose('endless-render', id, at, name)
      case 'never-settled':
        return sources.diagnose('never-settled', id, sources.positions.ofResource(id) ?? at, name)
      case 'timeout':
        return sources.diagnose('render-timeout', id, at, name, Number(failure.detail))
      case 'invalid-pages':
        return sources.diagnose('invalid-pages', id, sources.positions.ofPagesExport(id) ?? at, failure.detail)
    }
  }

  private async locate(page: string, { frames }: Failure): Promise<{ id: string; at: Range }> {
    const { sources, root } = this.project
    const files = new Set(this.graph.filesOf(page).filter((file) => !isInstalled(file)))
    for (const [line, column] of frames) {
      // Maps cost time, so they are made only now. The code is the same with them.
      this.map ??= this.build(true).then(sourceMapOf)
      const entry: Partial<SourceMapping> = (await this.map).findEntry(line - 1, column - 1)
      const { originalSource, originalLine = 0, originalColumn = 0, generatedLine } = entry
      const id = originalSource && generatedLine === line - 1 && pathOf(originalSource, root)
      if (id && files.has(id)) return { id, at: sources.at(id, originalLine + 1, originalColumn) }
    }
    return { id: page, at: {} }
  }
}

function bundlePages(project: Project, ids: string[], planner: Planner, sourceMaps: boolean): Promise<Bundle> {
  const entry = [
    `export { loading, prerender, prerenderIslands, writeProps } from 'jotl-runtime/page'`,
    `export const pages = {${ids.map((id) => `${quote(id)}: () => import(${quote(id)})`)}}`,
  ]
  // For the CommonJS in the bundle.
  const banner = `const require = process.getBuiltinModule('module').createRequire(${quote(path.join(project.root, BUNDLE_NAME))});`
  return bundle(project, {
    target: 'server',
    entries: new Map([[BUNDLE_NAME, entry.join('\n')]]),
    codeOf: (id, withMaps) => planner.serverCode(id, withMaps),
    sourceMaps,
    options: { banner: { js: banner }, sourcemap: sourceMaps && 'external', sourcesContent: false },
  })
}

function sourceMapOf({ outputFiles }: Bundle): SourceMap {
  return new SourceMap(JSON.parse(outputFiles.find((file) => file.path.endsWith('.map'))!.text))
}

/** A source in a map is a URL, and esbuild may have escaped it. */
function pathOf(source: string, root: string): string | undefined {
  // On Windows, a drive letter would pass for a scheme.
  if (/^[a-z]:\\/i.test(source)) return source
  const url = new URL(source, pathToFileURL(root + path.sep))
  return url.protocol === 'file:' ? fileURLToPath(url) : undefined
}
