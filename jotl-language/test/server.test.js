const { fileURLToPath } = require('node:url')
const path = require('node:path')
const { tempFolder, writeFiles } = require('../../test/support/folders')
const { applyEdits, startEditor, textAt } = require('./support/editor')
const { LIBRARY, page } = require('./support/project')

const FILES = {
  ...LIBRARY,
  'app.tsx': `import Card from './card.jot'\nexport const app = <Card title="App" />\n`,
  'parts/badge.jot':
    '>> script: { export const shade = 1 }\n>> component Tag:\n>> document: Tag\n<< document\n<< component\n',
}
const folder = tempFolder(FILES)
let editor

beforeAll(async () => {
  editor = await startEditor(folder, { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } })
})
afterEach(() => expect(editor.faults.splice(0)).toEqual([]))
afterAll(async () => expect(await editor.stop()).toBe(0))

const plain = (marked) => marked.replace('¦', '')
const ask = (method, marked, more) => editor.ask(method, 'page.jot', marked, more)
const nameOf = (uri) => path.relative(folder, fileURLToPath(uri))
const STATE = `let count = signal(0), user = resource(1, load), word = 'a'\nsave () {}`
const inPage = (markup) => page(STATE, markup)

describe('diagnostics', () => {
  const any = (list) => list.length > 0
  const shown = (text, list) => list.map(({ code, range }) => `${code} ${textAt(text, range)}`)

  test('follow each edit, and a type error keeps its place until it is checked again', async () => {
    const text = inPage('&word.size')
    editor.write('page.jot', text)
    expect(shown(text, await editor.diagnostics('page.jot'))).toEqual(['2339 size'])
    const next = text.replace('>> document:', '>> document:\n> card x <')
    editor.write('page.jot', next)
    expect(shown(next, await editor.diagnostics('page.jot'))).toEqual(['missing-colon ', '2339 size'])
    editor.write('page.jot', inPage('&word.length'))
    expect(await editor.diagnostics('page.jot')).toEqual([])
  })

  test('of an expression come at once, each time that it is broken', async () => {
    for (const markup of ['{1 + 1}', '{1 + }', '{1 + 1}', 'Again {1 + }']) {
      editor.write('page.jot', inPage(markup))
      const codes = (await editor.diagnostics('page.jot')).map(({ code }) => code)
      expect(codes).toEqual(markup === '{1 + 1}' ? [] : ['invalid-expression'])
    }
  })

  test('follow an unsaved edit of another file, also in a .tsx file', async () => {
    editor.write('app.tsx', FILES['app.tsx'])
    editor.write('page.jot', inPage('!> Card [title=a]'))
    editor.write('card.jot', FILES['card.jot'].replace('title: string', 'title: number'))
    const lists = await Promise.all(['page.jot', 'app.tsx'].map((name) => editor.diagnostics(name, any)))
    expect(lists.flat().map(({ code }) => code)).toEqual([2322, 2322])
    editor.close('card.jot')
    editor.close('app.tsx')
    await editor.diagnostics('page.jot', (list) => list.length === 0)
  })

  test('follow a new file and a new tsconfig.json', async () => {
    const create = (name, text) => {
      writeFiles(folder, { [name]: text })
      editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: editor.uriOf(name), type: 1 }] })
    }
    const text = '>> import [from="./later.jot"]: Later\n>> script: { add (row) {} }'
    create('new/page.jot', text)
    editor.write('new/page.jot', text)
    expect(await editor.diagnostics('new/page.jot', any)).toMatchObject([{ code: 2307 }])
    create('new/later.jot', 'Here')
    await editor.diagnostics('new/page.jot', (list) => list.length === 0)
    create('new/tsconfig.json', '{ "compilerOptions": { "strict": true, "lib": ["es2020"] } }')
    expect(await editor.diagnostics('new/page.jot', any)).toMatchObject([{ code: 7006 }])
    editor.close('new/page.jot')
  })

  test('cover CSS, and a document that has no file', async () => {
    const text = '>> style: { p { colr: red } }\n>> document: {[1].size}\n<< document'
    editor.write('untitled:Untitled-1', text)
    expect(shown(text, await editor.diagnostics('untitled:Untitled-1'))).toEqual([
      '2339 size',
      'unknownProperties colr',
    ])
    editor.close('untitled:Untitled-1')
  })
})

