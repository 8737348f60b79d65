// `jotl/server` behind a real HTTP server, with visitors and handlers that do not wait for the page.
const http = require('node:http')
const { pipeline } = require('node:stream')
const zlib = require('node:zlib')
const { openPage } = require('../../test/support/browser')
const { eventually } = require('../../test/support/checks')
const { listen } = require('../../test/support/server')
const { buildApp } = require('./bundle')

// Solid's serialiser takes only objects of its own realm.
const [Promise, Error, newObject] = require('node:vm').runInThisContext('[Promise, Error, () => ({})]')

const SOURCE = `
>> import [from="solid-js"]: { onCleanup }
>> component Page:
  >> meta [title=&props.name]
  >> script: {
    let first = resource(() => props.first?.() ?? 'now')
    let data = resource(() => props.data?.())
    let visits = signal(0)
    visits += props.count ?? 0
    const close = props.open?.()
    onCleanup(() => close?.())
  }
  >> document:
    > heading: &props.name &first &visits <
    > ErrorBoundary [fallback={(error) => 'Failed: ' + (props.tells ? error.message + ' ' + error.status : 'sorry')}]:
      !> Early [load=&props.early]
      > Suspense:
        > text [slot=fallback]: waiting <
        !> Late [load=&props.late count=&props.count]
      <
    <
  << document
<< component
>> component Early:
  >> script: { let value = resource(() => props.load?.() ?? 'early') }
  >> document: > i: &value < <<
<< component
>> component Late:
  >> script: { let value = resource(() => props.load?.() ?? 'late') }
  >> document:
    ~ if (&value)
      > b: &value <
      ~ if (props.count % 2)
        !> Odd
      ~<
    ~<
  << document
<< component
>> component Odd:
  >> style [global]: { b { font-size: 33px } }
  >> document: > u: odd < <<
<< component`

let app
beforeAll(async () => (app = await buildApp(SOURCE)))

const never = () => new Promise(() => {})
const after = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value))
const serve = (optionsFor) =>
  listen((request, response) => app.renderToStream(app.Page, optionsFor(response, request)).pipe(response))

/** Counts the components whose clean-ups have not run. */
function tracker() {
  const count = { opened: 0, live: 0 }
  count.open = () => (count.opened++, count.live++, () => count.live--)
  return count
}

describe('onCompleteShell', () => {
  test.each([
    ['redirects', (response) => response.writeHead(302, { location: '/login' }).end(), 302, ''],
    ['ends the response', (response) => response.end('No entry'), 200, 'No entry'],
    ['throws', () => JSON.parse('{'), 500, 'Internal Server Error'],
  ])('one that %s ends the page', async (_, act, status, text) => {
    const [count, onCompleteAll, failures] = [tracker(), jest.fn(), []]
    const origin = await serve((response) => {
      response.on('error', (error) => failures.push(error))
      const props = { open: count.open, late: never }
      return { props, onCompleteShell: () => act(response), onCompleteAll, onError() {} }
    })
    const response = await fetch(origin, { redirect: 'manual' })
    expect([response.status, await response.text()]).toEqual([status, text])
    await eventually(() => expect([count.opened > 0, count.live]).toEqual([true, 0]))
    expect([failures, onCompleteAll.mock.calls]).toEqual([[], []])
  })
})

