// Where the declarations that every project needs are found: in a `node_modules` at or above this file. That holds in
// the checkout, in an installed package, and in a bundle that has TYPE_PACKAGES in a `node_modules` beside it.
import fs from 'node:fs'
import path from 'node:path'

/** What a bundle must bring. Of each, only package.json and the `.d.ts`, `.d.cts` and `.d.mts` files are read. */
export const TYPE_PACKAGES = [
  'typescript',
  'jotl-language',
  'jotl-runtime',
  'solid-js',
  'csstype',
  '@solid-primitives/range',
]

export const withSlashes = (file: string): string => file.replaceAll('\\', '/')

/** The nearest path at or above `folder` that ends in one of `names` and exists. */
export function findUp(folder: string, names: string[]): string | undefined {
  const found = names.map((name) => path.join(folder, name)).find((file) => fs.existsSync(file))
  const parent = path.dirname(folder)
  return found ? withSlashes(found) : parent === folder ? undefined : findUp(parent, names)
}

function installed(name: string): string {
  const found = findUp(__dirname, [`node_modules/${name}`])
  if (!found) throw new Error(`JOTL's install lacks ${name}. Install it again.`)
  return withSlashes(fs.realpathSync(found))
}

/** The folder of `lib.dom.d.ts` and its like. */
export const libFolder = (): string => installed('typescript/lib')

/** The types of the helpers that a script can use with no import. */
export const helperTypes = (): string => installed('jotl-language/types/jotl.d.ts')

/** A file from which Solid and the runtime resolve, for a project that has not installed them. */
export const ownImporter = (): string => withSlashes(path.join(__dirname, 'index.ts'))
