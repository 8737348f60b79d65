import path from 'node:path'
import { hasSupportedSolid } from 'babel-plugin-jotl/internal'
import { isSolid } from 'jotl-build/toolchain'
import type { Plugin } from 'rollup'

/** Has every import of Solid resolved as the app's entry would, whichever plugin resolves it, so there is one copy. */
export function oneSolid(): Plugin {
  let entry: string | undefined
  return {
    name: 'jotl-one-solid',
    buildStart({ input }) {
      entry = Object.values(input)
        .map((file) => path.resolve(file))
        .find((file) => hasSupportedSolid(path.dirname(file)))
    },
    resolveId(specifier, importer, options) {
      if (!entry || !importer || importer === entry || !isSolid(specifier)) return null
      return this.resolve(specifier, entry, { ...options, skipSelf: true })
    },
  }
}
