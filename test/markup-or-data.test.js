// Solid's own server renderer, with JOTL and JSX components inside one another.
const { tempProject } = require('./support/folders')
const { runNode } = require('./support/processes')

const project = tempProject({
  'card.jot': `>> document:
  > section: {props.children} &props.icon &props.comment <
<<`,
  'code.jot': `>> import [from="./sheet.jot"]: Sheet
>> script: { const spread = { children: props.code } }
>> document:
  > style [textContent=&props.code] <
  > style [innerHTML=&props.code] <
  > script [children=&props.code] <
  > script [...&spread] <
  > Dynamic [component=style]: &props.code <
  !> Dynamic [component=script textContent=&props.code]
  > svg: > style [...&spread] < !> Sheet [code=&props.code] <
<<`,
  'sheet.jot': `>> document: > Dynamic [component=style]: &props.code < <<`,
  'compiled.js': `import { ssr } from 'solid-js/web'
export const badge = () => ssr('<u>compiled</u>')`,
  'main.jsx': `import { ErrorBoundary } from 'solid-js'
import { Dynamic, renderToString } from 'solid-js/web'
import Card from './card.jot'
import Code from './code.jot'
import { badge } from './compiled.js'
const data = JSON.parse('{"t":"<b>data</b>"}')
const icon = <i>icon</i>
const card = () => (
  <Card icon={icon} comment={data}>
    <Dynamic component="em">dynamic</Dynamic>
    <ErrorBoundary fallback=""><s>caught</s></ErrorBoundary>
    {badge()}
    {data}
  </Card>
)
const code = () => <Code code={'</STYLE></script><img>'} />
console.log(JSON.stringify([card, code].map((page) => renderToString(page))))`,
  'rollup.mjs': `import { rollup } from 'rollup'
import jotl from 'jotl/rollup'
const build = await rollup({ input: 'main.jsx', plugins: [jotl({ generate: 'ssr' })] })
await build.write({ file: 'out/rollup.mjs' })`,
  'babel.mjs': `import { rollup } from 'rollup'
import { babel } from '@rollup/plugin-babel'
const options = { plugins: ['jotl/babel'], presets: [['babel-preset-solid', { generate: 'ssr' }]], configFile: false }
const plugin = babel({ ...options, extensions: ['.jot', '.jsx', '.js'], babelHelpers: 'bundled', skipPreflightCheck: true })
const build = await rollup({ input: 'main.jsx', external: /^(solid-js|jotl)/, plugins: [plugin] })
await build.write({ file: 'out/babel.mjs' })`,
  'vite.mjs': `import { build } from 'vite'
import solid from 'vite-plugin-solid'
import jotl from 'jotl/vite'
const output = { entryFileNames: 'vite.mjs' }
await build({
  logLevel: 'error',
  plugins: [jotl(), solid({ ssr: true, solid: { hydratable: false } })],
  build: { ssr: 'main.jsx', outDir: 'out', emptyOutDir: false, rollupOptions: { output } },
})`,
})

test.each(['rollup', 'babel', 'vite'])(
  'under %s, markup from other languages is markup and data is text',
  async (tool) => {
    expect((await runNode([`${tool}.mjs`], { cwd: project })).stderr).toBe('')
    const { stdout, stderr } = await runNode([`out/${tool}.mjs`], { cwd: project })
    expect(stderr).toBe('')
    const [card, code] = JSON.parse(stdout).map((html) => html.replace(/<!--.*?-->| data-hk="\w+"| (?=>)/g, ''))
    expect(card).toBe(
      '<section><em>dynamic</em><s>caught</s><u>compiled</u>[object Object] <i>icon</i> [object Object]</section>',
    )
    expect(code.match(/<\/(?:style|script)/gi)).toHaveLength(8)
    expect(code.slice(code.indexOf('<svg'))).not.toContain('<img')
  },
)
