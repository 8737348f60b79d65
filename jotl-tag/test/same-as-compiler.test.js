/* global jot, show, cases */
const fs = require('node:fs')
const { snapshotOfExpected, snapshotOfTab, withoutIds } = require('../../test/fixtures/runner/snapshot')
const { listFiles, readFile, tempProject } = require('../../test/support/folders')
const { nativeRequire } = require('../../test/support/native')
const { fromRoot } = require('../../test/support/paths')
const { openStage } = require('./stage')

/** In these, `&name` and `@name` are the names of `state.js`. The tag gets each as `${name}`. */
const DYNAMIC = [
  '> text: &word, **&count** and _&nothing_ then &flag. <',
  '&word\n> text: between <\n&count',
  '> text: &flag ? "on" : &count <',
  "> text: See #'&word'[url=&address title=&nothing] /> em [lang=&word]: &hostile </ <",
  '> button.primary [disabled=&flag aria-pressed=&flag class=&word class:on=&flag title=&hostile]: Go <',
  '> block [style=&css data-n=&count hidden=&nothing]: > span [style=&word]: a < <',
  '> block [...&extra id=last class=own]: a <\n> link [title=first ...&extra download]: b <',
  '> grid [cols=&count gap=&size pad=sm color=&colour visible=&flag]: > card: a < <',
  '> stack [gap=&size ^(500px)=lg ^(5000px)=xs]: a <',
  '> heading [level=&count class=&word]: Title <',
  '~ if (&flag)\n> text: yes <\n~ else\nno &count\n~<',
  '> block:\n~ if (&nothing)\nA\n~ elif (&flag)\nB\n~ else\nC\n~<\n<',
  '> list:\n- first\n~ for (&rows as $row, $i)\n- [data-i=$i] $row.name $row.more?.deep.er\n~ else\n- none\n~<\n- last\n<',
  '> list:\n~ for (&rows as { $id, name: $label, $more = "none" }, $i)\n- [key=$id] $i $label\n~<\n<',
  '~ for (&pairs as [, $second, $third = [], $fourth = $second])\n> text: $second $third.length $fourth <\n~<',
  '~ for (&rows as { "name": $label, [&word]: $other = {}, ...$rest })\n> text: $label $other.size $rest.id <\n~<',
  '~ for (&pairs as [$key, ...$rest])\n> text: $key $rest.length <\n~<',
  '~ for (&rows as $row)\n~ for (&rows as $other)\n> span [title=@describe($row, $other.id)]: $row.name <\n~<\n~<',
  '> table:\n> columns: - [key=n label=&word] <\n~ for (&rows as $row)\n> row:\n- $row.id\n- &count\n<\n~<\n<',
  '!> field [label=&word help=&hostile value=&word]\n!> field [type=checkbox label=On checked=&flag]',
  '!> field [type=select label=Size options=&sizes value=&size]\n!> field [type=textarea label=T value=&hostile]',
  '> pre:\n  &word\n    &hostile\n<\n> style: &word <',
  '> svg [viewBox="0 0 9 9" class=&word]:\n~ for (&rows as $row)\n!> circle [r=$row.id]\n~<\n> text: &word <\n!> a [xlink:href=&address]\n<',
  '> math: > mi: &word < > mn: &count < <',
  '> my-widget [label=&word attr:size=&count bool:open=&flag prop:title=&word]: &count <',
  '> Index [each=&rows] as $row, $i: > text: $i $row.name < <',
  '> Repeat [times=&count] as $i: > span: $i < <\n> Range [start=1 to=&count] as $n: $n <',
  '> Show [when=&nothing] as $value: > text [slot=fallback]: none < > text: $value < <',
  '> Dynamic [component=h3 title=&word]: &count <',
  '> Panel [size=2 open ...&extra]:\n> em [slot=title]: &word <\nBody &count\n<',
]

const STATE = `
  const rows = [{ id: 1, name: 'one' }, { id: 2, name: 'two', more: { deep: { er: 'est' } } }, { id: 3, name: 'three' }]
  const [step, setStep] = solid.createSignal(0)
  const stages = (...values) => () => values[step()]
  window.setStep = setStep
  export const word = stages('alpha', 'beta', ''), count = stages(2, 3, 0), flag = stages(true, false, true)
  export const nothing = stages(null, 'something', undefined), size = stages('sm', 'lg', 'md')
  export const hostile = stages('<b>&amp;"</b>', '> card: **x** <', '</style></pre>')
  export const address = stages('/a?b&c', 'javascript:alert(1)', null), colour = stages('tx-2', 'red;top:0', null)
  export const css = stages({ marginTop: '1px' }, 'wide', null), sizes = ['sm', { value: 'md', label: 'M' }, 'lg']
  export const extra = stages({ title: 't', class: 'more', url: '/x' }, { lang: 'en', id: 'no' }, {})
  const list = stages(rows, [rows[2], { ...rows[0], name: 'uno' }], null)
  export { list as rows }
  export const pairs = stages(new Map([['a', 1]]), [['b', 1, 2]], [])
  export const describe = (row, id) => row.name + id
  export const Panel = (props) => [() => typeof props.size + props.open + props.lang, () => props.title, () => props.children]`

