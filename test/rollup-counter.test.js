const path = require('node:path')
const { openPage } = require('./support/browser')
const { checksOn } = require('./support/checks')
const { readFile, tempProject } = require('./support/folders')
const { nativeRequire } = require('./support/native')
const { serve } = require('./support/server')

test.each(['rollup-plugin-jotl', 'jotl/rollup'])('a counter bundled by %s alone counts in a browser', async (entry) => {
  const project = tempProject({
    'counter.jot': readFile(__dirname, 'samples/counter.jot'),
    'main.js': `import { render } from 'solid-js/web'; import { Counter } from './counter.jot'
      render(() => Counter({ initial: 5 }), document.body)`,
  })
  const warnings = []
  const build = await nativeRequire('rollup').rollup({
    input: path.join(project, 'main.js'),
    plugins: [nativeRequire(entry)()],
    onwarn: ({ message }) => warnings.push(message),
  })
  const [{ code }] = (await build.generate({ format: 'iife' })).output
  const page = await openPage(await serve({ 'index.html': '<body><script src="a.js"></script>', 'a.js': code }))
  await page.click('button')
  await checksOn(page).text('p', 'Pressed 6 times')
  expect([...warnings, ...page.errors]).toEqual([])
})
