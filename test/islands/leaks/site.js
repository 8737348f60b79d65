// A random site whose data is marked: a mark says where its value may appear. See `marks.js`.
const { Random } = require('../harness/random')
const { block, optional } = require('../harness/source-tree')
const { load, publishedPosts, settings } = require('./data')
const { secretMark, staticMark } = require('./marks')
const { POST_FIELDS, SETTINGS_FIELDS, declare, useObject, useRows, useWholeList } = require('./uses')

const LAYOUT = `>> component Layout:
  >> script: { let open = signal(false) }
  >> document:
    > button [on_press={() => (open = !open())} aria-expanded=&open]: Menu <
    > main: !> slot <
  << document
<< component`

class Site {
  tree = {}
  env = {}
  names = 0

  constructor(seed) {
    this.seed = seed
    this.random = new Random(seed)
    this.usesNode = this.random.chance(0.5)
  }

  name(stem) {
    return `${stem}${++this.names}`
  }

  secret(what) {
    return secretMark(this.seed, this.name(what))
  }

  staticOnly(what) {
    return staticMark(this.seed, this.name(what))
  }

  newFile() {
    return { imports: [{ from: 'node:fs', name: 'readFileSync' }], script: [] }
  }
}

const some = (site, use) => site.random.times(1, 2, () => optional(use()))

function listByRows(site, page) {
  const list = publishedPosts(site, page, { hasPrivateFields: true })
  const rows = some(site, () => useRows(site, page, list))
  if (site.random.chance(0.6)) return rows
  const titles = declare(site, page, 'titles', `${list}.map(({ id, title }) => ({ id, title }))`)
  return [rows, some(site, () => useWholeList(site, page, titles))]
}

function wholeList(site, page) {
  const list = publishedPosts(site, page, { hasPrivateFields: false })
  return some(site, () => useWholeList(site, page, list))
}

function settingsObject(site, page) {
  const object = load(site, page, settings(site))
  return some(site, () => useObject(site, page, object, SETTINGS_FIELDS))
}

function environmentFlag(site, page) {
  if (!site.usesNode) return undefined
  const variable = `SITE_${site.seed}_${site.name('TOKEN')}`
  site.env[variable] = site.secret('environment')
  const flag = declare(site, page, 'shop', `process.env.${variable} ? 'Open' : 'Closed'`)
  return site.random.pick([`> text: &${flag} <`, `> button [on_press={() => (picked = ${flag})}]: Ask <`])
}

/** Makes the page one for each published post. The first is `entry0`. */
function pagesFromData(site, page) {
  const list = publishedPosts(site, page, { hasPrivateFields: true, isForExport: true })
  const entries = `${list}.map((post, index) => ({ params: { slug: \`entry\${index}\` }, props: { post, note: '${site.secret('prop')}' } }))`
  page.script.push(`export const pages = ${site.random.pick(['', '() => ', 'async () => '])}${entries}`)
  return some(site, () => useObject(site, page, 'props.post', POST_FIELDS))
}

/** `{ tree, env }`: the sources of the site that `seed` names, and the environment of its build. */
function generateSite(seed) {
  const site = new Site(seed)
  const { random } = site
  const page = site.newFile()
  page.script.push("let picked = signal('')")
  const isFromData = random.chance(0.25)
  const sections = [listByRows, listByRows, wholeList, settingsObject, environmentFlag]
  let content = [
    isFromData && pagesFromData(site, page),
    random.times(isFromData ? 0 : 1, 2, () =>
      optional(random.oneOf(...sections.map((section) => () => section(site, page)))),
    ),
    optional(`> text: ${site.staticOnly('prose')} <`),
    "> button [on_press={() => (picked = 'none')}]: Picked &picked <",
  ]
  if (random.chance(0.5)) {
    site.tree['_layout.jot'] = { body: LAYOUT }
    page.imports.push({ from: './_layout.jot', name: 'Layout', isDefault: true })
    content = optional(block('> Layout:', content, '<'), content)
  }
  const body = [block('>> script: {', page.script, '}'), block('>> document:', content, '<< document')]
  site.tree[isFromData ? '[slug].jot' : 'page.jot'] = { imports: page.imports, body }
  return { tree: site.tree, env: site.env }
}

module.exports = { generateSite }
