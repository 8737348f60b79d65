const fs = require('node:fs')
const path = require('node:path')
const { openPage } = require('../../test/support/browser')
const { checksOn, eventually } = require('../../test/support/checks')
const { listFiles, readFile, tempProject, writeFiles } = require('../../test/support/folders')
const { fromRoot } = require('../../test/support/paths')
const { runNode, startNode } = require('../../test/support/processes')
const { serve } = require('../../test/support/server')
const { INDEX, buildWithVite, startVite, viteConfig } = require('./vite-project')

const APP = {
  'index.html': INDEX,
  'main.js': "import { render } from 'solid-js/web'; import App from './App.jot'; render(App, document.body)",
  'App.jot': `>> script: {
      import { A, Route, Router } from '@solidjs/router'
      import source from './broken.jot?raw'
      import address from './broken.jot?url'
      import { Label } from './Label.tsx'
    }
    >> component App:
      >> document: > Router: !> Route [path="*" component=&Home] < << document
    << component
    >> component Home:
      >> script: { let count = 0 }
      >> style: { b { color: red } button { color: rgb(0, 0, 255) } }
      >> document:
        > button [on_press={() => count++}]: /> Label [text=&count] </ <
        > A [href="/other" id=&address]: &source <
      << document
    << component`,
  'Label.tsx': 'export const Label = (props: { text: number }) => <b>{props.text}</b>',
  'broken.jot': '> text: &nobody',
}

const builtScript = (folder) =>
  listFiles(folder)
    .filter((name) => name.endsWith('.js'))
    .map((name) => readFile(folder, name))
    .join('\n')

async function works(url) {
  const page = await openPage()
  await page.goto(url, { timeout: 60_000 })
  const { text, css } = checksOn(page)
  await page.click('button')
  await text('b', '1')
  await text('a', '> text: &nobody')
  await css('button', 'color', 'rgb(0, 0, 255)')
  expect(await (await fetch(new URL(await page.getAttribute('a', 'id'), url))).text()).toContain('nobody')
  expect(page.errors).toEqual([])
}

test.each(['jotl()', "jotl(), solid({ extensions: ['.jot'] })", 'solid(), jotl()'])(
  'with %s an app builds, and nothing of hot reload is in it',
  async (plugins) => {
    const project = tempProject({ ...APP, ...viteConfig(plugins) })
    expect(await buildWithVite(project, '--minify', 'false')).toMatchObject({ status: 0, stderr: '' })
    await works(await serve(path.join(project, 'dist')))
    expect(builtScript(path.join(project, 'dist'))).not.toMatch(/hotModule|\$kept|Memory|keepingControls|replaceSheets/)
  },
)

test('it runs in development, and its dependencies are found before the page loads', async () => {
  const files = { ...APP, 'App.jot': APP['App.jot'].replace('import source', "import 'entities'; import source") }
  const { origin, server } = await startVite(tempProject({ ...files, ...viteConfig('jotl()') }))
  await works(origin)
  expect(await server.stop()).toMatchObject({ stdout: expect.not.stringContaining('reload'), stderr: '' })
})

test('a failed build names the place', async () => {
  const project = tempProject({ ...APP, ...viteConfig('jotl()'), 'App.jot': '\n> text: &nobody <' })
  const { status, stderr } = await buildWithVite(project)
  expect(status).toBe(1)
  expect(stderr).toMatch(/App\.jot:2:[89][^]*> 2 \| > text: &nobody </)
})

test("a build's warnings name their places, in modules and in pages", async () => {
  const files = { 'App.jot': '\n> text: !> image [src="/a.png"] <', 'pages/about.jot': '> sectoin: Us <' }
  const { status, stderr } = await buildWithVite(
    tempProject({ ...APP, ...viteConfig("jotl({ pages: 'pages' })"), ...files }),
  )
  expect(status).toBe(0)
  expect(stderr).toMatch(/App\.jot:2:9 This image has no `alt`[^]*> 2 \| > text: !> image/)
  expect(stderr).toMatch(/about\.jot:1:3 .*`section`/)
})

