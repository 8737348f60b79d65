const fs = require('node:fs')
const http = require('node:http')
const path = require('node:path')
const { text: readText } = require('node:stream/consumers')
const { openPage } = require('../../test/support/browser')
const { checksOn, eventually } = require('../../test/support/checks')
const { tempFolder, writeFiles } = require('../../test/support/folders')
const { runJotl, startJotl } = require('../../test/support/processes')
const { BROKEN, BUTTON, COUNT, COUNTER, page, text } = require('./support/sources')

async function start(cwd, ...args) {
  const jotl = startJotl(['serve', ...args, '--port', '0'], { cwd })
  const [origin, port] = await jotl.waitFor(/http:\/\/127\.0\.0\.1:(\d+)(?=\/)/)
  /** Unlike `fetch`, it sends the path and the headers as they are given. */
  const request = (path, options) =>
    new Promise((resolve, reject) => {
      http
        .request({ host: '127.0.0.1', port, path, agent: false, ...options }, resolve)
        .on('error', reject)
        .end()
    })
  async function get(path, options) {
    const response = await request(path, options)
    const { 'content-type': type, location } = response.headers
    return { status: response.statusCode, type: type?.split(';')[0], location, body: await readText(response) }
  }
  return { jotl, origin, port, request, get }
}

const SECRET = 'not for the browser'

