// Builds a small site with `jotl compile`, for the tests that look at its output and use it in Chromium.
const path = require('node:path')
const { openPage } = require('../support/browser')
const { checksOn } = require('../support/checks')
const { tempFolder } = require('../support/folders')
const { runJotl } = require('../support/processes')
const { serve } = require('../support/server')
const { readFolder } = require('./harness/workspace')

const LIVE_LAYOUT = `>> component Layout:
  >> script: { let taps = signal(0) }
  >> document:
    > button [on_press={() => taps++}]: &taps <
    > main: !> slot <
  << document
<< component`

/** Gives `{ status, stdout, stderr, output }`. The build's environment has a `SHOP_TOKEN`. */
async function compileSite(sources) {
  const cwd = tempFolder(sources)
  const result = await runJotl(['compile', 'src', '-o', 'out'], {
    cwd,
    env: { SHOP_TOKEN: 'token-from-the-environment' },
  })
  return { ...result, output: path.join(cwd, 'out') }
}

/** A site whose build must succeed. */
async function buildSite(sources) {
  const { status, stderr, output } = await compileSite(sources)
  if (status !== 0) throw new Error(`The build failed.\n${stderr}`)
  const files = readFolder(output)
  const names = Object.keys(files)
  return {
    files,
    scripts: names.filter((name) => name.endsWith('.js')),
    filesWith: (text, extension = '') => names.filter((name) => name.endsWith(extension) && files[name].includes(text)),
    occurrencesOf: (text) => Object.values(files).join('\n').split(text).length - 1,
    /** Opens an address under a policy that forbids inline scripts. */
    async open(address) {
      const origin = await serve(output, { 'content-security-policy': "script-src 'self'" })
      const page = await openPage(origin + address)
      return { page, see: checksOn(page) }
    },
  }
}

module.exports = { LIVE_LAYOUT, buildSite, compileSite }
