// A small project, and seeded sequences of edits to it. Every edit leaves a project that builds.
const fs = require('node:fs')
const path = require('node:path')
const { writeFiles } = require('../../../test/support/folders')
const { BUTTON, COUNT, layout, page, text } = require('./sources')

const exporting = (word) => `export default '${word}'`
const showing = (from) => page({ imports: { word: from } }, text('&word'))
const reading = (expression) =>
  page(
    { script: `import fs from 'node:fs'\nconst here = import.meta.dirname\nconst shown = ${expression}` },
    text('&shown'),
  )
const inLayout = (word) => page({ imports: { Layout: './_layout.jot' } }, `> Layout: ${word} <`)
const liveLayout = (word) => layout(`\n${text(word)}${BUTTON}\n`, `>> script: {\n${COUNT}\n}`)
const aliasTo = (folder) => JSON.stringify({ compilerOptions: { paths: { '@/*': [`./first/*`, `./${folder}/*`] } } })
const importsTo = (folder) => JSON.stringify({ imports: { '#word': `./${folder}/word.js` } })

const PROJECT = {
  'package.json': importsTo('one'),
  'tsconfig.json': '// With a comment.\n{ "extends": "./base" }',
  'base.json': aliasTo('one'),
  'one/word.js': exporting('one'),
  'two/word.js': exporting('two'),
  'first/other.js': exporting('other'),
  'node_modules/words/index.js': exporting('installed'),
  'shared/name/index.js': exporting('outside'),
  'shared/note.txt': 'note',
  'shared/notes/first.txt': '',
  'shared/Card.jot': text('Card'),
  'src/_lib/part/index.js': exporting('inside'),
  'src/_list.json': '["a", "b"]',
  'src/_once.ts': `import fs from 'node:fs'\nexport default fs.readFileSync(import.meta.dirname + '/../shared/note.txt', 'utf8')`,
  'src/_layout.jot': layout('Footer'),
  'src/_look.css': '@import "../shared/base.css";',
  'shared/base.css': 'p { color: red }',
  'src/posts/first.jot': text('First'),
  'src/logo.txt': 'logo',
  'src/a.jot': inLayout('A'),
  'src/b.jot': inLayout('B'),
  'src/card.jot': page({ imports: { Card: '../shared/Card.jot' } }, '> Card <'),
  'src/styled.jot': page({ script: `import './_look.css'` }, text('Styled')),
  'src/inside.jot': page(
    { imports: { word: './_lib/part' }, script: `${COUNT}\nsay () { alert(word) }` },
    `${BUTTON}\n> button [on_press=@say]: &word <`,
  ),
  'src/outside.jot': showing('../shared/name'),
  'src/alias.jot': showing('@/word'),
  'src/subpath.jot': showing('#word'),
  'src/package.jot': showing('words'),
  'src/once.jot': showing('./_once'),
  'src/twice.jot': showing('./_once'),
  'src/reversed.jot': page({ imports: { list: './_list.json' } }, text('{list.reverse().join()}')),
  'src/[item].jot': page(
    {
      imports: { list: './_list.json' },
      script: 'export const pages = list.map((item) => ({ params: { item: `item-${item}` } }))',
    },
    text('{list.push(0)}'),
  ),
  'src/index.jot': reading(`fs.readdirSync(here + '/posts').join()`),
  'src/sizes.jot': reading(
    `fs.readdirSync(here + '/posts').map((name) => fs.statSync(here + '/posts/' + name).size).join()`,
  ),
  'src/notes.jot': reading(`fs.readdirSync(here + '/../shared/notes', { recursive: true }).sort().join()`),
  'src/flag.jot': reading(`String(fs.existsSync(here + '/../flags/.on'))`),
}

