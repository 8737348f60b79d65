// Gives each entry one file of declarations for `import` and one for `require`, with only the types that it reaches.
import fs from 'node:fs'
import path from 'node:path'
import { rollup } from 'rollup'
import { dts } from 'rollup-plugin-dts'
import ts from 'typescript'
import { packages, root } from './packages.mjs'

const declarationId = (source) => path.resolve(source).replace(/\.ts$/, '.d.ts')

/** The specifiers by which our packages export something. */
const exported = new Set(
  packages.flatMap(({ manifest }) => Object.keys(manifest.exports).map((subpath) => manifest.name + subpath.slice(1))),
)

/** A Rollup plugin in which `x.d.ts` holds what TypeScript declares for `x.ts`. Types are checked by `tsc`, not here. */
function declarations(sources) {
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile)
  const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, rootDir: root }
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root, emitting)
  const program = ts.createProgram(sources, options)
  return {
    name: 'declarations',
    resolveId(specifier, importer) {
      if (!importer) return specifier
      const found = ts.resolveModuleName(specifier, importer, options, ts.sys).resolvedModule
      const isInner = found && !found.isExternalLibraryImport && !exported.has(specifier)
      return isInner ? declarationId(found.resolvedFileName) : false
    },
    load(id) {
      let text
      const source = program.getSourceFile(id.replace(/\.d\.ts$/, '.ts'))
      // The last argument gives `any` for a type that cannot be named, which should not stop an install.
      const { diagnostics } = program.emit(source, (_, emitted) => (text = emitted), undefined, true, undefined, true)
      if (diagnostics.length > 0) console.warn(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)))
      return text
    },
  }
}

/** Where there is a default export, `require` gives that, with the other exports on it. */
function asModuleExports(file, names, typeNames) {
  return [
    `import named = require('./${file}')`,
    'type Default = typeof named.default',
    // Of an intersection, `import * as` would see no members.
    'interface Entry extends Default {',
    ...names.map((name) => `  ${name}: typeof named.${name}`),
    '}',
    'declare const entry: Entry',
    'declare namespace entry {',
    ...typeNames.map((name) => `  type ${name} = named.${name}`),
    '}',
    'export = entry\n',
  ].join('\n')
}

async function writeTypes({ source, output, names }, plugin) {
  const bundle = await rollup({ input: declarationId(source), plugins: [plugin, dts()], logLevel: 'silent' })
  const [{ code, exports }] = (await bundle.generate({})).output
  const text = code.trim() ? code : 'export {}\n'
  fs.writeFileSync(`${output}.d.mts`, text)
  if (!names.includes('default')) return fs.writeFileSync(`${output}.d.cts`, text)
  const typeNames = exports.filter((name) => !names.includes(name))
  fs.writeFileSync(`${output}.named.d.cts`, text)
  fs.writeFileSync(`${output}.d.cts`, asModuleExports(`${path.basename(output)}.named.cjs`, names, typeNames))
}

/** Each of `entries` has the `names` of the values that it exports. */
export async function buildTypes(entries) {
  const plugin = declarations(entries.map(({ source }) => source))
  for (const entry of entries) await writeTypes(entry, plugin)
}
