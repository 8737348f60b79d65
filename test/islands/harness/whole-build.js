// The reference build: every component is rendered, sent and hydrated. It uses nothing of the page builder.
const { createRequire } = require('node:module')
const path = require('node:path')
const vm = require('node:vm')
const babel = require('@babel/core')
const { bundleToText, withoutWarnings } = require('../../support/bundling')

/** What all programs share. The server takes these from Node, and the browser from one bundle that is made once. */
const SHARED = [
  'solid-js',
  'solid-js/web',
  'solid-js/store',
  'solid-js/h',
  'solid-js/html',
  'jotl-runtime',
  'jotl-runtime/page',
]

/** A browser has no `node:fs`, so the whole page gets one that holds the files that its build may read. */
function filesPlugin(files) {
  const contents = `const files = ${JSON.stringify(files)}; export const readFileSync = (name) => files[name]`
  const setup = (bundler) => {
    bundler.onResolve({ filter: /^node:fs$/ }, () => ({ path: 'fs', namespace: 'files' }))
    bundler.onLoad({ filter: /^fs$/, namespace: 'files' }, () => ({ contents }))
  }
  return { name: 'files', setup }
}

/** The props of the first page that a `pages` export lists. */
async function firstProps(pages) {
  const [{ params, props }] = typeof pages === 'function' ? await pages() : pages
  return { ...props, params }
}

class WholeBuilder {
  /** `root` is the built checkout whose compiler and runtime are used. */
  constructor(root) {
    this.root = root
    this.require = createRequire(path.join(root, 'package.json'))
  }

  /** A script that gives a browser a `require` for the shared modules. */
  sharedScript() {
    const entries = SHARED.map((name) => `'${name}': () => require('${name}')`)
    const contents = `const modules = { ${entries} }; globalThis.require = (name) => modules[name]()`
    // One condition for `import` and `require`, or there would be two copies of Solid.
    return (this.shared ??= bundleToText({
      stdin: { contents, resolveDir: this.root },
      conditions: ['import'],
      minify: true,
    }))
  }

  compile(file, generate, { env = {}, files = {}, ...options }) {
    const target = { generate, hydratable: true }
    const load = ({ path: filename }) => {
      const plugins = [[this.require('babel-plugin-jotl'), { ...options, ...target }]]
      const presets = [[this.require('babel-preset-solid'), target]]
      if (filename.endsWith('.tsx')) presets.push([require('@babel/preset-typescript')])
      const settings = { configFile: false, plugins, presets }
      return { contents: withoutWarnings(() => babel.transformFileSync(filename, settings).code) }
    }
    return bundleToText({
      entryPoints: [file],
      format: 'cjs',
      platform: generate === 'ssr' ? 'node' : 'browser',
      external: SHARED,
      conditions: ['solid'],
      loader: { '.css': 'empty' },
      define: { 'process.env': JSON.stringify(env) },
      plugins: [
        filesPlugin(files),
        { name: 'jotl', setup: (bundler) => bundler.onLoad({ filter: /\.(jot|[jt]sx)$/ }, load) },
      ],
    })
  }

  /**
   * Gives the files to serve: `hydrated.html` is the reference, and `rendered.html` renders the same page from nothing.
   * Besides `props` and the compiler's options, it takes the `env` and the `files` that the page reads through Node.
   */
  async build(file, { props = {}, ...options } = {}) {
    const [serverCode, browserCode] = await Promise.all(
      ['ssr', 'dom'].map((target) => this.compile(file, target, options)),
    )
    const module = {}
    vm.compileFunction(serverCode, ['module', 'require'], { filename: file })(module, this.require)
    if (path.basename(file).startsWith('[')) props = await firstProps(module.exports.pages)
    const { prerender } = this.require('jotl-runtime/page')
    const rendered = await prerender(module.exports.default, props, { hydratable: true, timeout: 20_000 })
    const pageThat = (start) => {
      const code = `import '/shared.js'\nconst module = {}\n{${browserCode}}\nrequire('jotl-runtime/page').${start}`
      return this.require('jotl-runtime/document').writeDocument({ ...rendered, script: { code } })
    }
    return {
      'hydrated.html': pageThat(`${rendered.state ? 'resumePage' : 'hydratePage'}(module.exports.default)`),
      'rendered.html': pageThat(`renderPageInBrowser(module.exports.default, ${JSON.stringify(props)})`),
    }
  }
}

module.exports = { WholeBuilder }
