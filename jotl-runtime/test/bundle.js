const path = require('node:path')
const { tempProject } = require('../../test/support/folders')
const { nativeRequire } = require('../../test/support/native')

const esbuild = nativeRequire('esbuild')
const babel = nativeRequire('@babel/core')
// esbuild refuses a RegExp of Jest's realm.
const JOT_FILES = nativeRequire('node:vm').runInThisContext('/\\.jot$/')

function compilerFor(generate) {
  const options = { generate, hydratable: true }
  const presets = [[nativeRequire('babel-preset-solid'), options]]
  const plugins = [[nativeRequire('babel-plugin-jotl'), options]]
  const load = ({ path }) => ({ contents: babel.transformFileSync(path, { configFile: false, plugins, presets }).code })
  return { name: 'jotl', setup: (build) => build.onLoad({ filter: JOT_FILES }, load) }
}

function bundle(folder, contents, generate, options) {
  const stdin = { contents, resolveDir: folder }
  return esbuild.build({ stdin, bundle: true, plugins: [compilerFor(generate)], logLevel: 'silent', ...options })
}

/** Compiles `page.jot` and the files beside it. Gives `Page` and the runtime's server side, with one Solid. */
async function buildApp(files) {
  const folder = tempProject(typeof files === 'string' ? { 'page.jot': files } : files)
  const outfile = path.join(folder, 'server.cjs')
  const entry = `
    export { default as Page } from './page.jot'
    export * from 'jotl-runtime/server'
    export * from 'jotl-runtime/page'
    export * from 'jotl-runtime/document'
    export * as solid from 'solid-js/web'`
  await bundle(folder, entry, 'ssr', { platform: 'node', outfile })
  return {
    ...nativeRequire(outfile),
    /** The browser's script, from code that may use `Page`, `solid` and the functions that start a page. */
    async client(code) {
      const imports = `
        import Page from './page.jot'
        import * as solid from 'solid-js/web'
        import { hydratePage, renderPageInBrowser, resumePage } from 'jotl-runtime/page'\n`
      const { outputFiles } = await bundle(folder, imports + code, 'dom', { format: 'esm', minify: true, write: false })
      return outputFiles[0].text
    },
  }
}

module.exports = { buildApp }
