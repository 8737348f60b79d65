const { findChromium } = require('./find-chromium')
const { nativeRequire } = require('./native')

const VIEWPORT = { width: 1200, height: 800 }
const LOOPBACK_ONLY = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost'

let launched
afterAll(async () => (await launched)?.close())

/** The test file's one Chromium, started on first use. It reaches nothing but loopback. */
function chromium() {
  const playwright = nativeRequire('playwright-core')
  const executablePath = findChromium(playwright)
  if (!executablePath) throw new Error('Chromium is missing. `npm test` installs it, or set CHROMIUM to its path.')
  return (launched ??= playwright.chromium.launch({ executablePath, args: ['--disable-gpu', LOOPBACK_ONLY] }))
}

/**
 * A Playwright page, at `url` if that is given. `options` are those of Playwright's `newPage`. `page.errors` collects
 * uncaught exceptions and what scripts log with `console.error`.
 */
async function openPage(url, options) {
  const page = await (await chromium()).newPage({ viewport: VIEWPORT, ...options })
  page.setDefaultTimeout(15_000)
  page.errors = []
  page.on('pageerror', (error) => page.errors.push(error.message))
  page.on('console', (message) => {
    const isMissingAsset = message.text().startsWith('Failed to load resource')
    if (message.type() === 'error' && !isMissingAsset) page.errors.push(message.text())
  })
  if (url) await page.goto(url)
  return page
}

module.exports = { VIEWPORT, chromium, openPage }
