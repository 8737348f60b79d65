const path = require('node:path')
const { setTimeout: sleep } = require('node:timers/promises')
const { openPage } = require('../../test/support/browser')
const { checksOn, eventually } = require('../../test/support/checks')
const { readFile, tempProject, writeFiles } = require('../../test/support/folders')
const { INDEX, startVite, viteConfig } = require('./vite-project')

const MAIN = `import { render } from 'solid-js/web'
  const { default: App } = await import(/* @vite-ignore */ '/' + location.search.slice(1) + '/App.jot')
  window.hasStarted = true
  render(App, document.body)`

const COUNTER = `>> component Counter:
  >> script: {
    let signalled = signal(0)
    let plain = 0
    let stored = store({ count: 0 })
    let list = []
    add () { signalled++; plain++; stored.count++; list.push(1) }
    on_mount(() => { window.mounts = (window.mounts ?? 0) + 1 })
  }
  >> style: { button { color: rgb(255, 0, 0); padding-left: 33px } }
  >> document:
    > button [id=&props.id on_press=@add]: Count &signalled &plain &stored.count &list.length <
  << document
<< component`

const PARENT = `>> import [from="./Counter.jot"]: Counter
>> document:
  > heading: Before <
  !> Counter [id=a]
  !> Counter [id=b]
  !> input [name=note]
<< document`

/** Runs a server for the enclosing tests. Each calls `open` with the files of an app of its own. */
function underVite(plugins) {
  const project = tempProject({ ...viteConfig(plugins), 'index.html': INDEX, 'main.js': MAIN })
  let vite
  let apps = 0
  beforeAll(async () => (vite = await startVite(project)))
  afterAll(() => vite.server.stop())

  return async function open(files) {
    const folder = `app${++apps}`
    writeFiles(path.join(project, folder), files)
    const page = await openPage()
    const connected = page.waitForEvent('console', {
      predicate: (log) => log.text().includes('connected.'),
      timeout: 60_000,
    })
    await page.goto(`${vite.origin}/?${folder}`, { timeout: 60_000 })
    await connected
    await page.waitForFunction(() => window.hasStarted)
    let loads = 0
    page.on('load', () => loads++)
    async function edit(name, from, to) {
      const text = readFile(project, folder, name)
      expect(text).toContain(from)
      // The watcher takes two changes in a row for one.
      await sleep(120)
      writeFiles(project, { [`${folder}/${name}`]: text.replace(from, to) })
    }
    const slow =
      (check) =>
      (...args) =>
        eventually(() => check(...args), 20_000)
    const checks = Object.entries(checksOn(page)).map(([name, check]) => [name, slow(check)])
    const isIntact = () => expect({ loads, errors: page.errors }).toEqual({ loads: 0, errors: [] })
    return { page, edit, isIntact, ...Object.fromEntries(checks) }
  }
}

function commonTests(open) {
  test('edits to markup and style keep every kind of state, and the rest of the page', async () => {
    const { page, edit, text, css, that, isIntact } = await open({ 'App.jot': PARENT, 'Counter.jot': COUNTER })
    await page.click('#a')
    await page.dblclick('#b')
    await page.fill('input', 'typed')
    await page.evaluate(() => document.querySelectorAll('*').forEach((element) => (element.isOld = true)))
    const oldOnes = () => [...document.querySelectorAll('h1,button,input')].map(({ isOld }) => !!isOld)

    await edit('Counter.jot', 'color: rgb(255, 0, 0); padding-left: 33px', 'color: rgb(0, 0, 255)')
    await css('#a', 'color', 'rgb(0, 0, 255)')
    await css('#a', 'padding-left', '6px')
    await that(oldOnes, [true, true, true, true])

    await edit('Counter.jot', ': Count &', ': Total &')
    await text('button', 'Total 1 1 1 1', 'Total 2 2 2 2')
    await that(oldOnes, [true, false, false, true])
    await that(() => window.mounts, 2)

    await edit('App.jot', 'Before', 'After')
    await text('h1', 'After')
    await that(() => [document.activeElement.name, document.activeElement.value], ['note', 'typed'])
    await page.click('#a')
    await text('button', 'Total 2 2 2 2', 'Total 2 2 2 2')
    isIntact()
  })

  test('a compile error shows in the overlay at its place, and its fix finds the state still there', async () => {
    const { page, edit, text } = await open({ 'App.jot': PARENT, 'Counter.jot': COUNTER })
    await page.click('#a')
    await edit('Counter.jot', '&plain', '&plian')
    expect(await page.textContent('vite-error-overlay .file')).toMatch(/Counter\.jot:12:60/)
    expect(await page.textContent('vite-error-overlay .frame')).toContain('&plian')
    await edit('Counter.jot', '&plian', '&plain!')
    await text('#a', 'Count 1 1! 1 1')
    await text('vite-error-overlay')
  })
}

