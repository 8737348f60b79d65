const path = require('node:path')
const { tempProject } = require('./support/folders')
const { nativeRequire } = require('./support/native')

const COUNTER = '>> script: { let n = 0 }\n>> document: > button [on_press={() => n++}]: Count &n < << document'

/** The names that JOTL's runtime and its libraries leave in the bundle of a component. */
async function runtimeIn(source) {
  const main = `import { render } from 'solid-js/web'; import App from './app.jot'; render(App, document.body)`
  const project = tempProject({ 'app.jot': source, 'main.js': main })
  const plugins = [nativeRequire('jotl/rollup')()]
  const build = await nativeRequire('rollup').rollup({ input: path.join(project, 'main.js'), plugins })
  const [{ modules }] = (await build.generate({})).output
  const isOwn = (id) => id.startsWith(project) || /solid-js.(web.)?dist/.test(id)
  const code = Object.entries(modules).map(([id, { code }]) => (isOwn(id) ? '' : (code ?? '')))
  return [...code.join('\n').matchAll(/^(?:function|const|let|var|class) ([\w$]+)|^[^\s})/].*/gm)].map(
    ([line, name]) => name ?? line,
  )
}

test('a counter holds nothing of the runtime but its increment and the printing of values', async () => {
  expect(await runtimeIn(COUNTER)).toEqual(['postIncrement', 'textOf', 'asChild'])
})

test('a feature brings in itself and no other', async () => {
  const names = await runtimeIn('>> script: { let a = "" }\n>> document: !> input [bind=&a]\n<< document')
  expect(names).toContain('bindControl')
  expect(names.join()).not.toMatch(/watch|mutable|reactive|range|key|style|meta/i)
})