describe('completion', () => {
  const itemsAt = async (marked) => (await ask('completion', marked)).items

  test.each([
    ['tags', inPage('> ¦'), ['heading', 'details', 'Card', 'Show', 'Tag'], ['count', 'body', 'Default']],
    ['an inline tag', 'Some /> ba¦', ['badge'], []],
    ['tags in a drawing', '> svg:\n!> ¦\n<', ['circle'], ['card']],
    ['variants', '> button.¦', ['primary', 'lg'], ['muted']],
    ['attributes', '> link [gap=sm ¦', ['url', 'target', 'on_press', 'pad'], ['gap', 'onclick', 'bind']],
    ["a field's attributes", '!> field [la¦]', ['label', 'bind', 'placeholder'], []],
    ['layout values', '> grid [gap=¦', ['sm', 'xxl'], ['row']],
    ['HTML values', '> button [type="¦"]: Go <', ['submit'], ['sm']],
    ['meta', '>> meta [¦]', ['title', 'og_image'], ['gap']],
    ['directives', '>> ¦', ['document', 'props'], ['card']],
    ['control flow', inPage('~ ¦'), ['if', 'for'], []],
    ['props', inPage('> Card [count=1 ¦'), ['title', 'tone', 'footer'], ['count', 'gap']],
    ["a prop's values", inPage('!> Card [tone=¦]'), ['calm', 'very loud'], []],
    ['slots', inPage('> Card: > text [slot=¦]: x < <'), ['footer'], []],
    [
      'values',
      inPage('> text: Hi &¦'),
      ['count', 'user', 'word', 'visits', 'props'],
      ['save', 'signal', 'User', 'window'],
    ],
    ['values in braces', inPage('{1 + &co¦}'), ['count'], ['console']],
    ['functions', inPage('> button [on_press=@¦'), ['save', 'visit', 'load'], ['count', 'word', 'Card']],
    ['rows', inPage('~ for (&users as $a)\n~<\n~ for (&users as $b, $i)\n> text: $¦'), ['$b', '$i'], ['$a', 'count']],
    ['steps of a resource', inPage('Hi &user.¦'), ['name', 'loading'], ['call']],
    ['steps that are begun', inPage('Hi &user.address.c¦'), ['city'], ['name']],
    ['steps of a row', inPage('~ for (&users as $row)\n> text [title=$row.¦\n~<'), ['name'], []],
    ['steps in braces', inPage('{&count.¦}'), ['toFixed'], ['call']],
    ['steps in open braces', inPage('> text: {@load(&current.¦ <'), ['id'], ['call']],
    ['steps in a condition', inPage('~ if (&user.¦)\n~<'), ['name'], []],
    ['steps in a broken script', page(`${STATE}\nother () { count.¦ }`, ''), ['toFixed'], ['call']],
    ['steps in an unclosed script', page(`${STATE}\nsave(word.¦`, ''), ['trim'], []],
    ['values beside a broken script', page(`${STATE}\nlet = `, '&¦'), ['count', 'word'], ['save']],
    ['helpers', page('sig¦', ''), ['signal', 'on_mount'], ['unwrapUnlessResource']],
    ['exports', '>> import [from="./data"]: { ¦ }', ['users'], ['window']],
    ['paths', '>> import [from="./¦"]', ['card.jot'], []],
    ['CSS', '>> style: { p { dis¦ } }', ['display'], ['card']],
  ])('of %s', async (_, marked, present, absent) => {
    const labels = (await itemsAt(marked)).map(({ label }) => label)
    expect(labels).toEqual(expect.arrayContaining(present))
    expect(labels.filter((label) => absent.includes(label) || label.includes('__jotl'))).toEqual([])
  })

  test.each(['Plain ¦words', 'R&¦', 'me@¦', '% &¦', '> text [title="&¦"]: x <'])('of nothing in %j', async (markup) => {
    expect(await itemsAt(inPage(markup))).toEqual([])
  })

  test.each([
    ['> he¦ad: x <', 'heading', '> heading: x <'],
    ['&co¦', 'count', '&count'],
    ['Now @¦', 'save', 'Now {@save()}'],
    ['!> Card [tone=v¦]', 'very loud', '!> Card [tone="very loud"]'],
    ['!> T¦', 'Tag', '!> Tag', '>> import [from="./parts/badge.jot"]: Tag\n'],
    ['{sha¦}', 'shade', '{shade}', '>> import [from="./parts/badge.jot"]: { shade }\n'],
  ])('in %j writes %s', async (markup, label, result, imports = '') => {
    const chosen = (await itemsAt(inPage(markup))).find((item) => item.label === label)
    const { textEdit, additionalTextEdits = [] } = await editor.request('completionItem/resolve', chosen)
    const edits = [textEdit ?? [], additionalTextEdits].flat()
    expect(applyEdits(plain(inPage(markup)), edits)).toBe(imports + inPage(result))
  })
})

