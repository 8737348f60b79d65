// `--base` reaches every address, in the build and in the browser, and nothing that is not one.
const { gzipSync } = require('node:zlib')
const { COUNTER } = require('../../jotl-cli/test/support/sources')
const { openPage } = require('../../test/support/browser')
const { checksOn } = require('../../test/support/checks')
const { tempFolder } = require('../../test/support/folders')
const { startJotl } = require('../../test/support/processes')
const { listen } = require('../../test/support/server')
const { buildSite } = require('./support/built-site')

const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>'

// In these samples `§` marks where the base belongs.
const written = (sample) => sample.replaceAll('§', '')
const served = (sample) => sample.replaceAll('§', '/docs')

const HTML = [
  '<img srcset="§/a.svg 1x,§/a.svg 2x, data:image/png;base64,/a 3x" longdesc="§/a.svg">',
  '<link imagesrcset="§/a.svg, §/a.svg 2x">',
  `<VIDEO POSTER='§/a.svg' src=" §/a.svg "></VIDEO>`,
  '<form action="§/send?a=1&amp;b=2"><button formAction="§/send"></button></form>',
  '<object data="§/a.svg"></object><q cite="§/a.svg"></q><a ping="§/one §/two" href="§/"></a>',
  '<svg><use xlink:href="§/a.svg#x" fill="url(§/a.svg#x) red"/><set to="§/a.svg" attributeName="href"/></svg>',
  '<meta content="5; url=§/a.svg" http-equiv="Refresh"><meta itemprop="image" content="§/a.svg">',
  '<p style="background:url(&quot;§/a.svg&quot;)"></p><style>p{background:URL( §/a.svg )}</style>',
  '<iframe srcdoc="&lt;img src=&quot;§/a.svg&quot;>"></iframe>',
  '<a href="/docs/a.svg"></a><a href="/docs#top"></a><a href="//example.com/a.jot"></a>',
  '<input value="/a.svg" title="/a.svg" data-src="/a.svg"><x-chart data="/a.svg" cite="/a.svg"></x-chart>',
  '<meta name="description" content="/a.svg"><svg><set attributeName="class" to="/a.svg"/></svg>',
  '<!-- <img src="/a.svg"> --><textarea><img src="/a.svg"></textarea><p>url(/a.svg) src="/a.svg"</p>',
]

const CSS = [
  '@import "§/b.css";',
  `a { background: image-set("§/a.svg" 1x type("/text"), url('§/a.svg') 2x) }`,
  'b { background: url(§/a\\ b.svg) }',
  'i::after { content: "url(/a.svg)" "/a.svg" }',
  '/* url(/a.svg) */',
].join('\n')

const ASSETS = { 'a.svg': SVG, 'b.svg': SVG, 'a b.svg': SVG, 'b.css': '' }