describe('a folder', () => {
  const HOME = page({ script: COUNT, head: '>> style: { button { color: rgb(1, 2, 3) } }' }, BUTTON)
  const cwd = tempFolder({
    'outside.txt': SECRET,
    'outside.jot': text(SECRET),
    'site/.env': SECRET,
    'site/.hidden/page.jot': text(SECRET),
    'site/node_modules/a.txt': SECRET,
    'site/_data.json': `"${SECRET}"`,
    'site/_part.jot': text(SECRET),
    'site/index.jot': HOME,
    'site/docs/index.jot': text('Docs'),
    'site/docs/counter.jot': COUNTER,
    'site/linked.jot': page({ head: '>> style [ref="look.css"]' }, text('Linked')),
    'site/[id].jot': page({ script: 'export const pages = [{ params: { id: 7 } }]' }, text('Item &props.params.id')),
    'site/look.css': 'p { color: rgb(4, 5, 6) }',
    'site/a b%.svg': '<svg/>',
    'site/font.woff2': '0123456789',
  })
  const root = path.join(cwd, 'site')
  const links = { 'out.txt': '../outside.txt', 'out.jot': '../outside.jot', up: '..', 'env.txt': '.env' }
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, path.join(root, name))
  const save = (name, content) => writeFiles(root, { [name]: content })
  let server
  beforeAll(async () => (server = await start(cwd, 'site')))

  test.each([
    ['/', 'text/html', /livereload\.js[^]*"\/__jotl\/styles\.css"[^]*"\/__jotl\/runtime\.js"[^]*Clicks/],
    ['/__jotl/runtime.js', 'text/javascript', /hydrate/],
    ['/__jotl/styles.css', 'text/css', /rgb\(1, 2, 3\)/],
    ['/__jotl/livereload.js', 'text/javascript', /EventSource/],
    ['/docs/', 'text/html', /<p>Docs/],
    ['/linked.html?a=1', 'text/html', /<p>Linked/],
    ['/linked', 'text/html', /<p>Linked/],
    ['/7.html', 'text/html', /<p>Item 7/],
    ['/look.css', 'text/css', /^p /],
    ['/a%20b%25.svg', 'image/svg+xml', /^<svg\/>$/],
    ['/font.woff2', 'font/woff2', /^0123456789$/],
  ])('serves %s as %s', async (address, type, body) => {
    expect(await server.get(address)).toMatchObject({ status: 200, type, body: expect.stringMatching(body) })
  })

  test('answers as a static host does', async () => {
    const { get } = server
    expect(await get('/docs?a=1')).toMatchObject({ status: 302, location: '/docs/?a=1' })
    expect(await get('/font.woff2', { headers: { range: 'bytes=2-4' } })).toMatchObject({ status: 206, body: '234' })
    expect(await get('/', { method: 'HEAD' })).toMatchObject({ status: 200, body: '' })
    expect((await get('/', { method: 'POST' })).status).toBe(405)
    expect((await get('/%E0%A4%A')).status).toBe(400)
    for (const address of ['/8.html', '/none.png', '/__jotl/none', '/look.css/a']) {
      expect((await get(address)).status).toBe(404)
    }
  })

  test('serves no dot file, no source and nothing outside the folder', async () => {
    const addresses = String.raw`/.env /%2eenv /.hidden/page.html /node_modules/a.txt /_data.json /_part.jot /_part.html
      /../outside.txt /%2e%2e/outside.txt /..%2foutside.txt /..%5coutside.txt /..\outside.txt /${cwd}/outside.txt
      /look.css%00 /out.txt /out.html /up/outside.txt /up/outside.html /env.txt /__jotl/runtime.js?page=../outside.html`
    for (const address of addresses.split(/\s+/)) {
      const { status, body } = await server.get(address)
      expect([address, status, body.includes(SECRET)]).toEqual([address, 404, false])
    }
  })

  test('refuses a foreign Host header', async () => {
    const statusFor = async (host) => (await server.get('/look.css', { headers: { host } })).status
    for (const host of ['localhost', 'app.localhost', '[::1]']) expect(await statusFor(`${host}:80`)).toBe(200)
    for (const host of ['other.test', 'localhost.other.test', '127.0.0.1.other.test', 'other.test@localhost']) {
      expect(await statusFor(host)).toBe(403)
    }
  })

  test('a second server on its port says so and ends', async () => {
    const { status, stderr } = await runJotl(['serve', 'site', '--port', server.port], { cwd })
    expect([status, stderr]).toEqual([1, expect.stringMatching(`^jotl: Port ${server.port} is already in use.*--port`)])
  })

  test('each page gets its own script and styles', async () => {
    const tab = await openPage(server.origin)
    await checksOn(tab).css('button', 'color', 'rgb(1, 2, 3)')
    for (const address of ['/', '/docs/counter']) {
      await tab.goto(server.origin + address)
      await tab.click('button')
      await checksOn(tab).text('button', 'Clicks: 1')
    }
    expect(tab.errors).toEqual([])
    await tab.close()
  })

  test('a save reloads the browser, and an error shows as text with its frame until it is mended', async () => {
    const tab = await openPage(`${server.origin}/linked`)
    save('look.css', 'p { color: rgb(7, 8, 9) }')
    await checksOn(tab).css('p', 'color', 'rgb(7, 8, 9)')

    const markup = '</pre><script>window.ran = 1</script><img src=x>'
    save('linked.jot', page({ script: `throw new Error('${markup}')` }, text('A')))
    await tab.waitForSelector('pre')
    expect(await tab.innerText('section')).toMatch(/linked\.jot:2:\d+ error render-failed/)
    expect((await tab.innerText('section')).split(markup)).toHaveLength(3)
    expect(await tab.evaluate(() => [window.ran, document.images.length])).toEqual([undefined, 0])

    save('linked.jot', BROKEN)
    await eventually(async () => expect(await tab.innerText('pre')).toMatch(/> 2 \| > text: &missing <\n +\| +\^{7}/))
    expect((await server.get('/linked')).status).toBe(500)
    save('linked.jot', text('Mended'))
    await checksOn(tab).text('body', 'Mended')
    await tab.close()
  })

  test('a missing page shows its address as text, and appears once it is written', async () => {
    const tab = await openPage(`${server.origin}/new/%3Cb%3Epage`)
    await checksOn(tab).text('code', '/new/<b>page')
    await tab.goto(`${server.origin}/new/page`)
    save('new/page.jot', text('New'))
    await checksOn(tab).text('body', 'New')
    save('404.jot', text('Lost'))
    fs.rmSync(path.join(root, 'new'), { recursive: true })
    await checksOn(tab).text('body', 'Lost')
    expect((await server.get('/new/page')).status).toBe(404)
    await tab.close()
  })

  test('a save that comes before the browser has connected is not lost', async () => {
    const versionOf = async () => /data-version="(\d+)"/.exec((await server.get('/docs/')).body)[1]
    const seen = await versionOf()
    save('docs/index.jot', text('Later'))
    await eventually(async () => expect(await versionOf()).not.toBe(seen))
    const events = await server.request(`/__jotl/events?seen=${seen}`)
    let received = ''
    events.on('data', (chunk) => (received += chunk))
    await eventually(() => expect(received).toContain('data: reload'))
    expect(events.headers['content-type']).toBe('text/event-stream')
    events.destroy()
  })
})

test('--host names the address to listen on', async () => {
  const jotl = startJotl(['serve', '--host', 'localhost', '-p', '0'], {
    cwd: tempFolder({ 'src/index.jot': text('A') }),
  })
  const [address] = await jotl.waitFor(/http:\/\/localhost:\d+\//)
  expect(await (await fetch(address)).text()).toContain('<p>A</p>')
})

test('one page is served at the root, below --base, and follows an import in another folder', async () => {
  const cwd = tempFolder({
    'hello.jot': page({ imports: { word: './data/word.json' } }, '> link [url="/other.jot"]: &word <'),
    'other.jot': COUNTER,
    'data/word.json': '"first"',
  })
  const tab = await openPage((await start(cwd, 'hello.jot', '--base', '/docs')).origin)
  const see = checksOn(tab)
  await see.text('a', 'first')
  writeFiles(cwd, { 'data/word.json': '"second"' })
  await tab.waitForSelector('text=second')
  await tab.click('a')
  await tab.waitForURL('**/docs/other.html')
  await tab.click('button')
  await see.text('button', 'Clicks: 1')
})
