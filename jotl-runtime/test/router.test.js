const path = require('node:path')
const { openPage } = require('../../test/support/browser')
const { checksOn } = require('../../test/support/checks')
const { tempProject } = require('../../test/support/folders')
const { nativeRequire } = require('../../test/support/native')
const { listen } = require('../../test/support/server')

const project = tempProject({
  'app.jot': `
    >> import [from="@solidjs/router"]: { A, createAsync, Route, Router }
    >> script: {
      import { lazy } from 'solid-js'
      const About = lazy(() => import('./about.jot'))
    }
    >> component App:
      >> document:
        > Router [url=&props.url root=&Shell]:
          !> Route [path="/users/:id" component=&User]
          !> Route [path="/about" component=&About]
        <
      << document
    << component
    >> component Shell:
      >> meta [title=Site]
      >> document:
        > nav: /> A [href="/users/2"]: Two </ /> A [href="/about"]: About </ <
        > Suspense: > text [slot=fallback]: Loading < !> slot
        <
      << document
    << component
    >> component User:
      >> meta [title=\`User \${&props.params.id}\`]
      >> script: {
        const side = typeof window === 'undefined' ? 'server' : 'browser'
        const user = createAsync(async () => ({ name: \`\${props.params.id} from the \${side}\` }))
        let likes = 0
      }
      >> document: > button [on_press={() => likes++}]: &user?.name &likes < << document
    << component`,
  'about.jot': `
    >> component About:
      >> style: { button { margin-left: 5px } }
      >> script: { let n = 0 }
      >> document: > button [on_press={() => n++}]: About &n < << document
    << component`,
  'server.js': `
    import { renderToStream } from 'jotl/server'
    import App from './app.jot'
    export default (url, response) => renderToStream(App, { props: { url }, script: '/client.js' }).pipe(response)`,
  'client.js': `
    import { createComponent, hydrate } from 'solid-js/web'
    import App from './app.jot'
    hydrate(() => createComponent(App, {}), document.body)`,
})

async function bundle(name, generate) {
  const plugins = [nativeRequire('jotl/rollup')({ generate, hydratable: true })]
  return nativeRequire('rollup').rollup({ input: path.join(project, name), plugins })
}

let origin
beforeAll(async () => {
  const file = path.join(project, 'server.cjs')
  await (await bundle('server.js', 'ssr')).write({ file, format: 'cjs', inlineDynamicImports: true })
  const { output } = await (await bundle('client.js', 'dom')).generate({})
  origin = await listen(({ url }, response) => {
    const chunk = output.find(({ fileName }) => url === `/${fileName}`)
    if (chunk) response.writeHead(200, { 'content-type': 'text/javascript' }).end(chunk.code)
    else nativeRequire(file)(url, response)
  })
})

test('a streamed route hydrates with its data, and the router takes over', async () => {
  const page = await openPage(`${origin}/users/1`)
  const see = checksOn(page)
  await page.click('button')
  await see.text('button', '1 from the server 1')
  await page.click('text=Two')
  await see.text('button', '2 from the browser 1')
  await see.that(() => document.title, 'User 2')
  await page.click('text=About')
  await see.text('a.active, button', 'About', 'About 0')
  await see.that(() => document.title, 'Site')
  expect(page.errors).toEqual([])
})

test('a lazy route streams with its style, and hydrates', async () => {
  const page = await openPage(`${origin}/about`)
  const see = checksOn(page)
  await see.css('button', 'margin-left', '5px')
  await page.click('button')
  await see.text('button', 'About 1')
  expect(page.errors).toEqual([])
})
