// A project with a copy of Solid that is not the one beside JOTL, as an exact version or a linked JOTL gives.
const fs = require('node:fs')
const path = require('node:path')
const { readFile, tempFolder } = require('./support/folders')
const { fromRoot } = require('./support/paths')
const { runJotl, runNode } = require('./support/processes')

const project = tempFolder({
  'page.jot': `>> script: { let count = 0 }
>> document:
  > button [on_press={() => count++}]: &count <
<<`,
  'main.js': `export * from 'jotl/server'
export { default } from './page.jot'`,
  'rollup.mjs': `import { rollup } from 'rollup'
import jotl from 'jotl/rollup'
const { watchFiles } = await rollup({ input: 'main.js', plugins: [jotl({ generate: 'ssr' })] })
console.log(JSON.stringify(watchFiles.filter((file) => file.includes('solid-js'))))`,
  'vite.mjs': `import { build } from 'vite'
import jotl from 'jotl/vite'
const output = { entryFileNames: 'server.mjs' }
await build({ logLevel: 'error', plugins: [jotl()], build: { ssr: 'main.js', rollupOptions: { output } } })
const { default: Page, renderToString } = await import('./dist/server.mjs')
console.log(await renderToString(Page))`,
})
const installed = (...parts) => path.join(project, 'node_modules', ...parts)

beforeAll(() => {
  fs.cpSync(fromRoot('node_modules/solid-js'), installed('solid-js'), { recursive: true })
  fs.symlinkSync(fromRoot(), installed('jotl'), 'junction')
  for (const name of ['rollup', 'vite', 'seroval', 'seroval-plugins']) {
    fs.symlinkSync(fromRoot('node_modules', name), installed(name), 'junction')
  }
  const file = installed('solid-js/web/dist/web.js')
  fs.writeFileSync(file, readFile(file).replaceAll('_$DX_DELEGATE', '_$OWN_COPY'))
})

test("a built page has the project's Solid", async () => {
  const { stdout, stderr } = await runJotl(['compile', 'page.jot'], { cwd: project })
  expect(stderr).toBe('')
  expect(stdout).toContain('_$OWN_COPY')
  expect(stdout).not.toContain('_$DX_DELEGATE')
})

test("Rollup bundles only the project's Solid", async () => {
  const { stdout, stderr } = await runNode(['rollup.mjs'], { cwd: project })
  expect(stderr).toBe('')
  const copies = JSON.parse(stdout).map((file) => file.slice(0, file.indexOf('solid-js')))
  expect(new Set(copies)).toEqual(new Set([fs.realpathSync(installed()) + path.sep]))
})

test("Vite's server build bundles the runtime, so that it uses the project's Solid", async () => {
  const { stdout, stderr } = await runNode(['vite.mjs'], { cwd: project })
  expect(stderr).toBe('')
  expect(stdout).toMatch(/<button[^>]*>0<\/button>/)
  expect(readFile(path.join(project, 'dist/server.mjs'))).not.toMatch(/from ["']jotl/)
})
