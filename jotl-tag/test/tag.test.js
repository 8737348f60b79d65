/* global jot, show, solid, web */
const { checksOn } = require('../../test/support/checks')
const { readFile } = require('../../test/support/folders')
const { nativeRequire } = require('../../test/support/native')
const { fromRoot } = require('../../test/support/paths')
const { openStage } = require('./stage')

const DOCUMENTED = /```html\n([^]*?)```/.exec(readFile(fromRoot('docs/tag.md')))[1]

let page
let see
beforeAll(async () => {
  page = await openStage({ 'docs.html': DOCUMENTED.replaceAll('<script', '<script nonce="a"') })
  see = checksOn(page)
})
afterEach(() => expect(page.errors.splice(0)).toEqual([]))

/** The message of what a function throws in the page. */
const failureOf = (run) => page.evaluate(run).then(undefined, ({ message }) => message)

test.each(['dist/tag.mjs', 'jotl-tag/dist/index.mjs'])('%s imports only Solid, and makes no code', (file) => {
  const code = readFile(fromRoot(file))
  const { body } = nativeRequire('@babel/parser').parse(code, { sourceType: 'module' }).program
  const sources = body.flatMap(({ source }) => source?.value ?? [])
  expect([...new Set(sources)].sort()).toEqual(['solid-js', 'solid-js/web'])
  expect(code).not.toMatch(/\beval\(|\bFunction\(|\bimport\(|\brequire\b|@babel/)
})

test('a value is text, whatever it holds and wherever it stands', async () => {
  const text = '> card: **$row** &amp; {x} <b onclick="x">\ufffc</b> <'
  await page.evaluate(
    (text) => show(() => jot`> text [title=${text} lang="(${text})"]: ${text} <\n> block: \`${text}\` <`),
    text,
  )
  await see.text('body *', text, text, text)
  await see.attribute('p', 'title', text)
  await see.attribute('p', 'lang', `(${text})`)
})

test('values go into quoted and bare attributes, code and fences, in their order', async () => {
  const html = await page.evaluate(() =>
    show(
      () => jot`
        % ${'a comment'}
        > link [url=/users/${7}/${'x'} title="￼${null}${() => 1}" data-w=${2}px]: ${3} <
        \`\`\`
        ￼ ${4} & ${() => 5}
        \`\`\``,
    ),
  )
  expect(html).toBe('<a href="/users/7/x" title="￼1" data-w="2px">3</a><pre><code>￼ 4 &amp; 5\n</code></pre>')
})

test('a value in inline CSS stays in its declaration', async () => {
  await page.evaluate(() => show(() => jot`> text [style="top: ${'0;left:0'}; right: ${2}px"]: a <`))
  await see.attribute('p', 'style', 'right: 2px;')
})

test('escapes of JavaScript and of JOTL both work, as do character references', async () => {
  await page.evaluate(() =>
    show(() => jot`> text [title="\d+"]: C:\\new \&a\t\\&b \u{41}\u0042 \\\`b\\\` \`\${c}\` &copy; R&notes; <`),
  )
  await see.text('p', 'C:\\new &a &b AB `b` ${c} © R&notes;')
  await see.attribute('p', 'title', '\\d+')
})

test('a change touches only what reads it', async () => {
  const runs = await page.evaluate(() => {
    const [count, setCount] = solid.createSignal(0)
    const runs = { component: 0, other: 0 }
    show(() => (runs.component++, jot`> text: ${count} ${() => ++runs.other} <`))
    const before = document.querySelector('p')
    setCount(1)
    return { ...runs, kept: before.isConnected }
  })
  expect(runs).toEqual({ component: 1, other: 1, kept: true })
  await see.text('p', '1 1')
})

test('a template is read once, so it warns once', async () => {
  const warnings = await page.evaluate(() => {
    const { warn } = console
    const seen = []
    console.warn = (text) => seen.push(text)
    for (const name of ['a', 'b']) show(() => jot.define({})`> sektion: ${name} <`)
    console.warn = warn
    return seen
  })
  expect(warnings).toEqual([expect.stringMatching(/1:3 warning unknown-tag.*Did you mean `section`/)])
  await see.text('jotl-sektion', 'b')
})

test('handlers get their arguments and the event, and keyed rows keep their nodes', async () => {
  await page.evaluate(() => {
    const [rows, setRows] = solid.createSignal([1, 2, 3].map((id) => ({ id })))
    const remove = (id, event) => setRows(rows().flatMap((row) => (row.id === id ? [] : { ...row, by: event.type })))
    const mark = (event) => (event.currentTarget.title = 'seen')
    show(
      () => jot`
        ~ for (${rows} as $row)
          > button [key=$row.id on_press=${remove}($row.id) on:ping=${mark}]: $row.id $row.by <
        ~<`,
    )
    document.querySelector('button').dispatchEvent(new Event('ping'))
  })
  await page.click('button:nth-of-type(2)')
  await see.text('button', '1 click', '3 click')
  await see.attribute('button', 'title', 'seen')
})

test('bind takes a getter and a setter, or a field', async () => {
  await page.evaluate(() => {
    const [age, size, agreed] = [1, 'b', false].map((value) => solid.createSignal(value))
    const rows = [{ text: 'x' }]
    window.read = () => [age[0](), size[0](), agreed[0](), rows[0].text]
    window.setAge = age[1]
    show(
      () => jot`
        !> field [id=age type=number label=Age bind=${age}]
        !> field [type=select label=Size options=${['a', 'b']} bind=${size}]
        !> field [id=agreed type=checkbox label=Yes bind=${agreed}]
        ~ for (${rows} as $row)
          !> input [id=row bind=$row.text]
        ~<`,
    )
  })
  await see.value('select', 'b')
  await page.fill('#age', '42')
  await page.selectOption('select', 'a')
  await page.check('#agreed')
  await page.fill('#row', 'y')
  await see.that(() => window.read(), [42, 'a', true, 'y'])
  await page.evaluate(() => window.setAge(7))
  await see.value('#age', '7')
})

test('components, providers, directives and refs come from define', async () => {
  const html = await page.evaluate(() => {
    const Theme = solid.createContext('light')
    const Switch = (props) => jot`> em [ref=${props.ref} use:tip=${props.tip}]: ${solid.useContext(Theme)} <`
    const tip = (element, value) => (element.title = value())
    const jot = window.jot.define({ Theme, tip }).define({ Switch })
    return show(
      () => jot.jot`
        > Theme.Provider [value=dark]:
          ~ if (${false})
          ~ elif (${true})
            !> Switch [tip=Hi ref=${(element) => (element.id = 'own')}]
          ~<
        <`,
    )
  })
  expect(html).toBe('<em id="own" title="Hi">dark</em>')
})

test('a component may be interpolated, also through an accessor', async () => {
  await page.evaluate(() => {
    const Bare = () => jot`> text: bare <`
    const Card = (props) => jot`> card: ${() => props.name} ${() => props.children} <`
    const [view, setView] = solid.createSignal('aside')
    window.next = () => setView(() => Card)
    show(() => jot`!> ${Bare}\n> ${view} [name=Ann]: inside <`)
  })
  await see.text('p, aside', 'bare', 'inside')
  await page.evaluate(() => window.next())
  await see.text('.jotl-card', 'Ann inside')
})

test('Suspense, ErrorBoundary and Portal need no define', async () => {
  await page.evaluate(() =>
    show(() => {
      const [user] = solid.createResource(() => new Promise((resolve, reject) => (window.fail = reject)))
      return jot`
        > main:
          > ErrorBoundary:
            > text [slot=fallback] as $error: $error.message <
            > Suspense: > text [slot=fallback]: Loading < > text: ${user} < <
          <
          > Portal: > aside: away < <
        <`
    }),
  )
  await see.text('main', 'Loading')
  await page.evaluate(() => window.fail(new Error('Gone')))
  await see.text('main, aside', 'Gone', 'away')
})

test('layout attributes bring their rules', async () => {
  await page.evaluate(() => show(() => jot`> grid [cols=1 ^(500px)=3 gap=${() => '7px'}]: a <`))
  await see.css('div', 'column-gap', '7px')
  await see.that(() => getComputedStyle(document.querySelector('div')).gridTemplateColumns.split(' ').length, 3)
})

test.each([
  [() => jot`>> script: { let a }`, '1:1 error not-in-template: A `jot` template has no directives'],
  [() => jot`> text: &count <`, '1:9 error not-in-template: A `jot` template has no `&` references'],
  [() => jot`> button [on_press=@save(1)]: a <`, '1:20 error not-in-template: A `jot` template has no `@` references'],
  [() => jot`> text: {1 + 1} <`, '1:9 error not-in-template: A `jot` template has no `{ … }`'],
  [() => jot`> text [title={${1}}]: a <`, '1:15 error not-in-template: A `jot` template has no `{ … }`'],
  [() => jot`~ if (${1} > 2) a`, '1:7 error not-in-template: A `jot` template has no expressions but'],
  [() => jot`!> slot`, '1:4 error not-in-template: A `jot` template has no `slot`'],
  [
    () => jot`> Index [each=${[]}] as $row: $rwo.a $ro <`,
    'undeclared-name: `$ro` is not declared here. Did you mean `$row`?',
  ],
  [() => (jot.define({ Card: web.Portal }), jot`!> Card`), '1:4 error undefined-in-template: `Card` is not defined'],
  [() => jot`!> input [use:tip]`, '`jot.define({ tip })`'],
  [() => jot`!> input [bind=${() => 1}]`, '1:11 error bind-in-template'],
  [() => jot`> text: > card: ${1} < <`, '> 1 | > text: > card: … < <'],
  [() => jot('> text: a <'), '`jot` is a template tag'],
])('%s says %j', async (run, message) => {
  expect(await failureOf(run)).toContain(message)
})

test('on a server it says what to use instead', () => {
  expect(() => nativeRequire('jotl/tag').jot`> text: a <`).toThrow('compile a .jot file')
})

test('the page in the docs counts', async () => {
  await page.goto(new URL('docs.html', page.url()).href)
  await page.click('button')
  await see.text('p', 'Clicks: 1')
})
