// The option `pages`: emitted by a build, and served from memory in development.
import fs from 'node:fs'
import path from 'node:path'
import type { Connect, Plugin, ResolvedConfig, ViteDevServer } from 'vite'
import { emitPages, NO_INPUT } from '../rollup/emit-pages'
import type { PluginOptions } from '../rollup/options'
import { isWithin, PageSet, type BuiltPages } from '../rollup/page-set'
import { POLL_MS } from '../rollup/stamps'
import { candidatesFor } from 'jotl-build'

const TYPES = { page: 'text/html', script: 'text/javascript', style: 'text/css' }

export function pagesPlugins(options: PluginOptions): Plugin[] {
  let pages: PageSet
  const settings: Plugin = {
    name: 'jotl-pages-settings',
    config({ root = '', build = {} }) {
      const hasInput = build.lib || build.ssr || (build.rolldownOptions ?? build.rollupOptions)?.input
      if (hasInput || fs.existsSync(path.resolve(root, 'index.html'))) return undefined
      return { appType: 'mpa', build: { rollupOptions: { input: NO_INPUT } } }
    },
    configResolved({ root, base, build, command }: ResolvedConfig) {
      const minify = command === 'build' && Boolean(build.cssMinify)
      pages = new PageSet({ base: base.startsWith('.') ? '/' : base, minify, ...options }, root)
    },
    configureServer: (server) => void server.middlewares.use(servePages(pages, server)),
  }
  const emitter: Plugin = {
    ...(emitPages(() => pages) as unknown as Plugin),
    apply: 'build',
    applyToEnvironment: ({ config }) => config.consumer === 'client',
  }
  return [settings, emitter]
}

function servePages(pages: PageSet, { config, httpServer, watcher, ws }: ViteDevServer): Connect.NextHandleFunction {
  let latest: Promise<BuiltPages> | undefined
  let queue: Promise<unknown> = Promise.resolve()
  let watched: string[] | undefined
  /** Whether browsers have been told to reload since the last build. */
  let isAnnounced = true
  const added = new Set<string>()

  async function build(): Promise<BuiltPages> {
    const built = await pages.build()
    isAnnounced = false
    // Vite watches its root already.
    const outside = built.watched.filter((file) => !added.has(file) && !isWithin(config.root, file))
    for (const file of outside) added.add(file)
    watcher.add(outside)
    // After an error, any file may be the cure.
    watched = built.error ? undefined : built.watched
    for (const { id, loc, message } of built.warnings) config.logger.warnOnce(`${id}:${loc?.line}: ${message}`)
    return built
  }

  function reload(): void {
    isAnnounced = true
    ws.send({ type: 'full-reload' })
  }

  // The changes that Vite's watcher misses must reload the browser too.
  const poll = setInterval(() => {
    if (isAnnounced || !pages.isBehind()) return
    latest = undefined
    reload()
  }, POLL_MS).unref()
  httpServer?.once('close', () => clearInterval(poll))

  watcher.on('all', (_, file) => {
    queue = queue.then(() => pages.changed(file))
    latest = undefined
    if (watched?.some((each) => isWithin(each, file))) reload()
    else if (!watched && isWithin(config.root, file)) reload()
  })

  return async (request, response, next) => {
    const pathname = pathWithin(config.base, request.url)
    if (pathname === undefined || pathname.startsWith('@')) return next()
    latest ??= queue.then(build)
    queue = latest.catch(() => {})
    try {
      const { files, error } = await latest
      if (error && request.headers.accept?.includes('text/html')) return next({ ...error, plugin: 'jotl' })
      const file = candidatesFor(pathname).flatMap((name) => files.get(name) ?? [])[0]
      if (!file) return next()
      // Vite serves it as it would any file, within its own rules of access.
      if (file.kind === 'copy') request.url = `${config.base}@fs/${encodeURI(file.from.replace(/^\//, ''))}`
      if (file.kind === 'copy') return next()
      const client = `<script type="module" src="${config.base}@vite/client"></script>`
      response.writeHead(200, { 'content-type': `${TYPES[file.kind]}; charset=utf-8`, 'cache-control': 'no-store' })
      response.end(file.kind === 'page' ? file.text.replace('</head>', `${client}</head>`) : file.text)
    } catch (error) {
      next(error)
    }
  }
}

function pathWithin(base: string, url = '/'): string | undefined {
  try {
    const pathname = url.split('?')[0]
    return pathname.startsWith(base) ? decodeURIComponent(pathname.slice(base.length)) : undefined
  } catch {
    return undefined
  }
}
