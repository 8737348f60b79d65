// What can be known of the packages without installing them. test/install/ installs them.
const fs = require('node:fs')
const { isBuiltin } = require('node:module')
const path = require('node:path')
const { pathToFileURL } = require('node:url')
const esbuild = require('esbuild')
const { listFiles, readFile, tempFolder } = require('./support/folders')
const { nativeRequire } = require('./support/native')
const { fromRoot } = require('./support/paths')
const { runNode } = require('./support/processes')

const { completeManifest } = nativeRequire(fromRoot('scripts/packaging/dependencies.mjs'))
const { carriedBy, entriesOf, packages, publicPackages } = nativeRequire(fromRoot('scripts/packaging/packages.mjs'))

const ourNames = packages.map(({ manifest }) => manifest.name)

async function packagesImportedBy(each) {
  const entryPoints = entriesOf(each).flatMap(({ output }) => [`${output}.cjs`, `${output}.mjs`])
  const options = { bundle: true, packages: 'external', platform: 'node', format: 'esm', logLevel: 'silent' }
  const entries = entryPoints.map((file, index) => ({ in: file, out: String(index) }))
  const { metafile } = await esbuild.build({
    ...options,
    entryPoints: entries,
    outdir: '.',
    write: false,
    metafile: true,
    tsconfigRaw: {},
  })
  const imports = Object.values(metafile.inputs).flatMap((input) => input.imports.filter(({ external }) => external))
  return imports.flatMap(({ path: name }) => (isBuiltin(name) ? [] : (/^(@[\w-]+\/)?[\w.-]+/.exec(name)?.[0] ?? [])))
}

describe.each(publicPackages.map((host) => [host.manifest.name, host]))('%s', (_, host) => {
  test('names the dependencies of what it carries, as `npm run dependencies` writes them', () => {
    expect(host.manifest).toEqual(completeManifest(host))
  })

  test('imports nothing that an install would lack', async () => {
    const shipped = [host, ...carriedBy(host)]
    const { dependencies, peerDependencies } = host.manifest
    const present = [
      ...Object.keys({ ...dependencies, ...peerDependencies }),
      ...shipped.map(({ manifest }) => manifest.name),
    ]
    const imported = (await Promise.all(shipped.map(packagesImportedBy))).flat()
    expect(imported).not.toEqual([])
    expect(imported.filter((name) => !present.includes(name))).toEqual([])
  })
})

test("no example, template or page of the docs installs one of our names from the registry, where it is someone else's", () => {
  const names = ['docs', 'examples', 'jotl-cli/templates'].flatMap((folder) =>
    listFiles(fromRoot(folder)).map((name) => `${folder}/${name}`),
  )
  const anyOfOurs = `(${ourNames.join('|')})`
  const fromRegistry = new RegExp(
    `"${anyOfOurs}": "(?!file:)|p?npm (install|i|add)( [^\\s\`#]+)* ${anyOfOurs}(?![\\w./-])`,
  )
  const texts = ['README.md', ...names].filter((name) => /(\.md|package\.json)$/.test(name))
  expect(texts.filter((name) => fromRegistry.test(readFile(fromRoot(name))))).toEqual([])
})

test("a global install from git gets back the folder that npm's own link has displaced", async () => {
  const prefix = tempFolder()
  const modules = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules')
  fs.mkdirSync(path.join(modules, '.jotl-a1B2c3D4/unpacked'), { recursive: true })
  fs.symlinkSync(fromRoot(), path.join(modules, 'jotl'), 'junction')
  const script = `import('${pathToFileURL(fromRoot('scripts/packaging/global-git.mjs'))}').then((git) => git.reclaimGlobalFolder())`
  const prepare = (env) => runNode(['-e', script], { env: { npm_config_global_prefix: prefix, ...env } })

  // As after `npm link`, which must keep its link.
  await prepare({ _PACOTE_NO_PREPARE_: undefined })
  expect(fs.lstatSync(path.join(modules, 'jotl')).isSymbolicLink()).toBe(true)
  await prepare({ _PACOTE_NO_PREPARE_: 'git+file:///jotl' })
  expect(fs.readdirSync(path.join(modules, 'jotl'))).toEqual(['unpacked'])
})
