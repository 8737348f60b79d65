// What JOTL patches or imitates of Solid's, though Solid does not promise it. Each test names the code that relies on it.
const { openPage } = require('./support/browser')
const { nativeRequire } = require('./support/native')
const { fromRoot } = require('./support/paths')

const solid = nativeRequire('solid-js')
const web = nativeRequire('solid-js/web')
const { createComponent, sharedConfig } = solid
const paragraph = (text) => web.ssr(['<p', '>', '</p>'], web.ssrHydrationKey(), web.escape(text))

describe('markup on the server, for markup/server-values.ts', () => {
  test('is an object with only a string `t`, whatever makes it', () => {
    web.renderToString(() => {
      const made = [
        web.ssr('<p></p>'),
        web.ssrElement('p', {}, undefined, false),
        createComponent(web.Dynamic, { component: 'p' }),
        createComponent(solid.ErrorBoundary, { children: 'text' }),
      ]
      expect(made.map((markup) => [Reflect.ownKeys(markup), typeof markup.t])).toEqual(
        made.map(() => [['t'], 'string']),
      )
    })
  })

  test('is written as it is, also with a mark, in an array and from a function', () => {
    const marked = { t: '<p></p>', [Symbol.for('jotl.markup')]: true }
    expect(web.resolveSSRNode(web.escape([marked, () => marked, '<']))).toBe('<p></p><p></p>&lt;')
  })

  test('takes the content of a style from four props, unescaped', () => {
    expect([...web.ChildProperties].sort()).toEqual(['children', 'innerHTML', 'innerText', 'textContent'])
    expect(web.ssrElement('style', { children: 'a<b' }, undefined, false).t).toContain('>a<b</style>')
  })

  test('escapes an array in an attribute', () => {
    expect(web.escape(['"'], true)).toBe('&quot;')
  })
})

describe('hydration keys and markers, for islands and page/prerender.ts', () => {
  test("a key is the context's id and a count, and a component starts a context", () => {
    const html = web.renderToString(() => [paragraph('a'), createComponent(() => paragraph('b'), {})])
    expect(html).toBe('<p data-hk="0">a</p><p data-hk="10">b</p>')
  })

  test('a context can be replaced, and `noHydrate` leaves out keys', () => {
    const html = web.renderToString(() => {
      sharedConfig.context = { ...sharedConfig.context, id: 'x-', count: 10 }
      const keyed = paragraph('a')
      sharedConfig.context = { ...sharedConfig.context, noHydrate: true }
      return [keyed, paragraph('b')]
    })
    expect(html).toBe('<p data-hk="x-a10">a</p><p>b</p>')
  })

  test('comments part texts and enclose a boundary', () => {
    expect(web.resolveSSRNode(['a', 'b'])).toBe('a<!--!$-->b')
    const html = web.renderToString(() => solid.ErrorBoundary({ children: 'a' }))
    expect(html).toBe('<!--!$e0-->a<!--!$/e0-->')
  })

  test('the preset encloses a value in comments, and has the name that the Babel plugin looks for', () => {
    const babel = nativeRequire('@babel/core')
    const presets = [[nativeRequire('babel-preset-solid'), { generate: 'ssr', hydratable: true }]]
    const { code, options } = babel.transformSync('<p>a{b()}</p>', { presets, configFile: false })
    expect(code).toMatch(/a<!--\$-->", "<!--\/-->/)
    expect(options.plugins.find(({ key }) => key === 'JSX DOM Expressions').options.generate).toBe('ssr')
  })
})

describe("the server's context, for the server folder", () => {
  test('sends resources, announces boundaries and collects assets through fields that can be replaced', async () => {
    const calls = []
    const html = await web.renderToStringAsync(() => {
      const { context } = sharedConfig
      const { registerFragment } = context
      context.serialize = (id, value) => calls.push(['serialize', id, value instanceof Promise])
      context.registerFragment = (id) => {
        const finish = registerFragment(id)
        return (content, error) => (calls.push(['finish', id, content]), finish(content, error))
      }
      context.assets.push(() => '<meta>')
      const resource = solid.createResource(async () => 'late')
      calls.push(['kept', context.resources[0].ref === resource])
      const content = {
        get children() {
          return resource[0]()
        },
      }
      return [web.ssr('</head>'), solid.Suspense(content)]
    })
    expect(calls).toEqual([
      ['serialize', '0', true],
      ['kept', true],
      ['finish', '1', 'late'],
    ])
    expect(html).toMatch(/^<meta><\/head>late/)
  })

  test('a memo never runs again, which is why state/server-state.ts stands in for it', () => {
    const [count, setCount] = solid.createSignal(1)
    const double = solid.createMemo(() => count() * 2)
    setCount(2)
    expect(double()).toBe(2)
  })
})

describe('in the browser', () => {
  async function run(body) {
    const contents = `import * as solid from 'solid-js'; import * as web from 'solid-js/web'
      import * as store from 'solid-js/store'; globalThis.result = (() => { ${body} })()`
    const { outputFiles } = await nativeRequire('esbuild').build({
      stdin: { contents, resolveDir: fromRoot() },
      bundle: true,
      write: false,
    })
    const page = await openPage()
    await page.setContent('<p data-hk="2">kept</p>')
    await page.addScriptTag({ content: outputFiles[0].text })
    expect(page.errors).toEqual([])
    return page.evaluate(() => globalThis.result)
  }

  test('`_$HY.r` is all that hydration needs, with a rejection marked as in page/mount.ts', async () => {
    const result = await run(`
      globalThis._$HY = { r: { 0: 'sent', 1: { then() {}, s: 2, v: new Error('failed') } } }
      let seen
      web.hydrate(() => {
        const [[value], [failure]] = [0, 1].map(() => solid.createResource(() => new Promise(() => {})))
        const node = web.getNextElement()
        seen = [value(), failure.error.message, node === document.querySelector('p'), 'loading' in value]
        return node
      }, document.body)
      return seen`)
    expect(result).toEqual(['sent', 'failed', true, true])
  })

  test('`$RAW` and `$PROXY` lead between a proxy and its object, for the state folder', async () => {
    const result = await run(`
      const raw = {}
      const [proxy] = store.createStore(raw)
      const imitation = new Proxy({}, { get: (_, key) => (key === store.$RAW ? raw : undefined) })
      return [proxy[store.$RAW] === raw, raw[solid.$PROXY] === proxy, store.unwrap(imitation) === raw]`)
    expect(result).toEqual([true, true, true])
  })
})
