// A site of articles in one layout, as JOTL, Eleventy, Astro and Hugo each spell it.
//
// The static layout has no code. The live layout has a menu from a data file, and a button that counts its presses.
import { jotMarkup } from './jot.mjs'
import { makePage } from './page.mjs'
import { markdown } from './static-peers.mjs'

/** @typedef {Record<string, string>} Files Text by path. */
/** @typedef {'static' | 'live'} LayoutKind */
/** @typedef {{ pages: number, pageSize: number }} SiteSize `pageSize` is the number of elements in a page. */

/** The menu leads to the first three pages, which even the smallest site has. */
const MENU = JSON.stringify(['Home', 'Guide', 'About'].map((label, index) => ({ label, url: `/page-${index}.html` })))

/** The peers get the button's code by hand, which costs their builds less than a framework would. */
const BUTTON = `<button>Pressed 0</button>`
const BUTTON_SCRIPT = `let presses = 0
const button = document.querySelector('button')
button.addEventListener('click', () => (button.textContent = 'Pressed ' + ++presses))`

const STATIC_LAYOUT = `>> component Layout:
  >> props: { title: string }
  >> meta [lang=en title=&props.title]
  >> document:
    > nav: #'Home'[url="/page-0.html"] <
    > main:
      > heading: &props.title <
      !> slot
    <
    > footer: The end <
  << document
<< component`

/** @param {number} [presses] The count that the button starts at. */
export const liveLayout = (presses = 0) => `>> import [from="./_menu.json"]: menu
>> component Layout:
  >> props: { title: string }
  >> script: { let presses = signal(${presses}) }
  >> meta [lang=en title=&props.title]
  >> document:
    > nav:
      > list:
        ~ for (&menu as $entry)
          - /> a [href=$entry.url]: $entry.label </
        ~<
      <
    <
    > main:
      > heading: &props.title <
      !> slot
    <
    > footer: > button [on_press={() => presses++}]: Pressed &presses < <
  << document
<< component`

/**
 * @param {{ body: object[] }} page
 * @param {string} title
 */
export const jotArticle = (page, title) => `>> import [from="./_layout.jot"]: Layout
>> document:
> Layout [title="${title}"]:
${jotMarkup(page.body)}
<
<< document
`

/**
 * @param {SiteSize} size
 * @param {(page: { body: object[] }, name: string, title: string) => [path: string, text: string]} spell
 * @returns {Files}
 */
function articles({ pages, pageSize }, spell) {
  const article = (_, index) => spell(makePage('static', pageSize, index), `page-${index}`, `Page ${index}`)
  return Object.fromEntries(Array.from({ length: pages }, article))
}

/**
 * @param {SiteSize} size
 * @param {string} folder
 * @param {string} [frontMatter] Further lines of it.
 */
function markdownArticles(size, folder, frontMatter = '') {
  return articles(size, (page, name, title) => {
    return [`${folder}/${name}.md`, `---\ntitle: ${title}\n${frontMatter}---\n${markdown(page)}`]
  })
}

/** @param {Record<'title' | 'nav' | 'content' | 'footer', string> & { script?: string }} parts In a peer's syntax. */
function htmlLayout({ title, nav, content, footer, script = '' }) {
  const head = `<head><meta charset="utf-8"><title>${title}</title></head>`
  const main = `<main><h1>${title}</h1>${content}</main>`
  return `<!doctype html><html lang="en">${head}<body><nav>${nav}</nav>${main}<footer>${footer}</footer>${script}</body></html>`
}

const LINKED_BUTTON = { footer: BUTTON, script: '<script type="module" src="/button.js"></script>' }

/** @type {(size: SiteSize, kind: LayoutKind) => Files} */
export function jotSite(size, kind) {
  const layout =
    kind === 'live' ? { 'jot/_layout.jot': liveLayout(), 'jot/_menu.json': MENU } : { 'jot/_layout.jot': STATIC_LAYOUT }
  return { ...layout, ...articles(size, (page, name, title) => [`jot/${name}.jot`, jotArticle(page, title)]) }
}

/** @type {(size: SiteSize, kind: LayoutKind) => Files} */
export function eleventySite(size, kind) {
  const menu = '<ul>{% for entry in menu %}<li><a href="{{ entry.url }}">{{ entry.label }}</a></li>{% endfor %}</ul>'
  const parts =
    kind === 'live' ? { nav: menu, ...LINKED_BUTTON } : { nav: '<a href="/page-0.html">Home</a>', footer: 'The end' }
  return {
    // Eleventy at its quickest: Markdown is not run through Liquid first.
    'eleventy.config.mjs': `export const config = { markdownTemplateEngine: false, dir: { input: 'md', output: 'out' } }
      export default (eleventy) => { eleventy.addPassthroughCopy('md/button.js') }`,
    'md/_includes/layout.njk': htmlLayout({ title: '{{ title }}', content: '{{ content | safe }}', ...parts }),
    ...(kind === 'live' && { 'md/_data/menu.json': MENU, 'md/button.js': BUTTON_SCRIPT }),
    ...markdownArticles(size, 'md', 'layout: layout.njk\n'),
  }
}

/**
 * With the live layout. Highlighting and smart punctuation are off, as the others do neither.
 * @type {(size: SiteSize) => Files}
 */
export function astroSite(size) {
  const layout = htmlLayout({
    title: '{title}',
    nav: '<ul>{menu.map((entry) => <li><a href={entry.url}>{entry.label}</a></li>)}</ul>',
    content: '<slot />',
    footer: BUTTON,
    script: `<script>${BUTTON_SCRIPT}</script>`,
  })
  return {
    'package.json': '{ "type": "module" }',
    'astro.config.mjs': `import { satteri } from '@astrojs/markdown-satteri'
      export default {
        outDir: 'out',
        cacheDir: '.astro/cache',
        vite: { cacheDir: '.astro/vite' },
        markdown: { syntaxHighlight: false, processor: satteri({ features: { smartPunctuation: false } }) },
      }`,
    'src/menu.json': MENU,
    'src/Layout.astro': `---\nimport menu from './menu.json'\nconst { title } = Astro.props.frontmatter\n---\n${layout}`,
    ...markdownArticles(size, 'src/pages', 'layout: ../Layout.astro\n'),
  }
}

/**
 * With the live layout. Hugo makes no list, feed or sitemap, as the others make none.
 * @type {(size: SiteSize) => Files}
 */
export function hugoSite(size) {
  const settings = {
    publishDir: 'out',
    disableKinds: ['home', 'section', 'taxonomy', 'term', 'rss', 'sitemap', '404'],
    markup: {
      highlight: { codeFences: false },
      goldmark: {
        renderer: { unsafe: true },
        parser: { autoHeadingID: false },
        extensions: { typographer: { disable: true } },
      },
    },
  }
  const nav = '<ul>{{ range hugo.Data.menu }}<li><a href="{{ .url }}">{{ .label }}</a></li>{{ end }}</ul>'
  return {
    'hugo.json': JSON.stringify(settings),
    'data/menu.json': MENU,
    'static/button.js': BUTTON_SCRIPT,
    'layouts/page.html': htmlLayout({ title: '{{ .Title }}', nav, content: '{{ .Content }}', ...LINKED_BUTTON }),
    ...markdownArticles(size, 'content'),
  }
}
