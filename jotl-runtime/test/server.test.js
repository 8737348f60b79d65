const { openPage } = require('../../test/support/browser')
const { eventually } = require('../../test/support/checks')
const { bodyOf, hasScript } = require('../../test/support/dom')
const { listen } = require('../../test/support/server')
const { buildApp } = require('./bundle')

// Solid's serialiser takes only a promise of its own realm.
const Promise = require('node:vm').runInThisContext('Promise')

const SOURCE = `
>> component Page:
  >> meta [title=&name]
  >> script: {
    let name = resource(() => props.name)
    let slow = resource(() => props.slow)
  }
  >> style [global]: { b { color: rgb(1, 1, 1) } }
  >> document:
    > heading: &name <
    > Suspense:
      > text [slot=fallback]: waiting <
      ~ if (&slow)
        !> Late [text=&slow]
      ~<
    <
  << document
<< component
>> component Late:
  >> meta [description=&props.text]
  >> script: { let clicks = signal(0) }
  >> style [global]: { b { color: rgb(2, 2, 2); font-size: 33px } }
  >> document: > b [on_click={() => clicks++}]: &props.text &clicks < <<
<< component`

let app
beforeAll(async () => (app = await buildApp(SOURCE)))

function later() {
  let settle
  const promise = new Promise((resolve, reject) => (settle = { resolve, reject }))
  return Object.assign(promise, settle)
}

/** Streams into a string. */
function record(options) {
  const sent = { html: '', ended: false }
  app.renderToStream(app.Page, options).pipe({ write: (html) => (sent.html += html), end: () => (sent.ended = true) })
  return sent
}

test('a string holds every resource, and no script unless one is named', async () => {
  const html = await app.renderToString(app.Page, { props: { name: Promise.resolve('A'), slow: Promise.resolve('B') } })
  expect(bodyOf(html)).toBe(bodyOf('<h1>A</h1><b>B 0</b>'))
  expect(html).toContain('<meta name="description" content="B">')
  expect(hasScript(html)).toBe(false)
})

test('concurrent requests share nothing', async () => {
  const [first, second] = [later(), later()]
  const pages = [
    app.renderToString(app.Page, { props: { name: first, slow: first } }),
    app.renderToString(app.Page, { props: { name: second } }),
  ]
  second.resolve('second')
  first.resolve('first')
  const [one, two] = await Promise.all(pages)
  expect(one).toMatch(/<title>first<.*33px/s)
  expect(one).not.toMatch(/"second"|>second/)
  expect(two).toContain('<title>second<')
  expect(two).not.toMatch(/"first"|>first|33px/)
})

test('the shell waits for its own resources and not for those in Suspense', async () => {
  const props = { name: new Promise((resolve) => setTimeout(resolve, 20, 'Ann')), slow: later() }
  const sent = record({
    props,
    onCompleteShell: ({ write }) => write('<!--shell-->'),
    onCompleteAll: ({ write }) => write('<!--all-->'),
  })
  await eventually(() => expect(sent.html).toMatch(/^<!DOCTYPE html>.*<title>Ann<.*>Ann<.*waiting.*<!--shell-->/s))
  expect(sent.ended).toBe(false)
  props.slow.resolve('late')
  await eventually(() => expect(sent.ended).toBe(true))
  expect(sent.html).toMatch(/<!--shell-->.*33px.*late.*<!--all--><\/body><\/html>$/s)
})

test('pipeTo writes UTF-8 to a web stream', async () => {
  const { readable, writable } = new TransformStream()
  const done = app.renderToStream(app.Page, { props: { name: 'Zoë', slow: Promise.resolve('né') } }).pipeTo(writable)
  expect(bodyOf(await new Response(readable).text())).toBe(bodyOf('<h1>Zoë</h1><b>né 0</b>'))
  await done
})

test.each(['string', 'stream'])('a %s hydrates under a nonce, with its styles in order', async (kind) => {
  const client = await app.client(
    `solid.hydrate(() => solid.createComponent(Page, {}), document.body, { renderId: 'r' })`,
  )
  const slow = later()
  const options = { props: { name: Promise.resolve('Ann'), slow }, script: '/client.js', nonce: 'abc', renderId: 'r' }
  const origin = await listen(async (request, response) => {
    if (request.url !== '/') return response.writeHead(200, { 'content-type': 'text/javascript' }).end(client)
    response.setHeader('content-security-policy', "script-src 'nonce-abc'; style-src 'nonce-abc'")
    if (kind === 'stream') return app.renderToStream(app.Page, options).pipe(response)
    slow.resolve('late')
    response.setHeader('content-type', 'text/html').end(await app.renderToString(app.Page, options))
  })
  const page = await openPage()
  await page.goto(origin, { waitUntil: 'commit' })
  await page.waitForFunction(() => globalThis._$HY?.completed.has(document.querySelector('h1')), null, { polling: 20 })
  slow.resolve('late')
  await page.waitForLoadState()
  await page.click('b[data-hk]')
  expect(await page.locator('b').allTextContents()).toEqual(['late 1'])
  const look = await page.$eval('b', (b) => `${getComputedStyle(b).color} ${getComputedStyle(b).fontSize}`)
  expect(look).toBe('rgb(1, 1, 1) 33px')
  expect(await page.locator('head style[data-jotl^=inline]').count()).toBe(2)
  expect(await page.getAttribute('meta[name=description]', 'content')).toBe('late')
  expect(page.errors).toEqual([])
})

test('an error before the shell gives status 500, and tells only onError why', async () => {
  const onError = jest.fn()
  const origin = await listen((request, response) => {
    app.renderToStream(app.Page, { props: { name: Promise.reject('secret') }, onError }).pipe(response)
  })
  const response = await fetch(origin)
  expect([response.status, await response.text()]).toEqual([500, 'Internal Server Error'])
  expect(onError.mock.calls).toEqual([[expect.objectContaining({ message: 'secret' })]])
})

test.each([
  ['fails', (slow) => slow.reject('broken'), 30_000, /broken/],
  ['never settles', () => {}, 1000, /still waits for a resource/],
])('a stream ends when a late resource %s', async (_, act, timeout, message) => {
  const [slow, onError] = [later(), jest.fn()]
  const sent = record({ props: { name: 'Ann', slow }, timeout, onError })
  await eventually(() => expect(sent.html).toContain('waiting'))
  act(slow)
  await eventually(() => expect(sent.ended).toBe(true))
  expect(onError.mock.calls).toEqual([[expect.objectContaining({ message: expect.stringMatching(message) })]])
})

test("Solid's own renderer gets meta and styles as assets", () => {
  const { renderToString, ssr, createComponent } = app.solid
  const html = renderToString(() => [ssr('<head></head>'), createComponent(app.Page, {})])
  expect(html).toMatch(/^<head><style [^>]*>b \{[^<]*<\/style><\/head>/)
})

test('a wrong call is an error', async () => {
  await expect(app.renderToString('page.jot')).rejects.toThrow('takes a component')
  await expect(app.renderToString(app.Page, { name: 'Ann' })).rejects.toThrow('has no option `name`')
  expect(() => app.renderToStream(app.Page, { nonce: '"><' })).toThrow('`nonce` must be Base64')
})