describe('in the build', () => {
  let site
  beforeAll(async () => {
    const index = `>> import [from="./_imported.css"]
      >> script: { const html = ${JSON.stringify(written(HTML.join('\n')))} }
      >> meta [og_image="/a.svg" twitter_image="/a.svg" og_url="/" icon="/a.svg" canonical="/" title="/a.svg"]
      >> document: > div [innerHTML=&html] < <<`
    const sources = {
      'index.jot': index,
      'styled.jot': `>> style [global]: {\n${written(CSS)}\n}\n>> document: > text: A < <<`,
      '_imported.css': 'u { background: url(/b.svg) }',
      'copied.css': written(CSS),
    }
    site = await buildSite({ ...ASSETS, ...sources }, '--base', '/docs/')
  })

  const generatedCss = () => site.files.filter((name) => name.startsWith('assets/style')).map(site.read)

  test('every address leads to a file', () => expect(site).toMatchObject({ status: 0, stderr: '' }))

  test.each(HTML)('%s', (sample) => expect(site.read('index.html')).toContain(served(sample)))

  test('the head', () => {
    const head = site.read('index.html').match(/<title>.*|<meta (property|name="tw).*|<link rel="(icon|canon).*/g)
    expect(head).toEqual([
      '<meta property="og:image" content="/docs/a.svg">',
      '<meta name="twitter:image" content="/docs/a.svg">',
      '<meta property="og:url" content="/docs/">',
      '<link rel="icon" href="/docs/a.svg">',
      '<link rel="canonical" href="/docs/">',
      '<title>/a.svg</title>',
    ])
  })

  test("a page's, an imported and a copied stylesheet", () => {
    expect(generatedCss().join()).toContain(served(CSS))
    expect(generatedCss().join()).toContain('url(/docs/b.svg)')
    expect(site.read('copied.css')).toBe(served(CSS))
  })
})

describe('in the browser', () => {
  const requests = []
  let tab
  let see
  beforeAll(async () => {
    const index = `>> script: {
        let name = signal('a')
        const html = ${JSON.stringify(written(HTML.filter((sample) => !/srcdoc|Refresh/.test(sample)).join('\n')))}
        const css = ${JSON.stringify(written(CSS))}
        let sheet
        next () { name = 'b'; sheet.append(Object.assign(document.createElement('style'), { textContent: css })) }
      }
      >> meta [og_image=\`/\${&name}.svg\` icon=\`/\${&name}.svg\` description=\`/\${&name}.svg\`]
      >> document:
        !> image [id=changed alt="" src=\`/\${&name}.svg?changed\`]
        > svg: !> use [id=use xlink:href=\`/\${&name}.svg#leaf\`] <
        > text [id=styled title=\`/\${&name}.svg\` style={{ 'background-image': \`url(/\${&name}.svg?style)\` }}]: A <
        > div [id=sheet ref={(element) => (sheet = element)}] <
        > button [id=next on_press=@next]: Next <
        ~ if (&name === 'b')
          !> image [id=fixed alt="" src="/b.svg?fixed"]
          > div: !> image [id=computed alt="" src=\`/\${&name}.svg?computed\`] <
          > link [id=page url="/About.JOT#top"]: About <
          > div [id=raw innerHTML={&name && &html}] <
        ~<
      << document`
    // Each click changes one thing, since an earlier change would wake the observer in time for the later ones.
    const late = `>> script: { let step = signal(0) }
      >> document:
        > button [on_press={() => step++}]: Next <
        ~ if (&step > 0)
          !> image [alt="" src="/b.svg?late-fixed"]
        ~<
        ~ if (&step > 1)
          !> image [alt="" src={&step > 3 ? '/b.svg?late-changed' : '/b.svg?late-computed'}]
        ~<
        ~ if (&step > 2)
          !> image [alt="" loading=lazy src="/b.svg?late-lazy"]
        ~<
      << document`
    const pages = { 'index.jot': index, 'late.jot': late, 'About.JOT': '> text: A <' }
    const site = await buildSite({ ...ASSETS, ...pages }, '--base', '/docs/')
    expect(site).toMatchObject({ status: 0, stderr: '' })
    const origin = await listen(({ url }, response) => {
      requests.push(url)
      const name = url.replace(/^\/docs\/|\?.*/g, '')
      if (!site.files.includes(name)) return response.writeHead(404).end()
      const type = { js: 'text/javascript', css: 'text/css', svg: 'image/svg+xml' }[name.split('.').pop()]
      response.writeHead(200, { 'content-type': type ?? 'text/html' }).end(site.read(name))
    })
    tab = await openPage(`${origin}/docs/index.html`)
    see = checksOn(tab)
    await tab.click('#next')
  })

  test('attributes, inline styles and meta that change', async () => {
    await see.attribute('#changed', 'src', '/docs/b.svg?changed')
    await see.attribute('#use', 'xlink:href', '/docs/b.svg#leaf')
    await see.attribute('#styled', 'style', 'background-image: url("/docs/b.svg?style");')
    await see.attribute('#styled', 'title', '/b.svg')
    await see.attribute('[property="og:image"]', 'content', '/docs/b.svg')
    await see.attribute('[rel=icon]', 'href', '/docs/b.svg')
    await see.attribute('head [name=description]', 'content', '/b.svg')
    await see.attribute('#page', 'href', '/docs/About.html#top')
    expect(tab.errors).toEqual([])
  })

  test('new markup and CSS get the addresses that the build would give them', async () => {
    const expected = served(HTML.filter((sample) => !/srcdoc|Refresh/.test(sample)).join('\n'))
    const [found, wanted] = await tab.evaluate((html) => {
      const parsed = new DOMParser().parseFromString(`<body>${html}`, 'text/html').body
      for (const element of parsed.querySelectorAll('[style]')) element.style.cssText += ''
      return [document.getElementById('raw').innerHTML, parsed.innerHTML]
    }, expected)
    expect(found).toBe(wanted)
    expect(await tab.textContent('#sheet style')).toBe(served(CSS))
  })

  test('no image is first requested from the wrong address', async () => {
    const late = await openPage(new URL('late.html', tab.url()).href)
    for (const id of ['fixed', 'computed', 'lazy', 'changed']) {
      await late.click('button')
      await late.waitForFunction((selector) => document.querySelector(selector)?.naturalWidth, `[src$=${id}]`)
    }
    expect(requests.filter((url) => url.includes('?late-'))).toEqual(
      ['fixed', 'computed', 'lazy', 'changed'].map((id) => `/docs/b.svg?late-${id}`),
    )
  })
})

test('`serve` gives a copied stylesheet as the build does', async () => {
  const cwd = tempFolder({ 'src/index.jot': '> text: A <', 'src/copied.css': written(CSS) })
  const jotl = startJotl(['serve', '--base', '/docs/', '--port', '0'], { cwd })
  const [origin] = await jotl.waitFor(/http:\/\/127\.0\.0\.1:\d+(?=\/)/)
  expect(await (await fetch(`${origin}/docs/copied.css`)).text()).toBe(served(CSS))
})

test("without a base, a counter's script stays under 4.7 kB gzipped", async () => {
  const site = await buildSite({ 'index.jot': COUNTER })
  const scripts = site.files.filter((name) => name.endsWith('.js')).map(site.read)
  expect(scripts).not.toEqual([])
  expect(scripts.reduce((sum, code) => sum + gzipSync(code).length, 0)).toBeLessThan(4700)
})
