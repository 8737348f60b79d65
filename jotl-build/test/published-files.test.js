// What a page refers to is published, and the build's code and data are not.
const { buildSite } = require('./support/built-site')

const empty = (names) => Object.fromEntries(names.map((name) => [name, '']))

test('any address in the HTML or the CSS brings a file from a `_` folder', async () => {
  const used = ['cover.png', 'font.woff2', 'icons.svg', 'inline.png', 'look.css', 'more.css', 'paper.pdf', 'set.png']
  const site = await buildSite({
    ...empty([...used, 'prose.png', 'unused.png'].map((name) => `_a/${name}`)),
    '_a/look.css': '@import "more.css"; a::after { content: "url(unused.png)" }',
    '_a/more.css': '@font-face { src: url(font.woff2) }',
    'index.jot': `>> meta [og_image="/_a/cover.png"]
      >> style [ref="/_a/look.css"]
      >> style: { p { background: image-set("/_a/set.png" 1x) } }
      >> document:
        > svg: !> use [xlink:href="_a/icons.svg#leaf"] <
        > object [data="/_a/paper.pdf"] <
        > text [style="background: url('/_a/inline.png')" title="/_a/prose.png"]: \`/_a/prose.png\` <
      << document`,
  })
  expect(site).toMatchObject({ status: 0, stderr: '', copies: used.map((name) => `_a/${name}`) })
})

test.each([[[]], [['--base', '/docs/']]])(
  'a script and its state bring media, and no code or data %j',
  async (flags) => {
    const used = ['css.png', 'hidden.png', 'literal.png', 'night.jpg', 'night.svg', 'prop.png', 'table.csv', 'wide.png']
    const kept = ['draft.svg', 'keys.json', 'notes.md', 'prose.png', 'server.js', 'users.csv']
    const site = await buildSite(
      {
        ...empty([...used, ...kept].map((name) => `_a/${name}`)),
        'posts/[slug].jot': `>> script: {
          export const pages = [{ params: { slug: 'a' }, props: { photo: '../_a/prop.png', from: '/_a/notes.md' } }]
        }
        >> script: {
          let open = signal(false)
          let theme = signal('')
          let folder = signal('/_a')
          show () {
            open = true
            theme = 'night'
            console.log('/_a/keys.json', '/_a/users.csv', '<script src="/_a/server.js">', '/_a/prose.png is missing')
          }
        }
        >> document:
          > button [on_press=@show]: Show <
          ~ if (&open)
            !> image [alt="" src="/_a/hidden.png"]
            !> image [alt="" src={&theme ? '/_a/literal.png' : ''} srcset={&theme && '/_a/wide.png 2x'}]
            !> image [alt=&props.from src=&props.photo]
            !> image [alt="" src=\`/_a/\${&theme}.svg\`]
            !> image [alt="" src=\`\${&folder}/\${&theme}.jpg\`]
            > link [url="/_a/table.csv" style={{ background: &theme && 'url(/_a/css.png)' }}]: Table <
          ~<
        << document`,
      },
      ...flags,
    )
    expect(site).toMatchObject({ status: 0, stderr: '', copies: used.map((name) => `_a/${name}`) })
  },
)

test('no spelling of a link publishes the source of a page', async () => {
  const site = await buildSite({
    'index.jot': `#'A'[url="About.JOT?a#b"] #'B'[url="About%2EJOT"] #'C'[url="_part%2Ejot"]`,
    'About.JOT': '> text: About <',
    '_part.jot': '> text: Part <',
  })
  expect(site.read('index.html')).toContain('href="About.html?a#b"')
  expect([site.status, site.copies]).toEqual([0, []])
  expect(site.stderr.match(/broken-link/g)).toHaveLength(2)
})

test('routes that differ only in case or in Unicode normalisation are reported', async () => {
  const slugs = JSON.stringify(['Rust', 'rust', 'caf\u00e9', 'cafe\u0301', 'cafe', 'LOGO'])
  const site = await buildSite({
    '[slug].jot': `>> script: { export const pages = ${slugs}.map((slug) => ({\nparams: { slug } })) }\n>> document: > text: A < <<`,
    'logo.html': '',
  })
  expect(site.stderr.match(/^src.*? differ only in [^,]*/gm)).toEqual([
    'src/[slug].jot:2:1 warning similar-routes: rust.html and Rust.html differ only in case',
    'src/[slug].jot:2:1 warning similar-routes: cafe\u0301.html and caf\u00e9.html differ only in Unicode normalisation',
    'src/[slug].jot:2:1 warning similar-routes: LOGO.html and logo.html differ only in case',
  ])
  expect(site.status).toBe(0)
})
