const fs = require('node:fs')
const http = require('node:http')
const path = require('node:path')
const { pathToFileURL } = require('node:url')
const { deflateRawSync } = require('node:zlib')
const { violationsOn } = require('../../test/support/axe')
const { openPage } = require('../../test/support/browser')
const { checksOn, eventually } = require('../../test/support/checks')
const { bodyOf } = require('../../test/support/dom')
const { listFiles, readFile, tempFolder } = require('../../test/support/folders')
const { nativeRequire } = require('../../test/support/native')
const { fromRoot } = require('../../test/support/paths')
const { runJotl, startJotl } = require('../../test/support/processes')
const { listen } = require('../../test/support/server')

const PATIENCE = 20_000

let origin, page, see
const requests = []

beforeAll(async () => {
  ;[origin] = await startJotl(['playground', '--port', '0']).waitFor(/http:\/\/127\.0\.0\.1:\d+/)
  page = await openPage(undefined, {
    viewport: { width: 1400, height: 1000 },
    permissions: ['clipboard-read', 'clipboard-write'],
  })
  page.on('request', (request) => requests.push(request.url()))
  see = checksOn(page)
  await page.goto(origin)
})

const resultOf = (on) => on.frameLocator('iframe:last-child:not(.loading)')
const holds = (locator, text) =>
  eventually(async () => expect(await locator.innerText({ timeout: 1000 })).toMatch(text), PATIENCE)
const shows = (text, on = page) => holds(resultOf(on).locator('body'), text)
const output = () => page.locator('#generated .cm-content')
const linkTo = (source) => `${origin}/#code=${deflateRawSync(source).toString('base64url')}`

async function write(source) {
  await page.click('#editor .cm-content')
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.insertText(source)
}

test('each example compiles without a problem and renders, with no request but for the playground', async () => {
  const folder = fromRoot('jotl-language/src/playground/examples')
  expect(await page.locator('#examples option:not([hidden])').count()).toBe(listFiles(folder).length)
  for (const [index, name] of listFiles(folder).entries()) {
    await page.selectOption('#examples', { index: index + 1 })
    await shows(/> heading: (.*) </.exec(readFile(folder, name))[1])
    await see.text('#problems li, #console .error')
  }
  expect(requests.filter((url) => !url.startsWith(origin))).toEqual([])
  expect(page.errors).toEqual([])
})

test("a static page's HTML is what the command gives", async () => {
  const source = '> heading: A &lt;b&gt; <\n> list:\n  - **one**\n<'
  await write(source)
  await shows('A <b>')
  const { html } = await nativeRequire('jotl').renderPage(source)
  expect(bodyOf((await output().innerText()).replace(/\s*\n\s*/g, ''))).toBe(bodyOf(html))
  await see.text('#kind', 'Static, no script')
})

test('an app runs, its HTML follows it, and its Solid code is shown', async () => {
  await write('>> script: { let n: number = 1 }\n>> document: > block: > button [on_press={() => n++}]: n is &n < < <<')
  await shows('n is 1')
  await resultOf(page).locator('button').click()
  await shows('n is 2')
  await holds(output(), '<button>n is 2</button>')
  await page.click('text=Solid JSX')
  await holds(output(), /createSignal\(1\)[^]*<div>\n\s+<button onClick=/)
  await page.click('#forms >> text=JavaScript')
  await holds(output(), '_$template(')
  await page.click('#forms >> text=HTML')
  await page.click('#restart')
  await shows('n is 1')
})

test('an error is marked in place and can be fixed there, while the last result stays', async () => {
  await write('> text: Before <')
  await shows('Before')
  await write('>> script: { const name = "Ann" }\n>> document: > text: Hi &nmae < <<')
  await holds(page.locator('#problems'), /^2:25\s+&nmae is not declared/)
  await see.text('.cm-lintRange-error', '&nmae')
  await shows('Before')
  await page.hover('.cm-lintRange-error')
  await page.click('.cm-diagnosticAction')
  await shows('Hi Ann')
  await see.text('#problems li')
})

test('syntax is coloured as the parser reads it', async () => {
  await write('> text.lead [id=a]: R&D and 1 < 2 **b** <\n% note')
  await see.text('#editor .tok-typeName', 'text.lead')
  await see.text('#editor .tok-keyword', '>', '[', ']:', '**', '** <')
  await see.text('#editor .tok-comment', '% note')
})

test.each([
  ['throw new Error("<b>boom")', 'Error: <b>boom'],
  ['import "left-pad"', 'cannot import "left-pad"'],
  ['while (true) {}', 'A loop ran for 2 s, and was stopped'],
])('the console reports `%s`', async (script, message) => {
  await write(`>> script: { ${script} }\n>> document: > text: Hi < <<`)
  await holds(page.locator('#console'), message)
})

test('a link or a form does not take the result away', async () => {
  await write(`#'Go'[url="/away"]\n> form: !> input [name=q value=1] > button: Send < <`)
  await shows('Send')
  await resultOf(page).locator('a').click()
  await resultOf(page).locator('button').click()
  await see.text('#console li', 'This link leads to /away', 'This form sends {"q":"1"}')
  await shows('Send')
})

test('the share link opens the same source', async () => {
  await write('> text: 日本語 😀 &lt;/script&gt; <')
  await page.click('#share')
  await see.text('#notice', 'The link is copied.')
  const link = await page.evaluate(() => navigator.clipboard.readText())
  await page.selectOption('#examples', 'counter')
  await shows('Counter')
  await page.goto('about:blank')
  await page.goto(link)
  await shows('日本語 😀 </script>')
})