describe('on a server', () => {
  const PAGE = {
    'Page.jot': `>> meta [title=Shop]
      >> script: { const unit = 'items'; let count = 0; let name = resource(async () => 'Ada') }
      >> style: { button { color: rgb(0, 0, 255) } }
      >> document: > button [on_press={() => count++}]: &name has &count &unit now < << document`,
    'client.js': `import { createComponent, hydrate } from 'solid-js/web'; import Page from './Page.jot'
      document.querySelector('button').isFromServer = true
      hydrate(() => createComponent(Page, {}), document.body)
      window.isHydrated = true`,
    'render.js': `import { renderToString } from 'jotl/server'; import Page from './Page.jot'
      export const render = (script) => renderToString(Page, { script })`,
  }

  test.each(['jotl({ hydratable: true })', "jotl(), solid({ ssr: true, extensions: ['.jot'] })"])(
    'with %s a page renders in development, hydrates and is hot',
    async (plugins) => {
      const project = tempProject({
        ...PAGE,
        ...viteConfig(plugins),
        'server.js': `import http from 'node:http'; import { createServer } from 'vite'
          const server = http.createServer()
          const vite = await createServer({ appType: 'custom', server: { middlewareMode: true, hmr: { server } } })
          server.on('request', (request, response) => vite.middlewares(request, response, async () => {
            const { render } = await vite.ssrLoadModule('/render.js')
            response.setHeader('content-type', 'text/html').end(await render('/client.js'))
          }))
          server.listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port))`,
      })
      const server = startNode(['server.js'], { cwd: project, env: { NODE_ENV: undefined } })
      const [origin] = await server.waitFor(/http:\S+/)
      expect(await (await fetch(origin)).text()).toMatch(/<title>Shop<\/title>[^]*Ada/)
      const page = await openPage(origin)
      await page.waitForFunction(() => window.isHydrated)
      const { text, that, css } = checksOn(page)
      await page.click('button')
      await text('button', 'Ada has 1 items now')
      await that(() => document.querySelector('button').isFromServer)
      writeFiles(project, { 'Page.jot': PAGE['Page.jot'].replace(' has ', ' owns ').replace('0, 0, 255', '0, 128, 0') })
      await eventually(() => text('button', 'Ada owns 1 items now'), 20_000)
      await css('button', 'color', 'rgb(0, 128, 0)')
      expect(await (await fetch(origin)).text()).toContain('owns')
      expect(page.errors).toEqual([])
      await server.stop()
    },
  )

  test('a build for the server renders', async () => {
    const main = "import { render } from './dist/render.js'; console.log(await render())"
    const project = tempProject({ ...PAGE, ...viteConfig('jotl()'), 'main.js': main })
    expect(await buildWithVite(project, '--ssr', 'render.js')).toMatchObject({ status: 0 })
    expect((await runNode(['main.js'], { cwd: project })).stdout).toContain('<button>Ada has 0 items now</button>')
  })
})

test('`pages` are built, and served in development', async () => {
  const project = tempProject({
    ...viteConfig("jotl({ pages: 'site' })", "base: '/docs/'"),
    'site/index.jot': '> link [url="/about.jot"]: First <',
    'site/about.jot': '>> script: { let n = 0 } >> document: > button [on_press={() => n++}]: &n < << document',
    'site/robots.txt': 'Allow: /',
  })
  expect(await buildWithVite(project)).toMatchObject({ status: 0, stderr: '' })
  const built = listFiles(path.join(project, 'dist'))
  expect(built.filter((name) => !/^assets\/(page|preset)/.test(name))).toEqual([
    'about.html',
    'index.html',
    'robots.txt',
  ])
  expect(readFile(project, 'dist/index.html')).toContain('href="/docs/about.html"')

  const { origin, server } = await startVite(project)
  expect(await (await fetch(`${origin}/docs/robots.txt`)).text()).toBe('Allow: /')
  const page = await openPage()
  const connected = page.waitForEvent('console', (log) => log.text().includes('connected.'))
  await page.goto(`${origin}/docs/`)
  await connected
  writeFiles(project, { 'site/index.jot': '> text: &nobody <' })
  expect(await page.textContent('vite-error-overlay .file')).toContain('index.jot:1:')
  writeFiles(project, { 'site/index.jot': '> link [url="/about.jot"]: Second <' })
  await page.getByText('Second').click()
  await page.waitForURL(/about/)
  await page.click('button')
  await checksOn(page).text('button', '1')
  await server.stop()
})

describe('the starter app', () => {
  const project = tempProject()
  fs.cpSync(fromRoot('jotl-cli/templates/app'), project, { recursive: true })

  async function isUsable(url) {
    const page = await openPage()
    await page.goto(url, { timeout: 60_000 })
    const { text, css } = checksOn(page)
    await page.getByText('Add one').click()
    await text('output', '1')
    await page.getByLabel('New task').fill('Ship it')
    await page.keyboard.press('Enter')
    await page.getByLabel('Ship it').check()
    await css('label:last-of-type', 'text-decoration-line', 'line-through')
    expect(page.errors).toEqual([])
    return page
  }

  test('it builds, with its styles in a file', async () => {
    expect(await buildWithVite(project)).toMatchObject({ status: 0, stderr: '' })
    const page = await isUsable(await serve(path.join(project, 'dist')))
    expect(await page.locator('style').count()).toBe(0)
  })

  test('it runs under the development server', async () => {
    const { origin, server } = await startVite(project)
    await isUsable(origin)
    expect(await server.stop()).toMatchObject({ stdout: expect.not.stringContaining('reload'), stderr: '' })
  })
})
