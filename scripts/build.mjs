// Builds every entry that a package.json exports. With `--types`, their declarations too.
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { isDeepStrictEqual, parseArgs } from 'node:util'
import { build } from 'esbuild'
import { carry } from './packaging/carry.mjs'
import { commandOptions } from './packaging/command.mjs'
import { completeManifest } from './packaging/dependencies.mjs'
import { writeNotices } from './packaging/notices.mjs'
import { entriesOf, packages, publicPackages, root } from './packaging/packages.mjs'
import { standaloneOptions } from './packaging/standalone.mjs'
import { buildPlayground } from './playground.mjs'

const { values: flags } = parseArgs({ options: { types: { type: 'boolean' } } })

/** These packages also load in browsers and through bundlers, so they need real ES modules. */
const BROWSER_PACKAGES = new Set(['jotl', 'jotl-runtime', 'jotl-tag'])

const common = {
  bundle: true,
  packages: 'external',
  target: 'es2022',
  loader: { '.css': 'text' },
  tsconfigRaw: {},
  logLevel: 'warning',
  metafile: true,
}

/** Solid Primitives and devalue can only be imported, so a CommonJS entry carries its own copy. */
const inlineModulesWithoutCommonJs = {
  name: 'inline-modules-without-commonjs',
  setup(bundler) {
    bundler.onResolve({ filter: /^(@solid-primitives\/|devalue$)/ }, ({ path: name }) => {
      return { path: fileURLToPath(import.meta.resolve(name)), sideEffects: false }
    })
  },
}

async function exportsOf(source) {
  const { metafile } = await build({ ...common, entryPoints: [source], format: 'esm', write: false })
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
  const own = { entryPoints: [source], ...standaloneOptions(source) }
  const { metafile } = await build({ ...common, ...commonJs, ...own, outfile: `${output}.cjs` })
  if (forBrowsers) await build({ ...common, ...own, outfile: `${output}.mjs`, format: 'esm' })
  else fs.writeFileSync(`${output}.mjs`, `${wrapper(output, names)}\n`)
  return { source, output, names, inputs: Object.keys(metafile.inputs) }
}

async function buildPackage(each) {
  const forBrowsers = BROWSER_PACKAGES.has(each.manifest.name)
  const entries = await Promise.all(entriesOf(each).map((entry) => buildEntry(entry, forBrowsers)))
  const inputs = entries.flatMap((entry) => entry.inputs)
  if (each.folder === root) inputs.push(...Object.keys((await build({ ...common, ...commandOptions })).metafile.inputs))
  writeNotices(path.join(each.folder, 'dist'), inputs)
  return entries
}

/** Declarations take five times as long as the rest, so they are made only when a source is newer. */
function needsTypes(entries) {
  const modified = (file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0
  const built = Math.min(...entries.map(({ output }) => modified(`${output}.d.cts`)))
  const folders = packages.map(({ folder }) => path.join(folder, 'src')).filter((folder) => fs.existsSync(folder))
  return folders.some((folder) =>
    fs.readdirSync(folder, { recursive: true }).some((file) => modified(path.join(folder, file)) >= built),
  )
}

const entries = (await Promise.all(packages.map(buildPackage))).flat()
await buildPlayground()
if (flags.types && needsTypes(entries)) await (await import('./packaging/types.mjs')).buildTypes(entries)

// Whatever else a package ships must be built by now.
for (const host of publicPackages) {
  carry(host)
  if (isDeepStrictEqual(host.manifest, completeManifest(host))) continue
  console.warn(`The dependencies of ${host.manifest.name} differ from its workspaces'. Run \`npm run dependencies\`.`)
}
