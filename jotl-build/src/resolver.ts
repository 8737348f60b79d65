import fs from 'node:fs'
import type { Resolver as Engine } from 'enhanced-resolve'

export type Target = 'server' | 'browser'

export const EXTENSIONS = ['.tsx', '.ts', '.jsx', '.js', '.mjs', '.json', '.jot']

export const isSolid = (specifier: string): boolean => /^solid-js(\/|$)/.test(specifier)

/** The name within `jotl-runtime` of an import of the runtime, under either of its packages. */
export function runtimeEntry(specifier: string): string | undefined {
  if (specifier === 'jotl/runtime') return 'jotl-runtime'
  if (/^jotl\/(server|styles)$/.test(specifier)) return specifier.replace('jotl', 'jotl-runtime')
  return /^jotl-runtime(\/|$)/.test(specifier) ? specifier : undefined
}

export const isOwn = (specifier: string): boolean => isSolid(specifier) || runtimeEntry(specifier) !== undefined

/** Finds modules as a bundler for `target` would. The `solid` condition gives a library's uncompiled JSX. */
export class Resolver {
  private made?: Engine

  constructor(
    private readonly target: Target,
    private readonly conditions: string[] = [],
  ) {}

  /** Loaded on first use, which most pages never make. */
  private get engine(): Engine {
    const { ResolverFactory } = require('enhanced-resolve') as typeof import('enhanced-resolve')
    const inBrowser = this.target === 'browser'
    return (this.made ??= ResolverFactory.createResolver({
      fileSystem: fs as never,
      useSyncFileSystemCalls: true,
      conditionNames: [...this.conditions, inBrowser ? 'browser' : 'node', 'import'],
      mainFields: inBrowser ? ['browser', 'module', 'main'] : ['module', 'main'],
      extensions: EXTENSIONS,
      extensionAlias: { '.js': ['.js', '.ts', '.tsx'], '.jsx': ['.jsx', '.tsx'] },
    }))
  }

  find(specifier: string, folder: string): string | undefined {
    const { engine } = this
    try {
      // The engine escapes a `#` in a path with a null character.
      return (engine.resolveSync({}, folder, specifier) || undefined)?.replaceAll('\0', '')
    } catch {
      return undefined
    }
  }

  /** Solid or the runtime from JOTL's own install, which is there even when the project has no `node_modules`. */
  findOwn(specifier: string): string | undefined {
    return this.find(runtimeEntry(specifier) ?? specifier, __dirname)
  }
}