/** The kinds of edit. `word` is new each time, and `pick` chooses one of its arguments. */
function editsIn(root, pick) {
  const at = (name) => path.join(root, name)
  const save = (name, content) => writeFiles(root, { [name]: content })
  const toggle = (name, content) => (fs.existsSync(at(name)) ? fs.rmSync(at(name)) : save(name, content))
  const swap = (name, one, other) => save(name, fs.readFileSync(at(name), 'utf8') === one ? other : one)
  return {
    'edit a page': (word) => save(pick('src/a.jot', 'src/b.jot'), inLayout(word)),
    'make the layout static': (word) => save('src/_layout.jot', layout(word)),
    'make the layout live': (word) => save('src/_layout.jot', liveLayout(word)),
    'edit a component outside': (word) => save('shared/Card.jot', pick(text(word), page({ script: COUNT }, BUTTON))),
    'edit a stylesheet outside': (word) => save('shared/base.css', `.${word} { color: blue }`),
    'edit data': (word) => save('src/_list.json', JSON.stringify(['a', word])),
    'edit an asset': (word) => save('src/logo.txt', word),
    'edit a package': (word) => save('node_modules/words/index.js', exporting(word)),
    'edit a file that a module read': (word) => save('shared/note.txt', word),
    'edit a listed page': (word) => save('src/posts/first.jot', text(word.repeat(word.length))),
    'add or delete a listed page': (word) => toggle(`src/posts/${pick('x', 'y')}.jot`, text(word)),
    'add or delete a page with a script': (word) =>
      toggle(
        'src/store.jot',
        page({ script: `const s = store({ ${word}: 0 })` }, `> button [on_press={() => s.${word}++}]: {s.${word}} <`),
      ),
    'add or delete a listed file outside': () => toggle(`shared/notes/${pick('n', 'deep/n', 'deep/er/n')}.txt`, ''),
    'add or delete a file that is looked for': () => toggle('flags/.on', ''),
    'shadow an import': (word) => toggle(`src/_lib/part${pick('.ts', '.js', '/index.ts')}`, exporting(word)),
    'shadow an import outside': (word) => toggle(`shared/name${pick('.ts', '.js', '/index.ts')}`, exporting(word)),
    'shadow an alias': (word) => toggle('first/word.js', exporting(word)),
    'redirect an alias': () => swap('base.json', aliasTo('one'), aliasTo('two')),
    'redirect a subpath import': () => swap('package.json', importsTo('one'), importsTo('two')),
    'move a page'() {
      const names = ['src/card.jot', 'src/moved.jot'].map(at)
      fs.renameSync(...(fs.existsSync(names[0]) ? names : names.reverse()))
    },
    'replace a folder'(word) {
      const folder = at(pick('shared', 'src/_lib'))
      fs.cpSync(folder, at('.next'), { recursive: true })
      writeFiles(at('.next'), { 'note.txt': word, 'part/index.js': exporting(word) })
      fs.renameSync(folder, at('.old'))
      fs.renameSync(at('.next'), folder)
      fs.rmSync(at('.old'), { recursive: true })
    },
    'point a link elsewhere'() {
      const link = at('src/_linked.js')
      const wasOne = fs.existsSync(link) && fs.readlinkSync(link).includes('one/word')
      fs.rmSync(link, { force: true })
      fs.symlinkSync(`../${wasOne ? 'two' : 'one'}/word.js`, link)
      if (!fs.existsSync(at('src/linked.jot'))) save('src/linked.jot', showing('./_linked.js'))
    },
    async 'break a file and mend it'() {
      const name = pick('src/_layout.jot', 'shared/Card.jot', 'src/_list.json', 'shared/base.css')
      const content = fs.readFileSync(at(name))
      fs.rmSync(at(name))
      await new Promise((resolve) => setTimeout(resolve, 150))
      save(name, content)
    },
  }
}

/** Makes `count` edits, with every kind once before any comes again, and awaits `check` after each `group` of them. */
async function editInTurn(root, { seed, count, group = 1, except = [] }, check) {
  let state = seed
  const below = (limit) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit)
  const edits = editsIn(root, (...choices) => choices[below(choices.length)])
  const done = []
  let remaining = []
  for (let step = 1; step <= count; step++) {
    if (remaining.length === 0) remaining = Object.keys(edits).filter((name) => !except.includes(name))
    const [name] = remaining.splice(below(remaining.length), 1)
    await edits[name](`word${step}`)
    done.push(name)
    if (step % group !== 0 && step < count) continue
    await check().catch((error) => {
      throw new Error(`With seed ${seed}, after: ${done.join('; ')}\n${error.message}`)
    })
  }
}

module.exports = { editInTurn, KINDS: Object.keys(editsIn('')).length, PROJECT }
