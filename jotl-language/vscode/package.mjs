// Writes the extension, with the language server and all that it reads, as one .vsix. Its argument names the file.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import os from 'node:os'
import path from 'node:path'
import { build } from 'esbuild'
import { writeNotices } from '../../scripts/packaging/notices.mjs'
import { readPackage, root } from '../../scripts/packaging/packages.mjs'
import { vsixOf } from './vsix.mjs'

const require = createRequire(import.meta.url)
const here = readPackage(path.join(root, 'jotl-language/vscode'))
const manifest = { ...here.manifest, version: readPackage(root).manifest.version, private: undefined }
const plugin = `node_modules/${manifest.contributes.typescriptServerPlugins[0].name}`

async function bundle(folder) {
  const { metafile } = await build({
    entryPoints: {
      'dist/extension': path.join(here.folder, 'src/extension.ts'),
      'dist/server': path.join(here.folder, 'src/server.ts'),
      [`${plugin}/index`]: require.resolve('jotl-language/typescript-plugin'),
    },
    outdir: folder,
    bundle: true,
    platform: 'node',
    target: 'node20',
    minify: true,
    // Prettier finds its own parts by their paths.
    external: ['vscode', 'prettier'],
    // The `main` of the CSS service is UMD, whose requires cannot be followed.
    alias: { 'vscode-css-languageservice': 'vscode-css-languageservice/lib/esm/cssLanguageService.js' },
    tsconfigRaw: {},
    logLevel: 'warning',
    metafile: true,
  })
  writeNotices(folder, Object.keys(metafile.inputs))
  writeJson(path.join(folder, plugin, 'package.json'), { name: path.basename(plugin), version: manifest.version })
}

/** Copies an installed package's manifest, its licence and the files that `wanted` matches. */
function copyPackage(name, wanted, folder) {
  const from = fs.realpathSync(path.join(root, 'node_modules', name))
  const filter = (file) => {
    const base = path.basename(file)
    if (fs.statSync(file).isDirectory()) return !['node_modules', 'vscode', 'test'].includes(base)
    return /^(?:package\.json$|licen[cs]e|third-?party)/i.test(base) || wanted.test(base)
  }
  fs.cpSync(from, path.join(folder, 'node_modules', name), { recursive: true, filter })
}

const writeJson = (file, value) => fs.writeFileSync(file, `${JSON.stringify(value, null, 2)}\n`)

const output = path.resolve(process.argv[2] ?? `jotl-${manifest.version}.vsix`)
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'jotl-vsix-'))
try {
  await bundle(folder)
  copyPackage('prettier', /\.[cm]?js$/, folder)
  for (const name of require('jotl-language/server').TYPE_PACKAGES) copyPackage(name, /\.d\.[cm]?ts$/, folder)
  for (const name of ['README.md', 'language-configuration.json', 'snippets.json', 'syntaxes']) {
    fs.cpSync(path.join(here.folder, name), path.join(folder, name), { recursive: true })
  }
  fs.copyFileSync(path.join(root, 'LICENSE'), path.join(folder, 'LICENSE.txt'))
  writeJson(path.join(folder, 'package.json'), manifest)
  fs.writeFileSync(output, vsixOf(folder, manifest))
  console.log(`Wrote ${output} (${(fs.statSync(output).size / 1e6).toFixed(1)} MB).`)
} finally {
  fs.rmSync(folder, { recursive: true, force: true })
}
