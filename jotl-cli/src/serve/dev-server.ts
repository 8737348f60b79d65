import type { IncomingMessage, ServerResponse } from 'node:http'
import path from 'node:path'
import { candidatesFor, isPrivateName, rebasedStylesheet, type Found } from 'jotl-build'
import send from 'send'
import type { Settings } from '../settings'
import { warn } from '../terminal'
import { LIVE_RELOAD_SCRIPT, LiveReload } from './live-reload'
import { LiveSite } from './live-site'
import { errorPage, faultPage, notFoundPage } from './notices'

const OWN = '__jotl/'

/** Answers as a static host would for the built site, and adds the routes below `/__jotl/`. */
export class DevServer {
  readonly site: LiveSite
  private readonly liveReload = new LiveReload()

  constructor(settings: Settings) {
    this.site = new LiveSite(settings, () => this.liveReload.reload())
  }

  handle(request: IncomingMessage, response: ServerResponse): void {
    response.setHeader('cache-control', 'no-store')
    // No other site may load a page's script or its data.
    response.setHeader('cross-origin-resource-policy', 'same-origin')
    this.route(request, response).catch((error) => {
      warn(error)
      if (response.headersSent) response.destroy()
      else this.sendHtml(response, 500, faultPage(error))
    })
  }

  private async route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return sendText(response.setHeader('allow', 'GET, HEAD'), 405, 'plain', 'Only GET and HEAD are served.\n')
    }
    const address = parse(request.url!)
    if (!address) return sendText(response, 400, 'plain', 'This address is not well formed.\n')
    const { url, pathname } = address
    const { base } = this.site.preview
    const root = decodeURI(base)
    const name = pathname.slice(pathname.startsWith(root) ? root.length : 1)
    if (name.startsWith(OWN)) return this.sendOwn(name.slice(OWN.length), url.searchParams, response)
    if (root !== '/' && (pathname === '/' || `${pathname}/` === root)) return redirect(response, base + url.search)
    if (!pathname.startsWith(root) || !isPlainPath(name)) return this.sendNotFound(response, pathname)

    for (const candidate of name === '' ? [this.site.preview.home] : candidatesFor(name)) {
      const found = candidate.endsWith('.html') ? await this.site.page(candidate) : undefined
      const file = found ? undefined : this.site.file(candidate)
      if (!found && !file) continue
      // The relative links of a folder's page start from the folder.
      if (candidate === `${name}/index.html`) return redirect(response, `${url.pathname}/${url.search}`)
      const css = file && rebasedStylesheet(candidate, file, base)
      if (css) return sendText(response, 200, 'css', css)
      return found ? this.sendPage(response, 200, found) : sendFile(request, response, file!)
    }
    return this.sendNotFound(response, pathname)
  }

  private async sendOwn(name: string, query: URLSearchParams, response: ServerResponse): Promise<void> {
    if (name === 'events') return this.liveReload.connect(response, query.get('seen'))
    if (name === 'livereload.js') return sendText(response, 200, 'javascript', LIVE_RELOAD_SCRIPT)
    const route = query.get('page') ?? this.site.preview.home
    const isKnown = (name === 'runtime.js' || name === 'styles.css') && isPlainPath(route)
    const found = isKnown ? await this.site.page(route) : undefined
    if (!found) return sendText(response, 404, 'plain', 'Not found.\n')
    if (!found.page) return sendText(response, 500, 'plain', 'The page has errors.\n')
    if (name === 'runtime.js') return sendText(response, 200, 'javascript', found.page.script)
    sendText(response, 200, 'css', found.page.styles[Number(query.get('part'))] ?? '')
  }

  private async sendNotFound(response: ServerResponse, pathname: string): Promise<void> {
    const own = await this.site.page('404.html')
    if (own?.page) this.sendPage(response, 404, own)
    else this.sendHtml(response, 404, notFoundPage(pathname, this.site.preview.addresses()))
  }

  private sendPage(response: ServerResponse, status: number, { page, diagnostics }: Found): void {
    if (page) this.sendHtml(response, status, page.html)
    else this.sendHtml(response, 500, errorPage(diagnostics))
  }

  private sendHtml(response: ServerResponse, status: number, html: string): void {
    sendText(response, status, 'html', this.liveReload.addTo(html))
  }
}

function parse(target: string): { url: URL; pathname: string } | undefined {
  try {
    const url = new URL(target.startsWith('/') ? `http://site${target}` : target)
    return { url, pathname: decodeURIComponent(url.pathname) }
  } catch {
    return undefined
  }
}

/** Whether a decoded path stays in the folder and clear of dot files, on any system. Windows reads `a::$DATA` as `a`. */
const isPlainPath = (name: string): boolean =>
  !/^\/|\/\/|[\\\0]|::\$/.test(name) && !name.split('/').some(isPrivateName)

function sendText(response: ServerResponse, status: number, type: string, text: string): void {
  const headers = { 'content-type': `text/${type}; charset=utf-8`, 'content-length': Buffer.byteLength(text) }
  response.writeHead(status, headers).end(text)
}

function sendFile(request: IncomingMessage, response: ServerResponse, file: string): void {
  const options = { root: path.dirname(file), cacheControl: false, etag: false, lastModified: false }
  send(request, encodeURIComponent(path.basename(file)), options).pipe(response)
}

function redirect(response: ServerResponse, location: string): void {
  response.writeHead(302, { location }).end()
}