describe('beside vite-plugin-solid', () => {
  const open = underVite("solid({ extensions: ['.jot'] }), jotl()")
  commonTests(open)

  test('an edit to a .jot parent keeps the state of its .tsx children, and reaches their props', async () => {
    const { page, edit, text, that, isIntact } = await open({
      'Tally.tsx': `import { createSignal, onCleanup } from 'solid-js'
        export function Tally(props) {
          const [count, setCount] = createSignal(props.start ?? 0)
          onCleanup(() => (window.cleaned = (window.cleaned ?? 0) + 1))
          return <p><button onClick={() => setCount(count() + 1)}>{props.children} {count()}</button><a onClick={props.onPick}>x</a></p>
        }
        export function Frozen(props) {
          const content = props.children
          return <i>{content}</i>
        }`,
      'App.jot': `>> import [from="./Tally.tsx"]: { Tally, Frozen }
        >> script: {
          let picked = signal('none')
          const pick = () => (picked = 'old')
        }
        >> document:
          > heading: Before &picked <
          ~ for (['a', 'b'] as $name)
            > Tally [onPick=@pick]: Row $name <
          ~<
          > Tally [start={5}]: Last <
          > Frozen: > b: cold < <
        << document`,
    })
    await page.dblclick('button >> nth=1')
    await page.click('button >> nth=2')
    await edit('App.jot', 'Row', 'Line')
    await text('button', 'Line a 0', 'Line b 2', 'Last 6')
    await that(() => document.activeElement.textContent, 'Last 6')

    await edit('App.jot', "'old'", "'new'")
    await edit('App.jot', 'cold', 'warm')
    await text('i', 'warm')
    await page.click('a')
    await text('h1', 'Before new')
    await that(() => window.cleaned ?? 0, 0)

    await edit('App.jot', 'start={5}', 'start={20}')
    await text('button', 'Line a 0', 'Line b 2', 'Last 20')
    await that(() => window.cleaned, 1)
    isIntact()
  })
})

