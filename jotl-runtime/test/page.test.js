const { openPage } = require('../../test/support/browser')
const { serve } = require('../../test/support/server')
const { buildApp } = require('./bundle')

const component = (script, markup, head = '') =>
  `>> component Page:\n${head}\n>> script: { ${script} }\n>> document:\n${markup}\n<< document\n<< component\n`

/** Opens the prerendered page under a policy that forbids inline scripts. It hydrates when `start()` is called. */
async function visit(source, props) {
  const app = await buildApp(source)
  const parts = await app.prerender(app.Page, props, { hydratable: true })
  const files = {
    'index.html': app.writeDocument({ ...parts, script: { src: '/page.js' } }),
    'page.js': await app.client(`globalThis.start = () => ${parts.state ? 'resumePage' : 'hydratePage'}(Page)`),
  }
  const page = await openPage(await serve(files, { 'content-security-policy': "script-src 'self'" }))
  return Object.assign(page, { parts, start: () => page.evaluate('start()') })
}

test('resources are awaited, also one that needs another, and a plain page has no markers', async () => {
  const script = `
    let first = resource(async () => 2)
    let second = resource(first, async (n) => n * 2)`
  const markup = `> Dynamic [component=p title='<!--$-->']: &first data-hk="0" &second <`
  const { prerender, Page } = await buildApp(component(script, markup, '>> meta [title=&second]'))
  const { head, body, state } = await prerender(Page)
  expect(body).toMatch(/^<p title="(<|&lt;)!--\$-->" ?>2 data-hk="0" 4<\/p>$/)
  expect([head.meta, state]).toEqual([{ title: '4' }, undefined])
})

test('a render rejects with the error that stopped it', async () => {
  const { prerender, Page } = await buildApp(component('let data = resource(props.load)', '> text: &data <'))
  const error = new RangeError('no data')
  const render = (load) => prerender(Page, { load }, { timeout: 200 })
  await expect(render(() => global.missing.width)).rejects.toHaveProperty('cause.name', 'TypeError')
  await expect(render(() => Promise.reject(error))).rejects.toHaveProperty('cause', error)
  await expect(render(() => new Promise(() => {}))).rejects.toHaveProperty('name', 'TimeoutError')
})

test('props and resources reach the browser as they were, and a refetch keeps the page', async () => {
  const script = `
    let data = resource(async () => {
      if (globalThis.document) await new Promise(() => {})
      return { when: new Date(5), map: new Map([[1, new Set([2n])]]), none: undefined, list: ['$Date', NaN] }
    })
    report () { globalThis.seen = { ...data(), map: String([...data().map.get(1)]), name: props.name }; data.refetch() }`
  const page = await visit(component(script, '> button [on_press=@report]: &data?.list.length <'), {
    name: '</script>',
  })
  const button = await page.$('button')
  await page.start()
  await button.click()
  expect(
    JSON.stringify(
      await page.evaluate('[seen.when.getTime(), seen.map, "none" in seen, String(seen.list), seen.name]'),
    ),
  ).toBe(JSON.stringify([5, '2', true, '$Date,NaN', '</script>']))
  expect([await button.isVisible(), await button.textContent(), page.errors]).toEqual([true, '2', []])
})

test('a resource that is not plain data is fetched again', async () => {
  const script = `
    class Money { format() { return globalThis.document ? 'browser' : 'server' } }
    let price = resource(async () => new Money())`
  const page = await visit(component(script, '~ if (&price)\n> text: {price().format()} <\n~<'))
  expect(await page.textContent('body')).toBe('server')
  await page.start()
  expect([await page.textContent('body'), page.errors]).toEqual(['browser', []])
})

test('a failed resource hydrates as failed', async () => {
  const script = `
    let data = resource(() => Promise.reject(new Error(globalThis.document ? 'again' : 'gone')))
    let clicks = signal(0)`
  const markup = `~ if (&data.loading)\nwait\n~ elif (&data.error)\n> button [on_press={() => clicks++}]: &data.error.message &clicks <\n~<`
  const page = await visit(component(script, markup))
  await page.start()
  await page.click('button')
  expect([await page.textContent('body'), page.errors]).toEqual(['gone 1', []])
  expect(page.parts.state).not.toContain('server.cjs')
})

test('props that cannot go to the browser are an error that says so', async () => {
  const { prerender, Page } = await buildApp(component('', '> text: x <'))
  await expect(prerender(Page, { save() {} }, { hydratable: true })).rejects.toThrow('a Function is not plain data')
})

test('what was entered before hydration is kept and reaches the state', async () => {
  const markup = `
    !> input [id=name value=&name on_input={(event) => name = event.target.value}]
    !> input [id=b type=radio name=r on_change={() => choice = 'b'}]
    !> input [type=radio name=r checked on_change={() => choice = 'a again'}]
    > text: &name &choice <`
  const page = await visit(component(`let name = signal('x'); let choice = signal('a')`, markup))
  expect(page.parts.state).toBeUndefined()
  await page.fill('#name', 'Ann')
  await page.check('#b')
  await page.start()
  expect([await page.inputValue('#name'), await page.textContent('p')]).toEqual(['Ann', 'Ann b'])
})

test('hydration adds nothing to the head', async () => {
  const head = `>> meta [title=T og_title=O lang=en]\n>> style [ref="/a.css" preset=base]: { p { color: red } }`
  const page = await visit(component('', '> text [pad=sm ^(500px)=lg gap=sm]: x <', head))
  const before = await page.innerHTML('head')
  await page.start()
  expect(await page.innerHTML('head')).toBe(before)
})

test.each([
  ['alone', '> text: &data <'],
  ['around a Suspense', '> Suspense: > text: &data < <'],
])('an ErrorBoundary %s shows a failed resource, before and after hydration', async (_, content) => {
  const script = `let data = resource(() => Promise.reject(new Error('gone'))); let clicks = signal(0)`
  const markup = `
    > ErrorBoundary:
      > button [slot=fallback on_press={() => clicks++}] as $error: $error.message &clicks <
      ${content}
    <`
  const page = await visit(component(script, markup))
  expect(await page.textContent('body')).toBe('gone 0')
  await page.start()
  await page.click('button')
  expect([await page.textContent('body'), page.errors]).toEqual(['gone 1', []])
})

test("a page's own Suspense is filled on the server, and falls back on a refetch", async () => {
  const script = `
    let outer = resource(async () => 'outer')
    let inner = resource(() => new Promise((done) => globalThis.document || setTimeout(done, 20, 'inner')))`
  const markup = `
    > button [on_press=@inner.refetch]: &outer <
    > Suspense:
      > text [slot=fallback]: waiting <
      > text: &inner <
    <`
  const page = await visit(component(script, markup))
  await page.start()
  expect(await page.textContent('body')).toBe('outerinner')
  await page.click('button')
  expect([await page.textContent('body'), page.errors]).toEqual(['outerwaiting', []])
})
