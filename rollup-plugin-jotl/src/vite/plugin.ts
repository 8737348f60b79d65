import path from 'node:path'
import type { Environment, Plugin, ResolvedConfig } from 'vite'
import { minifyCss } from 'jotl-build'
import type { ModuleOptions } from '../rollup/compile-module'
import { emitCss, entryChunks } from '../rollup/css'
import { loadJot, transformJot, transformJsx } from '../rollup/hooks'
import { fileOf, isJsxFile, jotFileOf } from '../rollup/ids'
import { markModule } from '../rollup/mark-markup'
import { checkPluginOptions, type PluginOptions } from '../rollup/options'
import { configure, isBesideSolid, isUnderVitest } from './configure'
import { pagesPlugins } from './pages'

/** Keeps `vite-plugin-solid` from adding its own hot reload, which resets state. */
const SKIP_SOLID_REFRESH = '\n/* @refresh skip */\n'

/** The Vite plugin. It works alone, and beside `vite-plugin-solid`. */
export function jotl(options: PluginOptions = {}): Plugin[] {
  checkPluginOptions(options)
  let config: ResolvedConfig
  /** What `vite-plugin-solid` has been offered. It takes a `.jot` file only if its `extensions` say so. */
  const offered = new Map<string, string>()

  function optionsFor({ config: { consumer } }: Environment): ModuleOptions {
    const isDev = config.command === 'serve'
    const isTest = isUnderVitest(config)
    // Beside that plugin, every test gets Solid's build for browsers.
    const onServer = consumer === 'server' && !(isTest && isBesideSolid(config))
    return {
      ...options,
      generate: options.generate === 'universal' || !onServer ? options.generate : 'ssr',
      jsx: options.jsx ?? (isBesideSolid(config) ? 'preserve' : 'compile'),
      css: isDev ? 'inject' : options.css,
      hot: isDev && !isTest && config.server.hmr !== false && options.generate !== 'universal',
    }
  }

  const compiler: Plugin = {
    name: 'jotl',
    enforce: 'pre',
    ...configure(options),
    configResolved(resolved) {
      config = resolved
    },
    onLog(_, log) {
      // Of a warning, `vite build` prints the message alone.
      const { plugin, loc, frame, message } = log
      if (!plugin?.startsWith('jotl') || !loc?.file) return
      log.message = `${path.relative(config.root, loc.file)}:${loc.line}:${loc.column + 1} ${message}\n\n${frame}\n`
    },
    load: {
      filter: { id: /\.jot(\?|$)/i },
      handler(id) {
        return loadJot(this, id)
      },
    },
    transform: {
      order: 'pre',
      filter: { id: /\.(jot|[jt]sx)(\?|$)/i },
      handler(source, id) {
        const settings = optionsFor(this.environment)
        const file = fileOf(id)
        if (isJsxFile(file)) return transformJsx(this, source, file, settings)
        const result = transformJot(this, source, id, settings)
        if (!result || settings.jsx === 'compile') return result
        const code = result.code + SKIP_SOLID_REFRESH
        if (!options.jsx) offered.set(`${this.environment.name} ${id}`, code)
        return { ...result, code }
      },
    },
    generateBundle(_, bundle) {
      const { consumer, build } = this.environment.config
      if (options.css !== 'extract' || consumer === 'server') return
      // Rolldown's context and bundle are Rollup's in all that these use.
      const [context, files] = [this, bundle] as unknown as Parameters<typeof emitCss>
      const name = emitCss(context, files, build.cssMinify ? minifyCss : undefined)
      // Vite links what is listed there from the HTML, and names it in the manifest.
      if (name) for (const { fileName } of entryChunks(files)) bundle[fileName].viteMetadata?.importedCss.add(name)
    },
  }

  const leftovers: Plugin = {
    name: 'jotl-leftovers',
    transform: {
      filter: { id: /\.jot(\?|$)/i },
      handler(code, id) {
        const file = jotFileOf(id)
        const wasPassedOver = file && offered.get(`${this.environment.name} ${id}`) === code
        return wasPassedOver
          ? transformJsx(this, code, file, { ...optionsFor(this.environment), jsx: 'compile' })
          : null
      },
    },
  }

  const marking: Plugin = {
    name: 'jotl-mark-markup',
    enforce: 'post',
    transform(code, id) {
      return optionsFor(this.environment).generate === 'ssr' ? markModule(code, id) : null
    },
  }

  return [compiler, leftovers, marking, ...(options.pages === undefined ? [] : pagesPlugins(options))]
}
