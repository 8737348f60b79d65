// Loads all that a page imports, for the analysis. Imports are resolved by esbuild, as they are in the bundles.
import fs from 'node:fs'
import { isBuiltin } from 'node:module'
import path from 'node:path'
import type { Dependency, Resolve, SourceModule } from 'babel-plugin-jotl/islands'
import { context, type BuildContext, type PluginBuild } from 'esbuild'
import { resolveOptions, type Project } from '../bundle/bundler'
import { isOwn, runtimeEntry, type Target } from '../resolver'
import { isInstalled } from './graph'
import type { Packages } from './packages'

const SCRIPT = /\.([cm]?[jt]s|[jt]sx)$/

export interface PageImports {
  resolve: Resolve
  /** The files whose code is analysed. */
  modules: Set<string>
  /** The files that are bundled with code which is not analysed. */
  opaque: Set<string>
}

/** Thrown for an import that leads nowhere. The server's bundle meets it too, and reports it. */
export class UnresolvedImport extends Error {}

/** What it has found holds for one build. */
export class Imports {
  private readonly found = new Map<string, Promise<string | undefined>>()
  private readonly resolvers = new Map<Target, Promise<{ esbuild: BuildContext; resolve: PluginBuild['resolve'] }>>()

  constructor(
    private readonly project: Project,
    private readonly packages: Packages,
  ) {}

  /** Throws an `UnresolvedImport` or a CompileError. */
  async of(page: SourceModule): Promise<PageImports> {
    const dependencies = new Map<SourceModule, Map<string, Dependency>>([[page, new Map()]])
    const opaque = new Set<string>()
    // A map's loop also visits what is added meanwhile.
    for (const [module, bySpecifier] of dependencies) {
      for (const { source } of module.requests) {
        const dependency = await this.dependencyOf(module, source.value, opaque)
        bySpecifier.set(source.value, dependency)
        if (dependency.kind === 'source' && !dependencies.has(dependency)) dependencies.set(dependency, new Map())
      }
    }
    const modules = new Set([...dependencies.keys()].map(({ id }) => id))
    return { resolve: (module, specifier) => dependencies.get(module)!.get(specifier)!, modules, opaque }
  }

  private async dependencyOf(importer: SourceModule, specifier: string, opaque: Set<string>): Promise<Dependency> {
    const { modules } = this.project
    if (isOwn(specifier)) return { kind: 'solid', id: runtimeEntry(specifier) ?? specifier }
    const folder = path.dirname(importer.id)
    const isRelative = /^\.{0,2}\//.test(specifier)
    const inBrowser = isRelative ? undefined : await this.find(specifier, folder, 'browser')
    if (isBuiltin(specifier) && !inBrowser) return { kind: 'node', id: specifier }
    const isRemote = /^(https?:)?\/\//.test(specifier)
    const id = isRemote
      ? specifier
      : ((await this.find(specifier, folder, 'server')) ?? (isBuiltin(specifier) ? inBrowser : undefined))
    if (!id) throw new UnresolvedImport(specifier)

    const key = modules.keyOf(id)
    if (id.endsWith('.css')) return { kind: 'style', id, key }
    if (id.endsWith('.json')) return { kind: 'json', id, key }
    if (!modules.isJot(id) && !SCRIPT.test(id) && !isRemote) return { kind: 'asset', id, key }
    // A package may have other code for the browser than for the server.
    const isOwnCode = modules.isJot(id) || (!isRemote && !isInstalled(id) && (isRelative || inBrowser === id))
    const module = isOwnCode && modules.summary(id)
    if (module) return module
    const { traits, files } = await this.packages.describe(
      isRemote ? undefined : (inBrowser ?? id),
      importedNames(importer, specifier),
    )
    for (const file of files) opaque.add(file)
    return { kind: 'package', id, key, name: isRelative ? id : packageName(specifier), traits, specifier, folder }
  }

  /** The file that an import leads to, with its query. */
  private find(specifier: string, folder: string, target: Target): Promise<string | undefined> {
    const key = `${target}\0${folder}\0${specifier}`
    if (!this.found.has(key)) this.found.set(key, this.search(specifier, folder, target))
    return this.found.get(key)!
  }

  private async search(specifier: string, folder: string, target: Target): Promise<string | undefined> {
    // Most imports name their file, which spares starting esbuild.
    const named = /^\.\.?\/.*\.(jot|json|ts)$/.test(specifier) && path.resolve(folder, specifier)
    if (named && this.project.sources.isProvided(named)) return named
    if (named && fs.statSync(named, { throwIfNoEntry: false })?.isFile()) return fs.realpathSync(named)
    if (!this.resolvers.has(target)) this.resolvers.set(target, this.startResolver(target))
    const { resolve } = await this.resolvers.get(target)!
    const {
      path: file,
      suffix,
      external,
      errors,
    } = await resolve(specifier, { kind: 'import-statement', resolveDir: folder })
    return errors.length > 0 || external ? undefined : file + suffix
  }

  private async startResolver(target: Target) {
    let resolve!: PluginBuild['resolve']
    const plugins = [{ name: 'jotl-imports', setup: (build: PluginBuild) => void (resolve = build.resolve) }]
    const esbuild = await context({ ...resolveOptions(this.project.root, target), plugins })
    return { esbuild, resolve }
  }

  async close(): Promise<void> {
    for (const started of this.resolvers.values()) await (await started).esbuild.dispose()
  }
}

const packageName = (specifier: string): string => specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/')

/** The exports that a module takes from an import, or `*` if it may take any. */
function importedNames({ bindings, exports }: SourceModule, specifier: string): string[] {
  const imported = [...new Set(bindings.values())].map((binding) => binding.imported)
  const reexported = [...exports.values()].filter((each) => 'source' in each)
  const names = [...imported, ...reexported].flatMap((each) => (each?.source === specifier ? each.name : []))
  return names.length === 0 || names.includes('*') ? ['*'] : [...new Set(names)].sort()
}
