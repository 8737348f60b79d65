import fs from 'node:fs'
import path from 'node:path'
import type { FunctionPluginHooks } from 'rollup'
import { isWithin, type BuiltPages, type PageSet } from './page-set'
import { RebuildTrigger } from './rebuild-trigger'

/** A bundler insists on an input, so a build of pages alone gets this one, and its chunk is dropped. */
export const NO_INPUT = 'virtual:jotl-pages'
const NO_INPUT_ID = `\0${NO_INPUT}`

type Hooks = Pick<
  FunctionPluginHooks,
  'resolveId' | 'load' | 'watchChange' | 'buildStart' | 'generateBundle' | 'closeWatcher'
>

/** The hooks that add pages to a build. */
export function emitPages(pages: () => PageSet): Hooks & { name: string } {
  let files: BuiltPages['files'] = new Map()
  let trigger: RebuildTrigger | undefined
  return {
    name: 'jotl-pages',
    resolveId: (specifier) => (specifier.endsWith(NO_INPUT) ? NO_INPUT_ID : null),
    // With an effect, or the bundler would warn of an empty chunk.
    load: (id) => (id === NO_INPUT_ID ? 'globalThis.pages()' : null),
    watchChange: (file) => pages().changed(file),
    async buildStart() {
      if (this.meta.watchMode) {
        trigger ??= new RebuildTrigger(() => pages().isBehind())
        this.addWatchFile(trigger.file)
      }
      const built = await pages().build()
      for (const file of built.watched) this.addWatchFile(file)
      for (const warning of built.warnings) this.warn(warning)
      if (built.error) this.error(built.error)
      files = built.files
    },
    closeWatcher() {
      trigger?.close()
      trigger = undefined
    },
    generateBundle({ dir }, bundle) {
      for (const [name, file] of Object.entries(bundle)) {
        if (file.type !== 'chunk' || file.facadeModuleId !== NO_INPUT_ID) continue
        delete bundle[name]
        delete bundle[`${name}.map`]
      }
      for (const [fileName, file] of files) {
        // An output folder among the sources holds the last build.
        if (file.kind === 'copy' && dir && isWithin(path.resolve(dir), file.from)) continue
        const source = file.kind === 'copy' ? fs.readFileSync(file.from) : file.text
        if (!Object.hasOwn(bundle, fileName)) this.emitFile({ type: 'asset', fileName, source })
        // A script in the pages' folder may be an input too, and then its bundle is what they want.
        else if (file.kind !== 'copy') this.error(`The page ${fileName} has the name of another file of this build.`)
      }
    },
  }
}
