// What the analysis is told of a package: which globals and modules are left once it is shaken to the names in use.
import { isBuiltin } from 'node:module'
import path from 'node:path'
import type { PackageTraits } from 'babel-plugin-jotl/islands'
import { build, type Plugin } from 'esbuild'
import { ASSET_LOADERS, resolveOptions } from '../bundle/bundler'
import { isOwn } from '../resolver'

export interface Package {
  traits: PackageTraits
  /** The files that it is made of. */
  files: string[]
}

const GLOBALS = {
  usesBrowser:
    'window document navigator location history localStorage sessionStorage indexedDB customElements matchMedia',
  isNondeterministic: 'Math.random crypto performance fetch',
  isAsynchronous: 'Promise setTimeout setInterval queueMicrotask requestAnimationFrame',
}

/** esbuild replaces a global only where no binding shadows it, so a marker in its output is a real use. */
const markerOf = (trait: string): string => `__jotl_${trait}__`

const DEFINE = Object.fromEntries(
  Object.entries(GLOBALS).flatMap(([trait, names]) =>
    names
      .split(' ')
      .flatMap((name) => [name, `globalThis.${name}`, `self.${name}`].map((each) => [each, markerOf(trait)])),
  ),
)

/** The uses of `Date` that do not read the clock, as esbuild prints them. */
const DATE_WITHOUT_CLOCK =
  /new __jotl_date__\((?![).])|instanceof __jotl_date__|__jotl_date__\.(UTC|parse|prototype)\b/g

const NOTHING: PackageTraits = {
  usesSolid: false,
  usesBrowser: false,
  usesNode: false,
  isNondeterministic: false,
  isAsynchronous: false,
}

/** A module on another host may do anything. */
const REMOTE: Package = { traits: { ...NOTHING, usesSolid: true }, files: [] }

export class Packages {
  private readonly known = new Map<string, Promise<Package>>()

  constructor(private readonly root: string) {}

  /** Without a file, forgets them all. */
  forget(file?: string): void {
    // Only a package among the project's own files is watched, and that is rare, so no list of files is kept.
    for (const key of this.known.keys()) if (!file || !key.includes('node_modules')) this.known.delete(key)
  }

  async describe(file: string | undefined, names: string[]): Promise<Package> {
    if (!file) return REMOTE
    const key = [file, ...names].join('\0')
    if (!this.known.has(key)) this.known.set(key, this.examine(file, names))
    return this.known.get(key)!
  }

  private async examine(file: string, names: string[]): Promise<Package> {
    const source = JSON.stringify(file)
    const contents = names.includes('*')
      ? `export * as all from ${source}`
      : `export { ${names.map((name) => JSON.stringify(name))} } from ${source}`
    const files: string[] = []
    const traits = { ...NOTHING }
    const leaveOut: Plugin = {
      name: 'jotl-package',
      setup({ onResolve, onLoad }) {
        onResolve({ filter: /^(node:|solid-js|jotl|[a-z_/]+$)/ }, async ({ path: specifier, kind }) => {
          const isLeftOut =
            isOwn(specifier) || specifier.startsWith('node:') || (isBuiltin(specifier) && kind === 'dynamic-import')
          return isLeftOut ? { external: true, sideEffects: false } : undefined
        })
        onLoad({ filter: /\.(jot|css|[jt]sx)$/i }, ({ path: id }) => {
          traits.usesSolid ||= !id.endsWith('.css')
          return { contents: 'module.exports = {}', loader: 'js' }
        })
      },
    }
    try {
      const { outputFiles, metafile } = await build({
        ...resolveOptions(this.root, 'browser'),
        stdin: { contents, resolveDir: this.root },
        loader: ASSET_LOADERS,
        define: {
          ...DEFINE,
          Date: markerOf('date'),
          'globalThis.Date': markerOf('date'),
          'self.Date': markerOf('date'),
        },
        plugins: [leaveOut],
        minifySyntax: true,
        write: false,
        metafile: true,
      })
      const imports = Object.values(metafile.outputs).flatMap((output) => output.imports)
      for (const trait of Object.keys(GLOBALS) as (keyof typeof GLOBALS)[])
        traits[trait] = outputFiles[0].text.includes(markerOf(trait))
      traits.isNondeterministic ||= outputFiles[0].text.replace(DATE_WITHOUT_CLOCK, '').includes(markerOf('date'))
      traits.isAsynchronous ||= /\basync\b|\.then\(/.test(outputFiles[0].text)
      traits.usesSolid ||= imports.some((each) => isOwn(each.path))
      traits.usesNode = imports.some((each) => isBuiltin(each.path) && each.kind === 'import-statement')
      files.push(...Object.keys(metafile.inputs).map((input) => path.resolve(this.root, input)))
    } catch {
      // What cannot be bundled for a browser needs Node. If it is broken there too, the server's bundle says so.
      traits.usesNode = traits.isAsynchronous = true
    }
    return { traits, files }
  }
}
