// The ways in which a page uses its data. Each gives markup, and may add to the page's script and components.
// The page has the signal `picked`, which it shows.
const { block, optional } = require('../harness/source-tree')

const pickButton = (value) => `> button [on_press={() => (picked = ${value})}]: Pick <`
const loopOver = (list, row) => block(`~ for (${list} as $post)`, row, '~<')

/** Adds a component with a `picked` of its own, in its own file. Gives its name. */
function component(site, page, script, content) {
  const name = site.name('Part')
  const body = [
    block('>> script: {', ["let picked = signal('')", script], '}'),
    block('>> document:', block('> div:', [content, '> text: &picked <'], '<'), '<< document'),
  ]
  site.tree[`_${name}.jot`] = { body: block(`>> component ${name}:`, body, '<< component') }
  page.imports.push({ from: `./_${name}.jot`, name, isDefault: true })
  return name
}

function declare(site, page, stem, code, keyword = 'const') {
  const name = site.name(stem)
  page.script.push(optional(`${keyword} ${name} = ${code}`))
  return name
}

/** Uses of one object, by paths. Islands read only `fields.open`, and static markup also reads `fields.shown`. */
function useObject(site, page, object, fields) {
  const { random } = site
  const path = random.pick(fields.open)
  return random.oneOf(
    () => `> text: {${object}.${fields.shown}} <`,
    () => pickButton(`${object}.${path}`),
    () => `> text: {picked() ? ${object}.${path} : 'Nothing yet'} <`,
    () => pickButton(declare(site, page, 'derived', `String(${object}.${path}).toUpperCase()`)),
    () => pickButton(`${declare(site, page, 'alias', object)}.${path}`),
    () => {
      const [key, ...rest] = path.split('.')
      const name = site.name('part')
      page.script.push(optional(`const { ${key}: ${name} } = ${object}`))
      return pickButton([name, ...rest].join('.'))
    },
    () => `!> ${objectComponent(site, page, fields)} [entry={${object}}]`,
  )
}

function objectComponent(site, page, fields) {
  const isDestructured = site.random.chance(0.4)
  const entry = isDestructured ? 'entry' : 'props.entry'
  const content = [
    optional(`> text: {${entry}.${fields.shown}} <`),
    pickButton(`${entry}.${site.random.pick(fields.open)}`),
  ]
  return component(site, page, isDestructured && 'const { entry } = props', content)
}

const POST_FIELDS = { open: ['id', 'title', 'author.name'], shown: 'summary' }
const SETTINGS_FIELDS = { open: ['name', 'shop.size'], shown: 'motto' }

/** Uses of a list in which no island reads a whole row. */
function useRows(site, page, list) {
  const { random } = site
  const row = (content) => block('> article:', [optional('> text: $post.summary <'), content], '<')
  return random.oneOf(
    () => loopOver(`&${list}`, row('> text: $post.title by $post.author.name <')),
    () => loopOver(`&${list}`, row(pickButton(`$post.${random.pick(POST_FIELDS.open)}`))),
    () => loopOver(`&${list}`, row(block('~ if ($post.id % 2 === 1)', pickButton('$post.title'), '~<'))),
    () => loopOver(`&${list}`, row('> text [class:on={picked() === $post.id}]: $post.title <')),
    () => loopOver(`&${list}`, `!> ${objectComponent(site, page, POST_FIELDS)} [entry=$post]`),
    () => block(`~ for (&${list} as { $id, $summary })`, ['> text: $summary <', pickButton('$id')], '~<'),
    () => pickButton(`${list}.length`),
    () => useObject(site, page, declare(site, page, 'first', `${list}[0]`), POST_FIELDS),
  )
}

/** Uses in which an island has the whole list, so every field that is left in it may be sent. */
function useWholeList(site, page, list) {
  const titles = (code) => loopOver(code, '> text: $post.title <')
  const search = (source) => [
    '!> input [bind=&picked]',
    titles(`${source}.filter((post) => post.title.length > String(picked()).length)`),
  ]
  return site.random.oneOf(
    () => search(list),
    () => pickButton(`${list}.find((post) => post.title !== picked())?.title`),
    () => `!> ${component(site, page, undefined, search('props.posts'))} [posts=&${list}]`,
    () => titles(`&${declare(site, page, 'found', `memo(() => ${list}.slice(picked() ? 1 : 0))`, 'let')}`),
    () => {
      const state = declare(site, page, 'state', site.random.pick([`signal(${list})`, `[...${list}]`]), 'let')
      return [titles(`&${state}`), `> button [on_press={() => (${state} = ${state}.slice(1))}]: Drop <`]
    },
    () => {
      const state = declare(site, page, 'state', `store({ posts: [...${list}] })`, 'let')
      return [titles(`&${state}.posts`), `> button [on_press={() => ${state}.posts.pop()}]: Drop <`]
    },
  )
}

module.exports = { POST_FIELDS, SETTINGS_FIELDS, declare, useObject, useRows, useWholeList }
