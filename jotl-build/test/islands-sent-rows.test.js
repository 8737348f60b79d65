// Rows and fields of data that pass through filters, stores, components and packages on their way to an island.
const { buildSite } = require('../../test/islands/built-site')

const POSTS = JSON.stringify([
  { slug: 'a', title: 'Apple', price: 3, date: '2020-01-02', note: 'PRIVATE-NOTE' },
  { slug: 'b', title: 'PRIVATE-DRAFT', price: 9, date: '2020-03-02', draft: true },
  { slug: 'c', title: 'Cherry', price: 5, date: '2020-02-02', note: 'PRIVATE-NOTE' },
])
const FROM_JSON = `import posts from './_posts.json'`
const READ = `JSON.parse(readFileSync('src/_posts.json', 'utf8'))`
const PUBLISHED = 'posts.filter((post) => !post.draft)'
const button = (action) => `> button [on_press={() => { ${action} }}]: Go <`

/** Builds a page, presses its button, and expects these paragraphs and nothing private. */
async function check({ script, markup, files, shows }) {
  const site = await buildSite({
    'src/_posts.json': POSTS,
    'src/index.jot': `>> script: {\n${script}\n}\n>> document:\n${markup}\n<< document`,
    ...files,
  })
  expect(site.filesWith('PRIVATE')).toEqual([])
  const { page, see } = await site.open('/')
  await page.click('button')
  await see.text('p', ...shows)
  expect(page.errors).toEqual([])
}

test('a filter that also reads state gets no rows that its first tests drop', () =>
  check({
    script: `${FROM_JSON}\nlet least = signal(0)`,
    markup: `${button('least = 4')}
      > text: {posts.filter(({ draft, price }) => !draft && price > least()).map((post) => post.title).join()} <`,
    shows: ['Cherry'],
  }))

test('a filter that also reads the clock gets no rows that its first tests drop', () =>
  check({
    script: `import { readFileSync } from 'node:fs'
      const posts = ${READ}
      const due = posts.filter((post) => !post.draft && new Date(post.date) <= new Date())
      let at = signal(0)`,
    markup: `${button('at++')}\n> text: {due[at()].title} <`,
    shows: ['Cherry'],
  }))

test('a loop in a slot that is shown later gets no rows that its condition hides', () =>
  check({
    script: `${FROM_JSON}\nimport Fold from './_fold.jot'`,
    markup: '> Fold:\n~ for (&posts as $post)\n~ if (!$post.draft)\n> text: $post.title <\n~<\n~<\n<',
    files: {
      'src/_fold.jot': `>> script: { let open = signal(false) }
        >> document:\n${button('open = true')}\n~ if (&open)\n!> slot\n~<\n<< document`,
    },
    shows: ['Apple', 'Cherry'],
  }))

test('the rows after a hidden one are hydrated', () =>
  check({
    script: `${FROM_JSON}\nlet taps = signal(0)`,
    markup: `${button('taps++')}
      ~ if (&taps < 5)\n~ for (&posts as $post)\n~ if (!$post.draft)\n> text: $post.title &taps <\n~<\n~<\n~<`,
    shows: ['Apple 1', 'Cherry 1'],
  }))

test.each([
  ['the row', 'rows[1].off = false'],
  ['what the test reads', 'options.showsAll = true'],
])('a row is sent if a handler can change %s', (_, action) =>
  check({
    script: `import rows from './_rows.json'\nconst options = { showsAll: false }\nlet count = signal(0)`,
    markup: `${button(`${action}; count = rows.filter((row) => (options.showsAll || !row.off) && row.size > count()).length`)}
      > text: &count <`,
    files: { 'src/_rows.json': '[{ "size": 1 }, { "size": 2, "off": true }]' },
    shows: ['2'],
  }),
)

test("a row in one of Solid's stores keeps its unread fields to itself", () =>
  check({
    script: `${FROM_JSON}
      import { createStore } from 'solid-js/store'
      const [cart, setCart] = createStore({ items: [] })`,
    markup: `${button(`setCart('items', (items) => [...items, posts[2]]); setCart('items', 0, 'price', (price) => price + 1)`)}
      > text: {cart.items.map((item) => item.title + item.price).join()} <`,
    shows: ['Cherry6'],
  }))

test("each way to write one of Solid's stores keeps its text live", () =>
  check({
    script: `import { createMutable, createStore, produce, reconcile } from 'solid-js/store'
      const [merged, setMerged] = createStore({ inner: {} })
      const [edited, setEdited] = createStore({ list: [] })
      const [matched, setMatched] = createStore([{ id: 1, size: 1 }])
      const [spread, setSpread] = createStore()
      const mutable = createMutable({ size: 4 })
      const forward = (...path) => setSpread(...path)`,
    markup: `${button(`setMerged('inner', { size: 1 }); setEdited(produce((state) => state.list.push(2)))
        setMatched(reconcile([{ id: 1, size: 3 }])); forward('size', 4); mutable.size++`)}
      > text: {merged.inner.size} <
      > text: {edited.list[0]} <
      > text: {matched[0].size} <
      > text: {spread.size} <
      > text: {mutable.size} <`,
    shows: ['1', '2', '3', '4', '5'],
  }))

test('a prop that `splitProps` takes out is not read by a spread of the rest', () =>
  check({
    script: `${FROM_JSON}\nimport Pager from './_pager.tsx'\nlet at = signal(0)`,
    markup: `!> Pager [items={${PUBLISHED}} at=&at onClick={() => at++}]`,
    files: {
      'src/_pager.tsx': `import { splitProps } from 'solid-js'
        export default function Pager(props) {
          const [own, rest] = splitProps(props, ['items', 'at'])
          return <div><button {...rest}>Next</button><p>{own.items[own.at].title}</p></div>
        }`,
    },
    shows: ['Cherry'],
  }))

test('a lazy component gets the fields that it reads', () =>
  check({
    script: `${FROM_JSON}
      import { lazy } from 'solid-js'
      const Card = lazy(() => import('./_card.jot'))
      let open = signal(false)`,
    markup: `${button('open = true')}\n~ if (&open)\n> Suspense: !> Card [post={posts[2]}] <\n~<`,
    files: { 'src/_card.jot': '>> document: > text: &props.post.title < <<' },
    shows: ['Cherry'],
  }))

test('a prop may call a function that reads files through a cache', () =>
  check({
    script: `import { published } from './_load.ts'\nimport Pager from './_pager.jot'`,
    markup: '!> Pager [items={published()}]',
    files: {
      'src/_load.ts': `import { readFileSync } from 'node:fs'
        const cache = new Map()
        export function published() {
          if (!cache.has('posts')) cache.set('posts', ${READ}.filter((post) => !post.draft))
          return cache.get('posts')
        }`,
      'src/_pager.jot': `>> script: { let at = signal(0) }
        >> document:\n${button('at++')}\n> text: {props.items[at()].title} <\n<< document`,
    },
    shows: ['Cherry'],
  }))

test('a package that makes dates without reading the clock runs only in the build', () =>
  check({
    script: `${FROM_JSON}
      import { yearOf } from 'years'
      const shown = posts.map((post) => ({ ...post, year: yearOf(post.date) })).filter((post) => !post.draft)
      let at = signal(0)`,
    markup: `${button('at++')}\n> text: {shown[at()].title} {shown[at()].year} <`,
    files: {
      'node_modules/years/package.json': '{ "name": "years", "type": "module", "main": "index.js" }',
      'node_modules/years/index.js': 'export const yearOf = (date) => new Date(date).getUTCFullYear()',
    },
    shows: ['Cherry 2020'],
  }))
