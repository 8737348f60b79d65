const { tempFolder } = require('../../test/support/folders')
const { fromRoot } = require('../../test/support/paths')
const { runJotl } = require('../../test/support/processes')

const cwd = tempFolder({
  'spy.cjs': `process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')))`,
  'static.jot': '> text: Hello <',
  'counter.jot': '>> script: { let n = 0 }\n>> document: > button [on_press={() => n++}]: &n < <<',
})

async function toolsFor(page) {
  const { status, stderr } = await runJotl(['compile', page], { cwd, env: { NODE_OPTIONS: '-r ./spy.cjs' } })
  expect(status).toBe(0)
  const tools = ['@babel/core', 'esbuild', 'prettier', 'rollup', 'typescript']
  return tools.filter((name) => stderr.replaceAll('\\', '/').includes(`node_modules/${name}/`))
}

test.each([
  ['a static page', 'static.jot', []],
  ['a layout without a script', fromRoot('fixtures/render/layout-without-a-script/page.jot'), []],
  ['an interactive page', 'counter.jot', ['@babel/core', 'esbuild', 'rollup']],
])('%s loads only the tools that it needs', async (_, page, tools) => {
  expect(await toolsFor(page)).toEqual(tools)
})
