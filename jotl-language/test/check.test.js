const { tempFolder } = require('../../test/support/folders')
const { fromRoot } = require('../../test/support/paths')
const { runJotl, runNode } = require('../../test/support/processes')
const { LIBRARY, page } = require('./support/project')

/** Correct under `strict`. */
const CORRECT = {
  'signals are read, called, assigned and passed on': page(
    `let n = signal(0), m = signal(1), open = signal(false), items = signal<string[]>([])
    const pass = (read: () => number) => read()
    async step (by: number) {
      n = n + by; n++; n ??= 2; [n, m] = [m, n]; ({ n } = { n: 3 }); for (n of [1]) pass(n)
      if (open) items = [...items, \`\${n()}\`]
      return items.length
    }`,
    '> button [on_press=@step(1)]: &n &n() {&n * m()} {{ &n }.n.toFixed()} <',
  ),
  'an annotation is the type of the value': page(
    'let user: User | null = signal(null)\nlogIn () { user = users[0] }',
    '~ if (&user)\n&user.name\n~<',
  ),
  'a let is not narrowed to its first value': page(
    `let mode: 'a' | 'b' = 'a'\nlet user: User | null = null\nlet text: string`,
    `{&mode === 'b'} &user?.name\n!> field [bind=&text label=Text]`,
  ),
  'conditions narrow, also in handlers and for imported accessors': page(
    'let user = signal<User>()\nconst found = users.find(Boolean)\nshow (id: number) { return id }',
    `~ if (!&user)
    ~ elif (&user.address)
      > button [on_press=@show(&user.id) on_blur={() => show(&user.id)} on_focus={() => { show(&user.id) }}]: &user.address.city <
    ~<
    ~ if (&current?.address && &found)
      &current.address.city &found.name
      > Repeat [times=2] as $i: {$i + &found.id} <
    ~<
    > Show [when=&user]: &user.name <`,
  ),
  'resources, memos, stores and watchers': page(
    `let id = 1
    let user = resource(id, load)
    let all = resource(async () => users, { initialValue: [] })
    let size = memo(() => all.length)
    let board = store({ rows: users })
    const isChosen = selector(id), slow = deferred(size)
    const watcher = effect([id, size], ([a, b]) => a.toFixed(b), { debounce: 1 })
    effect(() => () => watcher.stop())
    on_mount(() => { board = { rows: [] }; user = users[0]; user.refetch() })`,
    `~ if (&user.loading)
    ~ else
      > button [on_press=@user.refetch]: &user.name &user.error {user.state} {isChosen(&slow)} &board.rows.length <
    ~<`,
  ),
  'loops, patterns and functions from as': page(
    '',
    `~ for (&users as { $id, name: $label, address: $home = { { city: '' } }, ...$rest }, $i)
      > text [key=$id]: {$id + $i + $i()} $label.length $home.city {Object.keys($rest).length} <
    ~ else
      None
    ~<
    ~ for (new Map([['a', users]]) as [$key, $list])
      ~ for ($list as $list)
        $key.length $list.name
      ~<
    ~<
    > Index [each=&users] as { $name }, $i: $name.length {$i + 1} <
    > Show [when=&current] as $user: $user.name <
    > ErrorBoundary:
      > button [slot=fallback on_press=$reset] as $error, $reset: $error.message <
      Fine
    <`,
  ),
  'props of every form': page(
    `const rest = { title: 'T' }\nclose (id: number, reason: string) { return reason + id }`,
    `> Card [title="1" count=2 tone=&theme ? calm : "very loud" data-id=1 on_close=@close(1)]:
      > text [slot=footer]: Foot <
      Body
    < Card
    !> Card [...&rest on_close={(reason) => reason.length}]
    !> Rule
    !> Dynamic [component=h1 on_press={(event) => event.type}]`,
  ),
  'handlers know their event, and refs their element': page(
    `let box: HTMLInputElement
    typed (prefix: string, event: KeyboardEvent) { box.value = prefix + event.key }
    tip (element: HTMLElement, text: () => string) { element.title = text() }`,
    `!> field [label=L ref=&box use:tip="Hi" on_key_down=@typed('k') on_input={(event) => event.target.value}]
    > button [on_press=@visit ref={(button) => button.disabled} onClick={[typed, 'a'] as never}]: Go <`,
  ),
  "another file's state is an accessor": page(
    'const next = visits() + theme().length',
    '{&visits + &next} &theme.length',
  ),
  'a component has its own imports and types': `>> component List:
    >> props: { items: Item[] }
    >> script: {
      import { signal, createMemo } from 'solid-js'
      type Item = { text: string }
      const { items } = props
      let first = signal(createMemo(() => items[0])().text)
    }
    >> document: &first.length {props.children}
    << document
  << component`,
  'a JavaScript script is not checked': '>> script [type=javascript]: { let a = 1; a.b = (c) => c }',
  'prose is not code': 'R&D costs $12, and 1 < 2.',
}

