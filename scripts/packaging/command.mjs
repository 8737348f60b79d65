// The command as one file. Finding and reading a dozen modules took longer than compiling a static page.
import path from 'node:path'
import { root } from './packages.mjs'

/** Our own modules that every build needs, and the small tables that the compiler reads as it loads. */
const INSIDE = /^(babel-plugin-jotl\/internal|jotl-build|jotl-runtime\/(document|links|styles))$/
const TABLES = ['color-name', 'fastest-levenshtein', 'html-tags', 'mathml-tag-names', 'svg-tag-names']

const leaveTheRestOut = {
  name: 'leave-the-rest-out',
  setup(bundler) {
    // esbuild would wrap each of these anew for every file that imports it.
    bundler.onResolve({ filter: /^node:(fs|path)$/ }, ({ path: name, kind }) =>
      kind === 'import-statement' ? { path: name, namespace: 'default-only' } : undefined,
    )
    bundler.onLoad({ filter: /^/, namespace: 'default-only' }, ({ path: name }) => {
      return { contents: `export default require('${name}')` }
    })
    bundler.onResolve({ filter: /^[^.]/ }, ({ path: name, kind }) => {
      if (kind !== 'entry-point' && !INSIDE.test(name) && !TABLES.includes(name)) return { external: true }
    })
  },
}

/** What to add to esbuild's options to build it. */
export const commandOptions = {
  entryPoints: [path.join(root, 'jotl-cli/src/index.ts')],
  outfile: path.join(root, 'dist/command.cjs'),
  format: 'cjs',
  platform: 'node',
  packages: 'bundle',
  tsconfig: path.join(root, 'tsconfig.json'),
  tsconfigRaw: undefined,
  plugins: [leaveTheRestOut],
  // V8 reads the whole file at each start. For a readable stack, call `main` of the package `jotl-cli`.
  minify: true,
  lineLimit: 200,
}
