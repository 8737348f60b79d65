// What the server's bundle and the browser's have in common: esbuild, taught to find Solid and to read `.jot`.
import { isBuiltin } from 'node:module'
import path from 'node:path'
import { hasSupportedSolid, type Diagnostic } from 'babel-plugin-jotl/internal'
import { build } from 'esbuild'
import type { BuildFailure, BuildOptions, BuildResult, Loader, Plugin, ResolveResult } from 'esbuild'
import { EXTENSIONS, isOwn, isSolid, Resolver, runtimeEntry, type Target } from '../resolver'
import { diagnoseMessage } from './bundle-errors'
import type { IslandModule } from './island-code'
import { MODULE } from './script-request'
import type { Output } from '../solid-preset'
import { load } from './load'
import type { Modules } from '../analyse/modules'
import { diagnosticsOf, type Sources } from '../sources'

export interface Project {
  root: string
  sources: Sources
  modules: Modules
}

export interface Request {
  target: Target
  /** The code of each entry, by its name. An entry imports pages by their ids. */
  entries: Map<string, string>
  /** The code of a file, where the analysis has changed it. */
  codeOf?(id: string, sourceMaps: boolean): Promise<Output | undefined>
  /** The modules of islands, by their keys. */
  islands?: Map<string, IslandModule>
  sourceMaps?: boolean
  options?: BuildOptions
}

export type Bundle = BuildResult<{ write: false; metafile: true }> & {
  /** The files with errors. Each was bundled as an empty module, so that the pages without it still build. */
  broken: Map<string, Diagnostic[]>
}

const ENTRY = 'jotl-entry'

/** Solid and the runtime are there even when the project has no `node_modules`. */
const FROM_OWN_INSTALL = {
  kind: 'import-statement',
  resolveDir: path.dirname(require.resolve('jotl-runtime/package.json')),
  pluginData: 'own',
} as const

const EMBEDDED = 'apng avif gif ico jpeg jpg png svg webp mp3 mp4 ogg wav webm otf ttf woff woff2'.split(' ')

export const ASSET_LOADERS: Record<string, Loader> = {
  ...Object.fromEntries(EMBEDDED.map((extension) => [`.${extension}`, 'dataurl'])),
  ...Object.fromEntries(['.csv', '.html', '.md'].map((extension) => [extension, 'text'])),
}

/** The options that decide where an import leads. */
export function resolveOptions(root: string, target: Target): BuildOptions {
  return {
    absWorkingDir: root,
    bundle: true,
    format: 'esm',
    platform: target === 'browser' ? 'browser' : 'node',
    conditions: ['solid', 'module'],
    resolveExtensions: EXTENSIONS,
    logLevel: 'silent',
  }
}

export async function bundle(project: Project, request: Request): Promise<Bundle> {
  const broken = new Map<string, Diagnostic[]>()
  for (;;) {
    try {
      const result = await build({
        entryPoints: [...request.entries.keys()].map((name) => ({ in: `${ENTRY}:${name}`, out: name })),
        ...resolveOptions(project.root, request.target),
        outdir: project.root,
        target: 'es2022',
        charset: 'utf8',
        loader: ASSET_LOADERS,
        plugins: [islandModules(request, broken), resolving(project, request), loading(project, request, broken)],
        ...request.options,
        write: false,
        metafile: true,
      })
      return { ...result, broken }
    } catch (error) {
      const known = broken.size
      for (const message of (error as BuildFailure).errors ?? []) {
        if (message.detail instanceof Error) throw message.detail
        const diagnostic = message.location && (await diagnoseMessage(message.text, message.location, project, request))
        if (diagnostic) broken.set(diagnostic.id, [...(broken.get(diagnostic.id) ?? []), diagnostic])
      }
      if (broken.size === known) throw error
    }
  }
}

/** An island's module has the path of its file, so that errors and source maps name that, and its key as a query. */
function islandModules({ islands }: Request, broken: Bundle['broken']): Plugin {
  const pathOf = (key: string) => ({ path: islands!.get(key)!.id, suffix: `?${key}` })
  return {
    name: 'jotl-islands',
    setup({ onResolve, onLoad, resolve }) {
      if (!islands) return
      onResolve({ filter: new RegExp(`^${MODULE}`) }, ({ path: specifier }) => pathOf(specifier.slice(MODULE.length)))
      onResolve({ filter: /^jotl-island:/ }, async ({ path: address, kind, pluginData }) => {
        const target = (pluginData as IslandModule).imports.get(address)!
        if (typeof target === 'string') return pathOf(target)
        if (target.kind !== 'package') return resolve(target.id, { kind, resolveDir: path.dirname(target.id) })
        return resolve(target.specifier, { kind, resolveDir: target.folder })
      })
      onLoad({ filter: /^/, namespace: 'file' }, ({ path: id, suffix }) => {
        const module = islands.get(suffix.slice(1))
        return module && !broken.has(id) ? { contents: module.code, loader: 'js', pluginData: module } : undefined
      })
    },
  }
}

function resolving({ root }: Project, { target, entries }: Request): Plugin {
  const resolver = new Resolver(target)
  const own = new Map<string, Promise<ResolveResult>>()
  // Every import of Solid leads to one copy: the project's, unless it has none that pages can run on.
  const solid = hasSupportedSolid(root) ? { ...FROM_OWN_INSTALL, resolveDir: root } : FROM_OWN_INSTALL
  return {
    name: 'jotl-resolve',
    setup({ onResolve, onLoad, resolve }) {
      onResolve({ filter: /^jotl-entry:/ }, (args) => ({ path: args.path.slice(ENTRY.length + 1), namespace: ENTRY }))
      onLoad({ filter: /^/, namespace: ENTRY }, (args) => ({ contents: entries.get(args.path), resolveDir: root }))
      // A page that was given as text has no file for esbuild to find.
      onResolve({ filter: /^/, namespace: ENTRY }, ({ path: id }) => (path.isAbsolute(id) ? { path: id } : undefined))
      onResolve({ filter: /^(solid-js|jotl|jotl-runtime)(\/|$)/ }, async ({ path: specifier, pluginData }) => {
        if (pluginData === FROM_OWN_INSTALL.pluginData || !isOwn(specifier)) return undefined
        const from = isSolid(specifier) ? solid : FROM_OWN_INSTALL
        if (!own.has(specifier)) own.set(specifier, resolve(runtimeEntry(specifier) ?? specifier, from))
        const { path: file } = await own.get(specifier)!
        return file ? { path: file, sideEffects: false } : undefined
      })
      if (target === 'server') return
      // Code that tests where it runs may be shaken out of the script, and with it these imports.
      onResolve({ filter: /^[a-z_:/]+$/ }, ({ path: specifier, kind }) =>
        isBuiltin(specifier) && kind !== 'require-call' && !resolver.find(specifier, root)
          ? { external: true, sideEffects: false }
          : undefined,
      )
    },
  }
}

function loading(project: Project, request: Request, broken: Bundle['broken']): Plugin {
  // CommonJS, so that any name can be imported from it without a second error.
  const empty = { contents: 'module.exports = {}', loader: 'js' } as const
  return {
    name: 'jotl-load',
    setup({ onLoad }) {
      onLoad({ filter: /^/, namespace: 'file' }, async ({ path: id, suffix }) => {
        if (broken.has(id)) return empty
        try {
          return suffix === '?raw'
            ? { contents: project.sources.read(id), loader: 'text' }
            : await load(id, project, request)
        } catch (error) {
          broken.set(id, diagnosticsOf(error))
          return empty
        }
      })
    },
  }
}