/** Each has one fault, between ‹ and ›, and the words that its message must hold. */
const WRONG = {
  script: [page(`const ‹n›: number = 'a'`, ''), "Type 'string' is not assignable to type 'number'"],
  'shorthand function': [page('async go (n: number) { n.‹trim›() }', ''), "'trim' does not exist"],
  watcher: [page('let n = signal(0)\neffect(n, (now) => now.‹size›)', ''), "on type 'number'"],
  expression: [page('let n = 1', '{&n.‹toUpperCase›()}'), "does not exist on type 'number'"],
  reference: [page('let user = signal(users[0])', 'Hi &user.‹nmae›.'), "'nmae' does not exist on type 'User'"],
  'imported accessor': [page('', '&current?.‹nmae›'), "on type 'User'"],
  attribute: [page('', '> text [title=`a ${&users.‹size›}`]: x <'), "'size' does not exist"],
  meta: [`>> script: { const a = {} }\n>> meta [title=&a.‹b›]\n>> document: x\n<< document`, "'b' does not exist"],
  'loop variable': [page('', '~ for (&users as $user)\n$user.‹nmae›\n~<'), "on type 'User'"],
  'loop pattern': [page('', '~ for (&users as { $‹nmae› })\n~<'), "on type 'User'"],
  'loop over a number': [page('', '~ for (&‹visits› as $n)\n~<'), "'number' is not assignable"],
  'name from as': [page('', '> Index [each=&users] as $user: $user.‹nmae› <'), "on type 'User'"],
  'signal assigned': [
    page(`let n = signal(0)\nset () { ‹n› = 'a' }`, ''),
    "'string' is not assignable to type 'number'",
  ],
  'signal may be null': [page('let user = signal<User | null>(null)', '&‹user›.name'), "'user' is possibly 'null'"],
  'resource may be loading': [page('let user = resource(1, load)', '&‹user›.name'), "'user' is possibly 'undefined'"],
  'missing prop': [page('', '!> ‹Card›'), "Property 'title' is missing"],
  'unknown prop': [page('', '!> Card [title=a ‹cuont›=1]'), "'cuont' does not exist"],
  'prop of a component that takes none': [page('', '!> Rule [‹size›=1]'), "'size' does not exist"],
  'mistyped prop': [page('', '!> Card [‹title›=1]'), "Type 'number' is not assignable to type 'string'"],
  'mistyped word': [page('', '!> Card [title=a ‹tone›=loud]'), '"loud"'],
  'unknown slot': [page('', '> Card [title=a]: > text [slot=‹top›]: x < <'), "'top' does not exist"],
  'undeclared prop': ['>> props: { a: 1 }\n>> document: &props.‹b›\n<< document', "'b' does not exist"],
  'argument of a handler': [page('', '> button [on_press=@load(‹"1"›)]: x <'), "'string' is not assignable"],
  'event of a handler': [page('', '> button [on_press={(event) => event.‹key›}]: x <'), "'key' does not exist"],
  'element of a ref': [page('let box: HTMLInputElement', '> block [ref=&‹box›]: x <'), 'HTMLDivElement'],
  'missing file': ['>> import [from=‹"./none.jot"›]: None', "Cannot find module './none.jot'"],
  'missing export': ['>> import [from="./card.jot"]: { ‹Nothing› }', "no exported member 'Nothing'"],
  'undeclared name, said once': [page('', '‹&nothing›'), '`&nothing` is not declared'],
  'broken script, said once': [page('let a = 1\nlet b = ‹*›', '&a'), 'Unexpected token'],
  'after CRLF and an emoji': [page('', '😀 &users.‹size›').replaceAll('\n', '\r\n'), "'size' does not exist"],
  'in a .tsx file': [
    `import Card from './card.jot'\nexport const a = <Card ‹title›={1} />`,
    "'number' is not assignable",
  ],
}

const nameOf = (title) => `${title.replace(/\W+/g, '-')}.${title.includes('.tsx') ? 'tsx' : 'jot'}`
const STRICT = JSON.stringify({ compilerOptions: { strict: true, module: 'preserve', target: 'es2022' } })

async function check(files, ...args) {
  const { status, stdout, stderr } = await runJotl(['check', '--format', 'json', ...args], { cwd: tempFolder(files) })
  expect(stderr).toBe('')
  return { status, diagnostics: JSON.parse(stdout) }
}

const summaryOf = ({ diagnostics }) => diagnostics.map(({ id, code }) => `${id} ${code}`)

describe('in a strict project with no node_modules', () => {
  let result
  const about = (name) => result.diagnostics.filter(({ id }) => id === name)

  beforeAll(async () => {
    const correct = Object.entries(CORRECT).map(([title, source]) => [nameOf(title), source])
    const wrong = Object.entries(WRONG).map(([title, [source]]) => [nameOf(title), source.replace(/[‹›]/g, '')])
    result = await check({ ...LIBRARY, ...Object.fromEntries([...correct, ...wrong]), 'tsconfig.json': STRICT })
  })

  test.each(Object.keys(CORRECT))('no message: %s', (title) => expect(about(nameOf(title))).toEqual([]))

  test.each(Object.keys(WRONG))('one error: %s', (title) => {
    const [marked, words] = WRONG[title]
    const source = marked.replace(/[‹›]/g, '')
    const found = about(nameOf(title)).map(({ loc: { start, end }, message }) => ({
      marked: `${source.slice(0, start.index)}‹${source.slice(start.index, end.index)}›${source.slice(end.index)}`,
      message,
    }))
    expect(found).toEqual([{ marked, message: expect.stringContaining(words) }])
  })

  test('the status is 1, and no message shows a generated name', () => {
    expect(result.status).toBe(1)
    expect(result.diagnostics).toHaveLength(Object.keys(WRONG).length)
    expect(JSON.stringify(result.diagnostics)).not.toMatch(/__|jotl/)
  })
})

