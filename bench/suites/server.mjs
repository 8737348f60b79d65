import vm from 'node:vm'
import { require } from '../../scripts/setup.mjs'
import { jsx } from '../inputs/component-peers.mjs'
import { jot } from '../inputs/jot.mjs'
import { makePage } from '../inputs/page.mjs'
import { race, timed } from '../measure.mjs'
import { assertSameDom } from '../same-dom.mjs'
import { bundle, mapValues, throughBabel } from '../tools.mjs'

// As a server would send it, which also makes V8 join the pieces of the string.
const ENTRY = `import { renderToString } from 'solid-js/web'
import App from './app.js'
export const render = () => Buffer.from(renderToString(App))`

async function renderer(source, filename) {
  const compiled = throughBabel(source, filename, { generate: 'ssr', hydratable: true })
  const module = {}
  vm.compileFunction(await bundle(ENTRY, compiled, { platform: 'node' }), ['module', 'require'])(module, require)
  return module.exports.render
}

export default async function* server(plan) {
  for (const size of plan.sizes) {
    const page = makePage('mixed', size)
    const work = await mapValues({ 'page.jot': jot(page), 'page.jsx': jsx(page) }, renderer)
    assertSameDom(await mapValues(work, (render) => render().toString()))
    const { 'page.jot': ours, 'page.jsx': theirs } = await race(await mapValues(work, timed), plan)
    yield { work: 'A server render, mixed', size, peer: 'JSX', ours, theirs, most: 1 }
  }
}