test.each([
  ['> hea¦ding.2: x <', '<h2>'],
  ['> button.pri¦mary: x <', '<button class="primary">'],
  ['!> fi¦eld [type=select label=L]', '<label><select>'],
  ['> table: > r¦ow: - a < <', '<tr>'],
  ['> grid [g¦ap=sm]: x <', 'The space between children'],
  ['~ f¦or (&users as $row)\n~<', 'for each row'],
  ['&cou¦nt', 'let count: Signal<number>'],
  ['&user.na¦me', 'User.name: string'],
  ['~ for (&users as $row)\n$r¦ow.id\n~<', '$row: User'],
  ['!> Card [ti¦tle=a]', 'What it is headed.'],
  ['!> Ca¦rd [title=a]', 'title: string'],
])('hover on %j shows %j', async (markup, text) => {
  const { contents } = await ask('hover', inPage(markup))
  expect(contents.value).toContain(text)
  expect(contents.value).not.toContain('__jotl')
})

test("signature help is for the user's own calls", async () => {
  const { signatures } = await ask('signatureHelp', inPage('{@load(¦)}'))
  expect(signatures[0].label).toBe('load(id: number): Promise<User>')
  expect(await ask('signatureHelp', inPage('!> Card [title={1 + ¦1}]'))).toBeNull()
})

describe('navigation', () => {
  const textOf = (uri, marked) => FILES[nameOf(uri)] ?? plain(marked)
  const placesOf = (locations, marked) =>
    locations.map(
      ({ uri, range }) => `${nameOf(uri)}:${range.start.line + 1} ${textAt(textOf(uri, marked), range).split('\n')[0]}`,
    )

  test.each([
    ['&cou¦nt', 'page.jot:5 count'],
    ['> button [on_press=@sa¦ve]: x <', 'page.jot:6 save'],
    ['~ for (&users as $row)\n$r¦ow.id\n~<', 'page.jot:9 $row'],
    ['&user.na¦me', 'data.ts:1 name'],
    ['!> Ca¦rd [title=a]', 'card.jot:1 Card'],
    ['!> Card [ti¦tle=a]', 'card.jot:4 title'],
  ])('%j is defined at %s', async (markup, place) => {
    expect(placesOf(await ask('definition', inPage(markup)), inPage(markup))).toEqual([expect.stringContaining(place)])
  })

  test("a prop's references are in every file", async () => {
    const marked = inPage('!> Card [ti¦tle=a]')
    const places = placesOf(await ask('references', marked, { context: { includeDeclaration: true } }), marked)
    expect(places.sort()).toEqual(['app.tsx:2 title', 'card.jot:11 title', 'card.jot:4 title', 'page.jot:9 title'])
  })

  async function renamed(marked, newName) {
    const { changes } = await ask('rename', marked, { newName })
    return Object.fromEntries(
      Object.entries(changes).map(([uri, edits]) => [nameOf(uri), applyEdits(textOf(uri, marked), edits)]),
    )
  }

  test.each([
    ['Card', 'Panel', inPage('> Ca¦rd [title=a]:\nx\n< Card'), ['app.tsx', 'card.jot']],
    ['title', 'caption', inPage('!> Card [ti¦tle=a]'), ['app.tsx', 'card.jot']],
    ['visits', 'hits', inPage('&vis¦its {visits()}'), ['state.jot']],
    ['footer', 'foot', inPage('> Card [title=a]: > text [slot=foo¦ter]: x < <'), ['card.jot']],
    ['count', 'total', inPage('~ if (&cou¦nt)\n> button [on_press={() => count++}]: &count <\n~<'), []],
  ])('%s is renamed to %s everywhere', async (name, next, marked, others) => {
    const texts = [['page.jot', plain(marked)], ...others.map((file) => [file, FILES[file]])]
    const expected = texts.map(([file, text]) => [file, text.replaceAll(name, next)])
    expect(await renamed(marked, next)).toEqual(Object.fromEntries(expected))
  })

  test.each([
    ['~ for (&users as $row)\n¦$row.id\n~<', 'user', '~ for (&users as $user)\n$user.id\n~<'],
    ['~ for (&users as { ¦$id })\n$id\n~<', '$key', '~ for (&users as { id: $key })\n$key\n~<'],
    [
      '~ for (&users as { $name })\n$name &user.na¦me\n~<',
      'nick',
      '~ for (&users as { nick: $name })\n$name &user.nick\n~<',
    ],
  ])('renaming in %j to %s keeps the sigil and the key', async (markup, next, result) => {
    expect((await renamed(inPage(markup), next))['page.jot']).toBe(inPage(result))
  })
})

test.each([page('let n = sig¦nal(0)', ''), page('', '&pr¦ops.children'), page('', '> Sh¦ow [when=1]: x <')])(
  "the language's own names cannot be renamed: %#",
  async (marked) => expect(await ask('rename', marked, { newName: 'other' })).toBeNull(),
)