describe('alone', () => {
  const open = underVite('jotl()')
  commonTests(open)

  test('a top-level script does not run again for an edit to markup, meta or style', async () => {
    const { page, edit, text, css, that, isIntact } = await open({
      'App.jot': `>> meta [title=One]
        >> style: { p { margin-left: 5px } }
        >> script: {
          let count = 0
          const start = await Promise.resolve(10)
          class Box {}
          const box = new Box()
          window.runs = (window.runs ?? 0) + 1
          addEventListener('tick', () => count++)
          effect(() => { window.seen = count })
        }
        >> document: > text: Ticks {start + count} {String(box instanceof Box)} < << document`,
    })
    const tick = () => page.evaluate(() => dispatchEvent(new Event('tick')))
    await text('p', 'Ticks 10 true')
    await tick()
    await edit('App.jot', 'Ticks', 'Tocks')
    await text('p', 'Tocks 11 true')
    await edit('App.jot', 'One', 'Two')
    await that(() => document.title, 'Two')
    await edit('App.jot', '>> style: { p { margin-left: 5px } }', '')
    await css('p', 'margin-left', '0px')
    await tick()
    await text('p', 'Tocks 12 true')
    await that(() => [window.runs, window.seen], [1, 2])
    isIntact()
  })

  test('an edit to a script runs it again, and resets only the state whose declaration changed', async () => {
    const { page, edit, text, isIntact } = await open({ 'App.jot': PARENT, 'Counter.jot': COUNTER })
    await page.click('#a')
    await edit('Counter.jot', 'signalled++', 'signalled += 10')
    await edit('Counter.jot', 'plain = 0', 'plain = 5')
    await text('#a', 'Count 1 5 1 1')
    await page.click('#a')
    await text('#a', 'Count 11 6 2 2')
    isIntact()
  })

  test('state stays with its instance when siblings come, and when its props are edited', async () => {
    const { page, edit, text, isIntact } = await open({ 'App.jot': PARENT, 'Counter.jot': COUNTER })
    await page.click('#a')
    await page.dblclick('#b')
    await edit('App.jot', '!> Counter [id=a]', '!> Counter [id=new]\n!> Counter [id=a]')
    await text('button', 'Count 0 0 0 0', 'Count 1 1 1 1', 'Count 2 2 2 2')
    await edit('App.jot', 'id=b', 'id=c')
    await text('#c', 'Count 2 2 2 2')
    isIntact()
  })

  test('rows keep their state in the order of the page, and a loaded resource is not fetched again', async () => {
    const { page, edit, text, that, isIntact } = await open({
      'Counter.jot': COUNTER,
      'App.jot': '>> import [from="./List.jot"]: List\n>> document: > heading: Before < !> List << document',
      'List.jot': `>> import [from="./Counter.jot"]: Counter
        >> script: {
          let rows = resource(async () => { window.fetches = (window.fetches ?? 0) + 1; return ['a'] })
          prepend () { rows = ['b', ...rows] }
        }
        >> document:
          > link [url="#" on_press=@prepend]: More <
          ~ for (&rows as $id)
            !> Counter [id={$id.trim()}]
          ~<
        << document`,
    })
    await page.click('#a')
    await page.click('a')
    await edit('App.jot', 'Before', 'After')
    await text('h1', 'After')
    await text('button', 'Count 0 0 0 0', 'Count 1 1 1 1')
    await that(() => window.fetches, 1)
    isIntact()
  })

  test('a script with a ref gets the new element, and a context outlives an edit to its script', async () => {
    const { edit, text, isIntact } = await open({
      'App.jot': `>> script: { import { createContext, useContext } from 'solid-js'
          const Theme = createContext('none'); const suffix = '!' }
        >> component App:
          >> document: > Theme.Provider [value=dark]: !> Label < << document
        << component
        >> component Label:
          >> script: { let element; const theme = useContext(Theme); on_mount(() => element.append(theme + suffix)) }
          >> document: > text [ref=&element]: Was- < << document
        << component`,
    })
    await text('p', 'Was-dark!')
    await edit('App.jot', 'Was', 'Is')
    await text('p', 'Is-dark!')
    await edit('App.jot', "'!'", "'?'")
    await text('p', 'Is-dark?')
    isIntact()
  })

  test('edits to imported modules reach the page', async () => {
    const { page, edit, text, css, isIntact } = await open({
      'step.ts': 'export const step: number = 1',
      'shared.jot': ">> script: { export let total = signal(0); export const unit = 'kg' }",
      'theme.jot': '>> style: { button { margin-left: 5px; margin-top: 6px } }',
      'App.jot': `>> script: {
          import './theme.jot'
          import { step } from './step'
          import { unit } from './shared.jot'
          let count = 0
          const double = step * 2
        }
        >> document: > button [on_press={() => count += step}]: &count &double &unit < << document`,
    })
    await page.click('button')
    await edit('step.ts', '= 1', '= 5')
    await text('button', '1 10 kg')
    await edit('shared.jot', 'kg', 'lb')
    await text('button', '1 10 lb')
    await edit('theme.jot', 'margin-left: 5px;', '')
    await css('button', 'margin-left', '0px')
    await css('button', 'margin-top', '6px')
    await edit('App.jot', "import './theme.jot'", '')
    await css('button', 'margin-top', '0px')
    isIntact()
  })

  test('an edit that throws while rendering loses no state', async () => {
    const { page, edit, text } = await open({ 'App.jot': PARENT, 'Counter.jot': COUNTER })
    await page.click('#a')
    await edit('App.jot', 'Before', '{window.missing.name}')
    await text('h1')
    expect(page.errors).toEqual([expect.stringContaining("reading 'name'")])
    await edit('App.jot', '{window.missing.name}', 'After')
    await text('button', 'Count 1 1 1 1', 'Count 0 0 0 0')
  })

  test('an app that threw as it started loads again when it is mended', async () => {
    const { page, edit, text } = await open({ 'App.jot': '> text: {window.missing.name} <' })
    await eventually(() => expect(page.errors).not.toEqual([]))
    await edit('App.jot', '{window.missing.name}', 'Mended')
    await text('p', 'Mended')
  })
})