const NAMES = [...STATE.matchAll(/(?:const|,) (\w+) =/g)].map(([, name]) => name).filter((name) => name !== 'list')

function compiled(markup) {
  const source = `>> import [from="./state.js"]: { ${NAMES.filter((name) => name !== 'stages')} }\n>> document:\n${markup}\n<<`
  const plugins = [nativeRequire('babel-plugin-jotl')]
  const presets = [nativeRequire('babel-preset-solid')]
  return nativeRequire('@babel/core').transformSync(source, { filename: 'a.jot', configFile: false, plugins, presets })
    .code
}

const tagged = (markup) => `
  import * as state from './state.js'
  export default () => jot.define({ Panel: state.Panel })\`${markup.replace(/[&@]([a-z]+)/g, '${state.$1}')}\``

/** Both forms of every case in one script, which leaves Solid to the import map. */
async function bundleCases() {
  const files = { 'state.js': STATE }
  const lines = DYNAMIC.map((markup, index) => {
    Object.assign(files, { [`c${index}.js`]: compiled(markup), [`t${index}.js`]: tagged(markup) })
    return `import c${index} from './c${index}.js'; import t${index} from './t${index}.js'; cases.push([c${index}, t${index}])`
  })
  const stdin = { contents: `window.cases = []\n${lines.join('\n')}`, resolveDir: tempProject(files) }
  const external = ['solid-js', 'solid-js/web']
  const alias = { 'solid-js/store': fromRoot('node_modules/solid-js/store/dist/store.js') }
  const { outputFiles } = await nativeRequire('esbuild').build({
    stdin,
    bundle: true,
    format: 'esm',
    write: false,
    external,
    alias,
  })
  return outputFiles[0].text
}

/** The fixtures that hold nothing but markup. */
const STATIC = listFiles(fromRoot('fixtures'))
  .filter((name) => name.endsWith('/body.html'))
  .map((name) => name.slice(0, -'/body.html'.length))
  .filter((name) => !fs.existsSync(fromRoot('fixtures', name, 'options.json')))
  .map((name) => [name, readFile(fromRoot('fixtures', name, 'page.jot'))])
  .map(([name, source]) => [name, /^>> document:([^]*)<<(?: document)?\s*$/.exec(source)?.[1] ?? source])
  .filter(([, markup]) => !/(?<![\\%])\{|>>|^> (?:slot|Portal)|!> slot|[ =(][&@][a-z.]+(?![a-z]*;)/im.test(markup))

let page
beforeAll(async () => {
  page = await openStage({ 'cases.js': await bundleCases() })
  await page.addScriptTag({ url: 'cases.js', type: 'module' })
})
afterEach(() => expect(page.errors.splice(0)).toEqual([]))

test('there are fixtures to compare with', () => expect(STATIC.length).toBeGreaterThan(50))

test.each(STATIC)('the fixture %s gives its body', async (name, markup) => {
  await page.evaluate((text) => show(() => jot([text])), markup)
  const expected = await snapshotOfExpected(`<body>${readFile(fromRoot('fixtures', name, 'body.html'))}`)
  expect(withoutIds((await snapshotOfTab(page)).body)).toBe(withoutIds(expected.body))
})

async function bodiesOf(index, form) {
  await page.evaluate(([index, form]) => (window.setStep(0), show(cases[index][form])), [index, form])
  const bodies = []
  for (const step of [0, 1, 2, 0]) {
    await page.evaluate((step) => window.setStep(step), step)
    bodies.push(withoutIds((await snapshotOfTab(page)).body))
  }
  return bodies
}

test.each(DYNAMIC.map((markup, index) => [markup, index]))(
  '%j follows its state as compiled code does',
  async (_, index) => {
    const expected = await bodiesOf(index, 0)
    expect(expected[1]).not.toBe(expected[0])
    expect(await bodiesOf(index, 1)).toEqual(expected)
  },
)