describe('an error that a boundary catches', () => {
  const secret = () =>
    Object.assign(new Error('db SECRET'), { status: 503, key: 'SECRET', config: { token: 'SECRET' } })
  const failLater = () => after(30).then(() => Promise.reject(secret()))
  const failures = {
    'in the shell': { early: failLater },
    'at once': {
      early() {
        throw secret()
      },
    },
    'after the shell': { late: failLater },
    'with a value that is no error': { late: () => after(30).then(() => Promise.reject({ token: 'SECRET' })) },
  }

  test.each(Object.keys(failures))('%s tells the visitor nothing', async (when) => {
    const options = { props: failures[when], script: '/client.js' }
    const origin = await serve(() => ({ ...options, onError() {} }))
    for (const html of [await (await fetch(origin)).text(), await app.renderToString(app.Page, options)]) {
      expect(html).toContain('An error occurred on the server.')
      expect(html).not.toMatch(/SECRET|stack"?:|\.test\.js|status/)
    }
  })

  test('an error among the data keeps its message, and loses its stack and its objects', async () => {
    const error = Object.assign(new Error('Out of stock'), { config: { token: 'SECRET' } })
    const props = { data: () => Promise.resolve(Object.assign(newObject(), { error })) }
    const html = await app.renderToString(app.Page, { props, script: '/client.js' })
    expect(html).toContain('Out of stock')
    expect(html).not.toMatch(/SECRET|stack"?:/)
  })

  test.each([
    [undefined, 'Failed: An error occurred on the server. undefined'],
    [({ status }) => ({ message: '</script>Try later', status }), 'Failed: </script>Try later 503'],
  ])('the browser shows what exposeError gives (%#)', async (exposeError, text) => {
    const client = await app.client(`solid.hydrate(() => solid.createComponent(Page, { tells: true }), document.body)`)
    const origin = await listen((request, response) => {
      if (request.url !== '/') return response.writeHead(200, { 'content-type': 'text/javascript' }).end(client)
      const options = { props: { late: failLater }, script: '/client.js', exposeError, onError() {} }
      app.renderToStream(app.Page, options).pipe(response)
    })
    const page = await openPage()
    await page.goto(origin)
    await eventually(async () => expect(await page.innerText('body')).toContain(text))
  })
})

describe('a page that is given up', () => {
  test.each(['first', 'late'])('runs its clean-ups at the timeout, while `%s` waits', async (name) => {
    const count = tracker()
    const options = { props: { open: count.open, [name]: never }, timeout: 50 }
    await (await fetch(await serve(() => ({ ...options, onError() {} })))).text()
    await expect(app.renderToString(app.Page, options)).rejects.toThrow('still waits')
    await expect(app.renderToString(app.Page, { ...options, script: '/a.js' })).rejects.toThrow('still waits')
    await eventually(() => expect([count.opened, count.live]).toEqual([3, 0]))
  })

  test('runs its clean-ups when the visitor leaves, and renders no more', async () => {
    const [count, onError, late] = [tracker(), jest.fn(), jest.fn()]
    let answer
    const props = { open: count.open, first: () => new Promise((resolve) => (answer = resolve)), late }
    const request = http.get(await serve(() => ({ props, onError }))).on('error', () => {})
    await eventually(() => expect(count.live).toBe(1))
    request.destroy()
    await eventually(() => expect(count.live).toBe(0))
    answer('too late')
    await after(20)
    expect([count.opened, onError.mock.calls]).toEqual([1, []])
  })

  test('runs its clean-ups when the reader of a web stream cancels', async () => {
    const count = tracker()
    const { readable, writable } = new TransformStream()
    const done = app.renderToStream(app.Page, { props: { open: count.open, late: never } }).pipeTo(writable)
    const reader = readable.getReader()
    await reader.read()
    expect(count.live).toBe(1)
    await reader.cancel()
    await done
    await eventually(() => expect(count.live).toBe(0))
  })

  test('is freed, 10,000 times over', async () => {
    require('node:v8').setFlagsFromString('--expose-gc')
    const collect = require('node:vm').runInNewContext('gc')
    // A subscription holds each page until its clean-up runs, and a visitor who leaves must not wait for the timeout.
    const subscribers = new Set()
    const pages = []
    const origin = await serve((response, request) => {
      const props = { late: never, open: () => (subscribers.add(props), () => subscribers.delete(props)) }
      pages.push(new WeakRef(props))
      return { props, timeout: request.url === '/waits' ? 1 : 600_000, onError() {} }
    })
    const agent = new http.Agent({ keepAlive: true })
    const visit = (leaves) =>
      new Promise((done) => {
        const read = (response) => (leaves ? response.destroy() : response.resume())
        http.get(`${origin}/${leaves ? 'leaves' : 'waits'}`, { agent }, read).on('close', done)
      })
    for (let round = 0; round < 100; round++) await Promise.all(Array.from({ length: 100 }, (_, n) => visit(n % 2)))
    agent.destroy()
    await eventually(() => {
      collect()
      expect([pages.length, subscribers.size]).toEqual([10_000, 0])
      // Solid keeps the context of the last render.
      expect(pages.filter((page) => page.deref()).length).toBeLessThan(10)
    })
  }, 180_000)
})

test('200 renders at once see nothing of each other', async () => {
  const origin = await serve((_, request) => {
    const count = Number(request.url.slice(1))
    const [first, late] = [37, 61].map((step) => () => after((count * step) % 50, `v${count}.`))
    return { props: { name: `n${count}.`, count, first, late } }
  })
  const pages = await Promise.all(Array.from({ length: 200 }, async (_, n) => (await fetch(`${origin}/${n}`)).text()))
  pages.forEach((html, n) => {
    expect(new Set(html.match(/\b[nv]\d+\./g))).toEqual(new Set([`n${n}.`, `v${n}.`]))
    expect(html).toContain(`<title>n${n}.<`)
    expect(html.replace(/<!--.*?-->/g, '')).toContain(`v${n}. ${n}</h1>`)
    expect(html.includes('33px')).toBe(n % 2 === 1)
  })
})

test.each([
  ['gzip', zlib.createGzip],
  ['br', zlib.createBrotliCompress],
])('the shell gets through %s before the slow part', async (encoding, compressor) => {
  let answer
  const origin = await listen((_, response) => {
    const compressed = compressor()
    pipeline(compressed, response.setHeader('content-encoding', encoding), () => {})
    const props = { late: () => new Promise((resolve) => (answer = resolve)) }
    app.renderToStream(app.Page, { props }).pipe(compressed)
  })
  let html = ''
  for await (const text of (await fetch(origin)).body.pipeThrough(new TextDecoderStream())) {
    html += text
    if (html.includes('waiting')) answer('at last')
  }
  expect(html).toMatch(/waiting.*at last.*<\/html>$/s)
})
