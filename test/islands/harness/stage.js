const http = require('node:http')
const path = require('node:path')
const playwright = require('playwright-core')
const { findChromium } = require('../../support/find-chromium')
const { usePage } = require('./in-page')

const LOOPBACK_ONLY = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'
const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
}
/** A limit against a page that never stops, not a measure of speed. */
const HANG_LIMIT = 60_000

/** One Chromium, one tab and one server for many pages. It needs no Jest, so that `npm run fuzz` can use it too. */
class Stage {
  files = {}
  errors = []

  static async open() {
    const stage = new Stage()
    const executablePath = findChromium(playwright)
    if (!executablePath) throw new Error('Chromium is missing. `npm test` installs it, or set CHROMIUM to its path.')
    stage.browser = await playwright.chromium.launch({ executablePath, args: ['--disable-gpu', LOOPBACK_ONLY] })
    stage.server = http.createServer((request, response) => stage.respond(request, response))
    await new Promise((resolve) => stage.server.listen(0, '127.0.0.1', resolve))
    await stage.openTab()
    return stage
  }

  respond(request, response) {
    const name = decodeURIComponent(new URL(request.url, 'http://localhost').pathname).slice(1)
    if (!Object.hasOwn(this.files, name)) return response.writeHead(404).end()
    response.writeHead(200, { 'content-type': TYPES[path.extname(name)] ?? 'text/plain' }).end(this.files[name])
  }

  async openTab() {
    this.tab = await this.browser.newPage()
    this.tab.on('pageerror', (error) => this.errors.push(`${error.name}: ${error.message}`))
    this.tab.on('console', (message) => {
      const isMissingAsset = message.text().startsWith('Failed to load resource')
      if (message.type() === 'error' && !isMissingAsset) this.errors.push(message.text())
    })
  }

  /** Serves `files`, opens one of them and uses its controls. Gives `{ trace, errors }`. */
  async visit(files, name, seed) {
    Object.assign(this, { files, errors: [] })
    const watchdog = setTimeout(() => this.tab.close(), HANG_LIMIT)
    try {
      await this.tab.goto(`http://127.0.0.1:${this.server.address().port}/${name}`, { timeout: 0 })
      const json = await this.tab.evaluate(
        `(${usePage})(${JSON.stringify({ seed, rounds: 3, stepsPerRound: 16 })}).then(JSON.stringify)`,
      )
      return { trace: JSON.parse(json), errors: this.errors }
    } catch (error) {
      await this.tab.close()
      await this.openTab()
      return { trace: [], errors: [...this.errors, `The page did not finish: ${error.message}`] }
    } finally {
      clearTimeout(watchdog)
    }
  }

  async close() {
    this.server.close().closeAllConnections()
    await this.browser.close()
  }
}

module.exports = { Stage }