test.each([
  ['cut short', () => linkTo('> text: A source of some length <').slice(0, -9)],
  ['too large', () => linkTo('a'.repeat(5_000_000))],
])('a link that is %s says so', async (_, link) => {
  await page.evaluate(() => document.getElementById('notice').replaceChildren())
  await page.goto(link())
  await holds(page.locator('#notice'), 'cut short, damaged or too large')
  await shows('Hello, JOTL')
})

test('shared code reaches neither the playground nor a server on this machine', async () => {
  const received = []
  const server = await listen((request, response) => response.end(String(received.push(request.url))))
  await page.goto(
    linkTo(`>> script: {
      const attempts = [
        () => parent.document.title,
        () => localStorage.length,
        () => (top.location.href = '${server}/top'),
        () => fetch('${server}/fetch', { mode: 'no-cors' }),
      ]
      const outcomes = await Promise.allSettled(attempts.map(async (attempt) => attempt()))
    }
    >> document:
      {outcomes.map(({ status }) => status).join()}
      !> image [src="${server}/image" alt=""]
      > button [on_press={() => (location.href = '${server}/frame')}]: Leave <
    <<`),
  )
  await shows('rejected,rejected,rejected,rejected')
  const blocked = page.evaluate(
    () => new Promise((done) => addEventListener('securitypolicyviolation', () => done(true))),
  )
  await resultOf(page).locator('button').click()
  expect(await blocked).toBe(true)
  expect(received).toEqual([])
})

test('shared code is offline, even after an edit and a reload, and typed code is not', async () => {
  const tab = await openPage()
  const reached = []
  // The route answers in the browser, so nothing leaves this machine.
  await tab.route('https://127.0.0.1/**', (route) => {
    reached.push(route.request().url())
    return route.fulfill({ body: '' })
  })
  const source = `>> script: {
    const nested = document.createElement('iframe')
    nested.srcdoc = '<script>parent.postMessage("ran", "*")</' + 'script>'
    let ran = signal('idle')
    addEventListener('message', ({ data }) => (ran = data))
    await new Promise((onload) => document.head.append(Object.assign(nested, { onload })))
    const sent = await fetch('https://127.0.0.1/fetch', { mode: 'no-cors' }).then(() => 'sent', () => 'refused')
  }
  >> document:
    &sent {typeof RTCPeerConnection} &ran
    !> image [src="https://127.0.0.1/image" alt=""]
    > button [on_press={() => (location.href = 'https://127.0.0.1/frame')}]: Leave <
  <<`
  await tab.goto(linkTo(source))
  await shows('refused undefined idle', tab)
  await tab.click('#editor .cm-content')
  await tab.keyboard.press('Control+End')
  await tab.keyboard.insertText('\n')
  await eventually(() => expect(tab.url()).not.toBe(linkTo(source)))
  await tab.reload()
  await shows('refused undefined idle', tab)
  const blocked = tab.evaluate(() => new Promise((done) => addEventListener('securitypolicyviolation', () => done(1))))
  await resultOf(tab).locator('button').click()
  await blocked
  expect(reached).toEqual([])

  await tab.selectOption('#examples', 'counter')
  await tab.click('#editor .cm-content')
  await tab.keyboard.press('Control+A')
  await tab.keyboard.insertText(source)
  await shows('sent function ran', tab)
  await tab.reload()
  await shows('sent function ran', tab)
})

test('both themes are accessible, and the result follows the theme', async () => {
  await page.selectOption('#examples', 'counter')
  await shows('Counter')
  expect(await violationsOn(page)).toEqual([])
  await page.click('#theme')
  await see.css('body', 'background-color', 'rgb(19, 19, 24)')
  expect(await violationsOn(page)).toEqual([])
})

test('a divider resizes the result, and a phone shows one pane at a time', async () => {
  const width = parseInt(await page.innerText('#width'))
  await page.locator('.divider').last().press('ArrowLeft')
  await see.text('#width', `${width + 32} px`)
  await page.setViewportSize({ width: 360, height: 700 })
  expect(await page.isVisible('#result')).toBe(false)
  await page.click('#views >> text=Result')
  await see.text('#width', '360 px')
  await see.that(() => document.documentElement.scrollWidth, 360)
})

test('the server gives out only its own files, and only under its own name', async () => {
  const statusOf = (options) =>
    new Promise((resolve) => http.get(origin, options, (response) => resolve(response.resume().statusCode)))
  expect(await statusOf({ path: '/playground.css?v=1' })).toBe(200)
  expect(await statusOf({ path: '/../convert.cjs' })).toBe(403)
  expect(await statusOf({ headers: { host: 'other.example' } })).toBe(403)
})

test('the static build runs from a file, has its licences, and replaces no other page', async () => {
  const cwd = tempFolder({ 'site/index.html': 'Mine' })
  expect((await runJotl(['playground', '-o', 'site'], { cwd })).status).toBe(1)
  expect(fs.readdirSync(path.join(cwd, 'site'))).toEqual(['index.html'])
  expect((await runJotl(['playground', '-o', 'site/play'], { cwd })).status).toBe(0)
  expect(readFile(cwd, 'site/play/THIRD_PARTY_LICENSES.txt')).toMatch(/@babel\/core[^]*@codemirror\/view[^]*solid-js/)
  const offline = await openPage(`${pathToFileURL(path.join(cwd, 'site/play/index.html'))}#example=counter`, {
    offline: true,
  })
  await shows('0 doubled is 0', offline)
  await resultOf(offline).locator('text=Add one').click()
  await shows('1 doubled is 2', offline)
})
