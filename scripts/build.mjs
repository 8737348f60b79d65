// Builds every entry that a package.json exports: `./dist/NAME.cjs` comes from `src/NAME.ts` or `src/NAME/index.ts`.
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const root = fileURLToPath(new URL('..', import.meta.url))
const readManifest = (folder) => JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'))

/** These packages also load in browsers and through bundlers, so they need real ES modules. */
const BROWSER_PACKAGES = new Set(['jotl', 'jotl-runtime'])

const common = {
  bundle: true,
  packages: 'external',
  target: 'es2022',
  loader: { '.css': 'text' },
  tsconfigRaw: {},
  logLevel: 'warning',
}

/** Solid Primitives can only be imported, so a CommonJS entry carries its own copy. */
const inlineModulesWithoutCommonJs = {
  name: 'inline-modules-without-commonjs',
  setup(bundler) {
    bundler.onResolve({ filter: /^@solid-primitives\// }, ({ path: name }) => {
      return { path: fileURLToPath(import.meta.resolve(name)), sideEffects: false }
    })
  },
}

function entriesOf(folder, manifest) {
  const names = JSON.stringify(manifest.exports).matchAll(/"\.\/dist\/([\w-]+)\.cjs"/g)
  return [...names].map(([, name]) => ({
    source: [`${name}.ts`, `${name}/index.ts`].map((file) => path.join(folder, 'src', file)).find(fs.existsSync),
    output: path.join(folder, 'dist', name),
  }))
}

async function exportsOf(source) {
  const { metafile } = await build({ ...common, entryPoints: [source], format: 'esm', write: false, metafile: true })
  return Object.values(metafile.outputs)[0].exports
}

/** Node's entries are CommonJS, where heavy dependencies can load late, with a thin ES module in front. */
function wrapper(output, names) {
  const named = names.filter((name) => name !== 'default')
  return [
    `import entry from './${path.basename(output)}.cjs'`,
    named.length > 0 && `export const { ${named.join(', ')} } = entry`,
    names.includes('default') && 'export default entry',
  ]
    .filter(Boolean)
    .join('\n')
}

async function buildEntry({ source, output }, forBrowsers) {
  const names = await exportsOf(source)
  const defaultAsModule = 'module.exports = Object.assign(module.exports.default, module.exports);'
  const footer = { js: names.includes('default') ? defaultAsModule : '' }
  const commonJs = { format: 'cjs', platform: 'node', footer, plugins: [inlineModulesWithoutCommonJs] }
  await build({ ...common, ...commonJs, entryPoints: [source], outfile: `${output}.cjs` })
  if (forBrowsers) await build({ ...common, entryPoints: [source], outfile: `${output}.mjs`, format: 'esm' })
  else fs.writeFileSync(`${output}.mjs`, `${wrapper(output, names)}\n`)
}

const folders = [...readManifest(root).workspaces.map((name) => path.join(root, name)), root]
await Promise.all(
  folders.flatMap((folder) => {
    const manifest = readManifest(folder)
    return entriesOf(folder, manifest).map((entry) => buildEntry(entry, BROWSER_PACKAGES.has(manifest.name)))
  }),
)