test('each file follows the tsconfig.json that includes it, or else lenient defaults', async () => {
  const untyped = '>> script: {\nlet rows = []\nadd (row) { rows.push(row) }\n}\n>> document: &rows.length\n<< document'
  const options = { strict: true, lib: ['es2020'], paths: { '~/*': ['./src/*'] } }
  const result = await check({
    'app/base.json': JSON.stringify({ compilerOptions: options }),
    'app/tsconfig.json': JSON.stringify({ extends: './base.json', include: ['src/**/*.ts'], exclude: ['old'] }),
    'app/src/name.ts': 'export const name = "a"',
    'app/src/alias.jot': '>> import [from="~/name"]: { name }\n>> document: &name.size\n<< document',
    'app/src/untyped.jot': '>> script: { add (row) { return row } }',
    'app/tool.ts': 'export const a: string = 1',
    'app/main.ts': `import Page from './src/alias.jot'\nPage({ a: 1 })`,
    'app/old/broken.jot': '> text',
    'broken/tsconfig.json': '{ "compilerOptions": { "strickt": true } }',
    'broken/page.jot': 'Fine',
    'site/untyped.jot': untyped,
    'site/logo.svg': '<svg/>',
    'site/globals.d.ts': 'declare const VERSION: string',
    'site/imports.jot': `>> script: { import logo from './logo.svg'; import fs from 'node:fs'; import './a.css'; VERSION.size }`,
    'site/legacy.jot': Buffer.from([0x63, 0xe9, 0x20]),
    'node_modules/library/broken.jot': '> text',
  })
  expect(summaryOf(result)).toEqual([
    'app/main.ts TS2353',
    'app/src/alias.jot TS2339',
    'app/src/untyped.jot TS7006',
    'broken/tsconfig.json TS5025',
    'site/imports.jot TS2339',
    'site/legacy.jot legacy-encoding',
  ])
})

test('only the named files are reported, with the breakpoints of jotl.config.js, and a warning is no failure', async () => {
  const result = await check(
    {
      'jotl.config.cjs': `module.exports = { breakpoints: { md: '768px' } }`,
      'page.jot': '>> import [from="./other.jot"]: Other\n>> document:\n> grid.wide [cols=1 ^(md)=2]: !> Other <\n<<',
      'other.jot': '{[].size}',
    },
    'page.jot',
  )
  expect(summaryOf(result)).toEqual(['page.jot unknown-variant'])
  expect(result.status).toBe(0)
})

test('text shows the place, the line and a count', async () => {
  const cwd = tempFolder({ 'page.jot': 'One\n{[1].size}\n' })
  const { status, stdout, stderr } = await runJotl(['check'], { cwd })
  expect(stderr).toContain("page.jot:2:6 error TS2339: Property 'size' does not exist on type 'number[]'.")
  expect(stderr).toContain('> 2 | {[1].size}\n    |      ^^^^')
  expect({ status, stdout }).toEqual({ status: 1, stdout: 'Checked 1 file: 1 error, 0 warnings.\n' })
})

test.each([
  [['check', '--format', 'xml'], 2, 'The format must be `text` or `json`.'],
  [['check', 'none.jot'], 1, 'Cannot read none.jot: there is no such file or folder.'],
  [['check', 'notes.txt'], 2, 'notes.txt is neither a .jot file, a TypeScript file nor a folder.'],
  [['lsp'], 2, 'An editor starts the server, as `jotl lsp --stdio`.'],
])('jotl %j fails in words', async (args, status, message) => {
  const result = await runJotl(args, { cwd: tempFolder({ 'notes.txt': '' }) })
  expect(result).toEqual({ status, stdout: '', stderr: `jotl: ${message}\n` })
})

test('the examples are clean', async () => {
  const { status, stdout, stderr } = await runJotl(['check', 'examples'], { cwd: fromRoot() })
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  expect(stdout).toMatch(/^Checked \d\d+ files: no errors\.\n$/)
})

test('jotl compile loads none of this', async () => {
  const cwd = tempFolder({
    'page.jot': '>> script: { let n: number = 0 }\n>> document: > button [on_press={() => n++}]: &n < <<',
    'list.cjs': `process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')))`,
  })
  const { status, stderr } = await runNode(['-r', './list.cjs', fromRoot('bin/jotl.js'), 'compile', 'page.jot'], {
    cwd,
  })
  expect(status).toBe(0)
  expect(stderr).toContain('command.cjs')
  expect(stderr).not.toMatch(/jotl-language|volar|node_modules\/(typescript|prettier|vscode-[\w-]+)\//)
})
