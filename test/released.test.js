// `released.json` holds the public names of the released commit a4b81e9. Names may be added, but none may go.
const released = require('./released.json')
const { tempProject } = require('./support/folders')
const { nativeRequire } = require('./support/native')
const { runJotl } = require('./support/processes')

const missing = (names, present) => names.filter((name) => !present.includes(name))

test.each(Object.entries(released.exports))('%s keeps its exports', (entry, names) => {
  expect(missing(names, Object.keys(nativeRequire(entry)))).toEqual([])
})

test.each(released.files)('%s can be resolved', (entry) => {
  expect(nativeRequire.resolve(entry)).toMatch(/\.(css|json)$/)
})

test.each(Object.entries(released.flags))('jotl %s keeps its flags', async (command, flags) => {
  const { stdout } = await runJotl([command, '--help'])
  expect(missing(flags, stdout.match(/(?<=^ +(?:-\w, )?)--?[\w-]+/gm))).toEqual([])
})

/** Each of these refuses an option that it does not know, with a message that lists those that it does. */
const CALLS = {
  compile: (options) => nativeRequire('jotl').compile('Hi', options),
  renderPage: (options) => nativeRequire('jotl').renderPage('Hi', options),
  babel: (options) => nativeRequire('jotl/babel').default({}, options),
  jest: (options) => nativeRequire('jotl/jest').createTransformer(options),
  rollup: (options) => nativeRequire('jotl/rollup').default(options),
  vite: (options) => nativeRequire('jotl/vite').default(options),
  renderToString: (options) => nativeRequire('jotl/server').renderToString(() => '', options),
  renderToStream: (options) => nativeRequire('jotl/server').renderToStream(() => '', options),
  async settings(options) {
    const cwd = tempProject({ 'page.jot': 'Hi', 'jotl.config.mjs': `export default ${JSON.stringify(options)}` })
    throw new Error((await runJotl(['compile', 'page.jot'], { cwd })).stderr)
  },
}

test.each(Object.entries(released.options))('%s keeps its options', async (name, options) => {
  const refusal = await (async () => CALLS[name]({ zzzzzzzzzzzz: true }))().catch((error) => error)
  const [, known] = /The options are (.+)\./.exec(refusal.message)
  expect(missing(options, known.split(', '))).toEqual([])
})
