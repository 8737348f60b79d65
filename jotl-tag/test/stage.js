const { openPage } = require('../../test/support/browser')
const { readFile } = require('../../test/support/folders')
const { fromRoot } = require('../../test/support/paths')
const { serve } = require('../../test/support/server')

/** The import map of docs/tag.md, and the files that it names. */
const [, IMPORT_MAP] = /<script type="importmap">([^]*?)<\/script>/.exec(readFile(fromRoot('docs/tag.md')))
const FILES = Object.values(JSON.parse(IMPORT_MAP).imports).map((url) => {
  const name = url.replace(/^\.?\//, '')
  return [name, readFile(fromRoot(name.replace('node_modules/jotl/', '')))]
})

const PAGE = `<!doctype html><meta charset="utf-8">
<script type="importmap" nonce="a">${IMPORT_MAP}</script><script type="module" src="main.js"></script><body></body>`

const MAIN = `
  import * as solid from 'solid-js'
  import * as web from 'solid-js/web'
  import { jot } from 'jotl/tag'
  let dispose
  /** Shows a component in place of the last one, and gives the body's HTML. */
  function show(component) {
    dispose?.()
    document.body.replaceChildren()
    dispose = web.render(() => solid.createComponent(component, {}), document.body)
    return document.body.innerHTML
  }
  Object.assign(window, { jot, show, solid, web })`

/** A page with no bundler, which forbids `eval`. Its globals are `jot`, `show`, `solid` and `web`. */
async function openStage(more = {}) {
  const files = { ...Object.fromEntries(FILES), 'index.html': PAGE, 'main.js': MAIN, ...more }
  const page = await openPage(await serve(files, { 'content-security-policy': "script-src 'self' 'nonce-a'" }))
  expect(page.errors).toEqual([])
  return page
}

module.exports = { openStage }
