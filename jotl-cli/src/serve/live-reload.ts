import type { ServerResponse } from 'node:http'

/**
 * The browser's end. It names the version that its page has, so a save that comes before it connects is not lost. A
 * hidden tab lets go of its connection, since a browser allows only six to one server.
 */
export const LIVE_RELOAD_SCRIPT = `{
  const { version = '' } = document.currentScript.dataset
  let events
  const follow = () => {
    events?.close()
    if (document.hidden) return
    events = new EventSource('/__jotl/events?seen=' + version)
    events.onmessage = () => {
      events.close()
      location.reload()
    }
  }
  document.addEventListener('visibilitychange', follow)
  follow()
}
`

const RELOAD = 'data: reload\n\n'

/** Tells browsers to reload, over server-sent events. */
export class LiveReload {
  private readonly clients = new Set<ServerResponse>()
  /** It starts from the clock, so that the pages of an earlier server reload too. */
  private version = Date.now()

  /** A page that this server wrote, with the script that reloads it. */
  addTo(html: string): string {
    return html.replace(
      '<head>',
      `<head>\n<script src="/__jotl/livereload.js" data-version="${this.version}"></script>`,
    )
  }

  connect(response: ServerResponse, seen: string | null): void {
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write('retry: 500\n\n')
    if (seen && seen !== String(this.version)) response.write(RELOAD)
    this.clients.add(response)
    response.on('close', () => this.clients.delete(response))
  }

  reload(): void {
    this.version++
    for (const client of this.clients) client.write(RELOAD)
  }
}
