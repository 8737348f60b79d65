import path from 'node:path'
import { transform, type OutputFile } from 'esbuild'
import { rollup, type OutputChunk } from 'rollup'
import type { Chunk } from '../types'

/**
 * Shakes and minifies what esbuild has bundled. Rollup, unlike esbuild, sees which of Solid's variables are never
 * assigned, and so drops transitions, suspense and the like from a page without them: a third of a small script.
 */
export async function shake(files: OutputFile[], entries: string[]): Promise<Chunk[]> {
  const code = new Map(files.map((file) => [path.basename(file.path), file.text]))
  const build = await rollup({
    input: Object.fromEntries(entries.map((name) => [name, `./${name}.js`])),
    treeshake: { moduleSideEffects: (id, external) => !external || /^(https?:)?\//.test(id) },
    makeAbsoluteExternalsRelative: false,
    preserveEntrySignatures: false,
    logLevel: 'silent',
    plugins: [
      {
        name: 'jotl-shake',
        resolveId: (specifier) =>
          specifier.startsWith('./') && code.has(specifier.slice(2)) ? specifier.slice(2) : false,
        load: (id) => code.get(id),
        renderChunk: async (chunk) => ({ code: (await transform(chunk, MINIFY)).code, map: null }),
      },
    ],
  })
  const { output } = await build.generate({
    entryFileNames: 'page-[hash].js',
    chunkFileNames: 'shared-[hash].js',
    hashCharacters: 'hex',
  })
  await build.close()
  return (output as OutputChunk[]).map(({ isEntry, name, fileName, code, imports, dynamicImports }) => {
    return { entry: isEntry ? name : undefined, fileName, code, imports, dynamicImports }
  })
}

const MINIFY = { minify: true, format: 'esm', target: 'es2022', charset: 'utf8' } as const
