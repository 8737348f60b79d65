import type { Plugin } from 'rollup'
import { emitCss } from './css'
import { emitPages, NO_INPUT } from './emit-pages'
import { fallback } from './fallback'
import { loadJot, transformJot, transformJsx } from './hooks'
import { fileOf, isJsxFile } from './ids'
import { markModule } from './mark-markup'
import { oneSolid } from './one-solid'
import { checkPluginOptions, type PluginOptions } from './options'
import { PageSet } from './page-set'

/** The Rollup plugin. Alone it is enough to bundle a Solid app. */
export function jotl(options: PluginOptions = {}): Plugin {
  checkPluginOptions(options)
  const pages = options.pages !== undefined && new PageSet(options, process.cwd())
  const pagesPlugin = pages && emitPages(() => pages)
  return {
    name: 'jotl',
    options({ input, plugins, ...rest }) {
      const isOnlyPages = pages && Object.keys(input ?? {}).length === 0
      const marking = options.generate === 'ssr' && { name: 'jotl-mark-markup', transform: markModule }
      const all = [oneSolid(), plugins, pagesPlugin, fallback(options), marking]
      return { ...rest, input: isOnlyPages ? NO_INPUT : input, plugins: all }
    },
    async load(id) {
      const source = await loadJot(this, id)
      if (source !== null) this.addWatchFile(id)
      return source
    },
    transform: {
      // No other plugin can read a `.jot` file, wherever it stands in the list.
      order: 'pre',
      handler(source, id) {
        const file = fileOf(id)
        // Only `undestructure`, which must come before whichever plugin compiles the JSX.
        if (isJsxFile(file)) return transformJsx(this, source, file, { ...options, jsx: 'preserve' })
        return transformJot(this, source, id, options)
      },
    },
    generateBundle(_, bundle) {
      if (options.css === 'extract') emitCss(this, bundle)
    },
  }
}
