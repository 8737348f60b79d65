// The repository's packages, as the build and the tests see them.
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('../..', import.meta.url))

export function readPackage(folder) {
  return { folder, manifest: JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8')) }
}

const main = readPackage(root)
export const workspaces = main.manifest.workspaces.map((name) => readPackage(path.join(root, name)))
export const packages = [...workspaces, main]

/** Those that can be packed and installed alone. */
export const publicPackages = packages.filter(({ manifest }) => !manifest.private)

/** The workspaces that a public package carries: all of them in `jotl`, and elsewhere its `devDependencies`. */
export function carriedBy(host) {
  return workspaces.filter(({ manifest }) => host === main || host.manifest.devDependencies?.[manifest.name])
}

/** What a package exports as `./dist/NAME.cjs` comes from `src/NAME.ts` or `src/NAME/index.ts`. */
export function entriesOf({ folder, manifest }) {
  const names = JSON.stringify(manifest.exports).matchAll(/"\.\/dist\/([\w-]+)\.cjs"/g)
  return [...new Set(Array.from(names, ([, name]) => name))].map((name) => ({
    source: [`${name}.ts`, `${name}/index.ts`].map((file) => path.join(folder, 'src', file)).find(fs.existsSync),
    output: path.join(folder, 'dist', name),
  }))
}