test('moving a file updates the imports of it', async () => {
  editor.write('page.jot', inPage(''))
  const files = [{ oldUri: editor.uriOf('state.jot'), newUri: editor.uriOf('parts/state.jot') }]
  const { documentChanges } = await editor.request('workspace/willRenameFiles', { files })
  expect(applyEdits(inPage(''), documentChanges[0].edits)).toBe(inPage('').replace('./state', './parts/state'))
})

test('symbols are found across the project', async () => {
  const symbols = await editor.request('workspace/symbol', { query: 'Rule' })
  expect(symbols.map(({ name, location }) => `${name} ${nameOf(location.uri)}`)).toEqual(['Rule card.jot'])
})

const OUTLINED = `>> component List:
  >> props: { rows: string[] }
  >> script: {
    let open = true
    toggle () {
      open = !open
    }
  }
  >> document:
    > list.number:
      ~ for (&props.rows as $row)
        - $row
      ~ else
        - None
      ~<
    <
  << document
<< component
`

test('symbols show components, declarations and markup', async () => {
  const names = (symbols) => symbols.map(({ name, children }) => (children.length ? [name, ...names(children)] : name))
  expect(names(await ask('documentSymbol', OUTLINED))).toEqual([
    [
      'List',
      ['props', 'rows'],
      ['script', 'open', 'toggle'],
      ['document', ['list.number', ['~ for (&props.rows as $row)', '~ else']]],
    ],
  ])
})

test('folds leave their closers in sight', async () => {
  const folds = await ask('foldingRange', OUTLINED)
  expect(folds.map(({ startLine, endLine }) => `${startLine}-${endLine}`).join(' ')).toBe(
    '0-16 2-6 4-5 8-15 9-14 10-11 12-13',
  )
})

test('formatting uses the formatter, and leaves a file with errors alone', async () => {
  const options = { tabSize: 2, insertSpaces: true }
  const text = '>   card  [ gap=sm ]:\n> text: Hi <\n<'
  expect(applyEdits(text, await ask('formatting', text, { options }))).toBe('> card [gap=sm]:\n  > text: Hi <\n<\n')
  expect(await ask('formatting', '>   card:', { options })).toBeNull()
})

test.each([
  ['> ¦crad: x <', '> card: x <'],
  ['> text¦ Hi <', '> text: Hi <'],
  ['¦&cuont', '&count'],
  ['¦&nothing', '\\&nothing'],
  ['> button [on_press=¦&save]: x <', '> button [on_press=@save]: x <'],
  ['!> ¦image [src=a.png]', '!> image [src=a.png alt=""]'],
  ['> grid [layout=¦colum]: x <', '> grid [layout=column]: x <'],
  ['> text [hidden=¦!&count]: x <', '> text [hidden={!&count}]: x <'],
  ['> text [id=a ¦id=b]: x <', '> text [id=a]: x <'],
  ['> ¦card:\n  Hi', '> card:\n  Hi\n<'],
  ['~ ¦if (&count)\n  Hi', '~ if (&count)\n  Hi\n~<'],
  ['> text: /> ¦em: Hi <', '> text: /> em: Hi </ <'],
  ['> text ¦[id=a: Hi <', '> text [id=a]: Hi <'],
  ['&word.¦lenght', '&word.length'],
])('the quick fix for %j gives %j', async (markup, result) => {
  const { position } = editor.write('page.jot', inPage(markup))
  const range = { start: position, end: position }
  const [{ edit }] = await ask('codeAction', inPage(markup), { range, context: { diagnostics: [] } })
  const edits = edit.changes?.[editor.uriOf('page.jot')] ?? edit.documentChanges[0].edits
  expect(applyEdits(plain(inPage(markup)), edits)).toBe(inPage(result))
})

test('a quick fix imports an undeclared name', async () => {
  const marked = inPage('{¦shade + 1}')
  const { position } = editor.write('page.jot', marked)
  const actions = await ask('codeAction', marked, {
    range: { start: position, end: position },
    context: { diagnostics: [] },
  })
  const { edit } = actions.find(({ title }) => title.includes('import'))
  expect(applyEdits(plain(marked), edit.documentChanges[0].edits)).toBe(
    `>> import [from="./parts/badge.jot"]: { shade }\n${plain(marked)}`,
  )
})

test('CSS has hovers and colours', async () => {
  const marked = '>> style: { p { col¦or: #f00 } }'
  expect((await ask('hover', marked)).contents.value).toContain('color')
  expect(await ask('documentColor', marked)).toMatchObject([{ color: { red: 1, green: 0 } }])
})
