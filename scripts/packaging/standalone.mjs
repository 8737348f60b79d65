// The tagged template loads in a browser with no bundler, so each of its files holds all that it needs but Solid.
import path from 'node:path'
import { root } from './packages.mjs'

const SOURCES = ['jotl-tag/src/index.ts', 'src/tag.ts'].map((file) => path.join(root, file))

/** An entry point of Solid's that ends up unused is not imported, and so needs no line in an import map. */
const leaveSolidOut = {
  name: 'leave-solid-out',
  setup: (bundler) => bundler.onResolve({ filter: /^solid-js(\/|$)/ }, () => ({ external: true, sideEffects: false })),
}

const STANDALONE = {
  packages: 'bundle',
  // Its `paths` lead to the sources of the scanner, the passes and the runtime.
  tsconfig: path.join(root, 'tsconfig.json'),
  tsconfigRaw: undefined,
  plugins: [leaveSolidOut],
  minify: true,
}

/** What to add to esbuild's options for an entry, if it is one of these. */
export const standaloneOptions = (source) => (SOURCES.includes(source) ? STANDALONE : undefined)
