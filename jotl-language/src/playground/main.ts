// Joins the editor, the compiler and the preview on the page that page.jot gives.
import type { Diagnostic } from 'babel-plugin-jotl/internal'
import { compile, type Build, type Compiled } from './compile'
import { byId, choices, create, notify, withCode } from './dom'
import { OutputViewer, SourceEditor, type Form } from './editors'
import { startDividers, startTheme } from './layout'
import { Preview } from './preview'
import { printHtml } from './print-html'
import { printJsx } from './print-jsx'
import { isShareable, pack, unpack } from './share'

const TYPING_PAUSE = 200
const MOST_MESSAGES = 250

const main = document.querySelector('main')!
const picker = byId<HTMLSelectElement>('examples')
const logs = byId('console')

/** The last source that compiled. It stays in view while the next has errors. */
let build: Build | undefined
let html = ''
let form: Form = 'html'
/** Whether the source, or the one that it was edited from, came in a link. */
let isShared = false
let timer: number | undefined

const editor = new SourceEditor(byId('editor'), () => {
  clearTimeout(timer)
  timer = window.setTimeout(() => void remember().then(update), TYPING_PAUSE)
})
const output = new OutputViewer(byId('generated'))
const preview = new Preview(byId('stage'), {
  onHtml(text) {
    html = text
    showOutput()
  },
  onLog(level, text) {
    if (logs.childElementCount < MOST_MESSAGES) logs.append(create('li', { className: level }, text))
    logs.scrollTop = logs.scrollHeight
  },
})

function update(): void {
  const started = performance.now()
  const compiled = compileOrReport(editor.text)
  showProblems(compiled.diagnostics, performance.now() - started)
  main.classList.toggle('stale', !compiled.build)
  if (!compiled.build) return
  build = compiled.build
  if (!build.script) html = build.html
  const kind = build.script ? 'Rendered by Solid' : 'Static, no script'
  byId('kind').textContent = isShared ? `${kind}, offline` : kind
  showOutput()
  run()
}

function compileOrReport(source: string): Compiled {
  try {
    return compile(source)
  } catch (error) {
    const start = { line: 1, column: 0, index: 0 }
    const message = `The compiler failed on this source. ${String(error)}`
    return { diagnostics: [{ code: 'internal', severity: 'error', message, id: '', loc: { start, end: start } }] }
  }
}

function run(): void {
  logs.replaceChildren()
  if (build) preview.show(build, isShared)
}

function showOutput(): void {
  if (!build) return
  if (form === 'html') output.show(html && printHtml(html), form)
  else output.show(form === 'jsx' ? printJsx(build.jsx) : build.js, form)
}

function showProblems(diagnostics: Diagnostic[], milliseconds: number): void {
  const shown = diagnostics.slice(0, MOST_MESSAGES)
  editor.mark(shown)
  byId('problems').replaceChildren(...shown.map(problemRow))
  const counts = ['error', 'warning'].flatMap((severity) => {
    const { length } = diagnostics.filter((diagnostic) => diagnostic.severity === severity)
    return length > 0 ? `${length} ${severity}${length > 1 ? 's' : ''}` : []
  })
  byId('status').textContent = counts.join(', ') || `Compiled in ${Math.ceil(milliseconds)} ms`
}

function problemRow({ severity, message, loc: { start } }: Diagnostic): HTMLElement {
  const place = create('span', { className: 'place' }, `${start.line}:${start.column + 1}`)
  const button = create('button', { onclick: () => editor.goTo(start.index) }, place, withCode(message))
  return create('li', { className: severity === 'error' ? 'error' : 'warn' }, button)
}

/** Keeps the source in the address, so that a reload loses nothing and the address is always a share link. */
async function remember(): Promise<void> {
  const source = editor.text
  const example = EXAMPLES.find((each) => each.source === source)
  picker.value = example?.name ?? ''
  // A link cannot set the state, and a reload keeps it.
  history.replaceState({ isOwn: !isShared }, '', example ? `#example=${example.name}` : `#code=${await pack(source)}`)
}

function open(source: string): void {
  editor.text = source
  clearTimeout(timer)
  picker.value = EXAMPLES.find((each) => each.source === source)?.name ?? ''
  preview.rewind()
  update()
}

const exampleNamed = (name: string | null): string =>
  (EXAMPLES.find((each) => each.name === name) ?? EXAMPLES[0]).source

async function openAddress(): Promise<void> {
  const parameters = new URLSearchParams(location.hash.slice(1))
  const packed = parameters.get('code')
  const shared = packed === null ? undefined : await unpack(packed)
  isShared = shared !== undefined && !history.state?.isOwn
  open(shared ?? exampleNamed(parameters.get('example')))
  if (packed !== null && shared === undefined)
    notify('This link is cut short, damaged or too large, so an example is shown.')
}

async function share(): Promise<void> {
  if (!isShareable(editor.text)) return notify('This source is too large for a link. Share it as a file.')
  await remember()
  try {
    await navigator.clipboard.writeText(location.href)
    notify('The link is copied.')
  } catch {
    notify('Copy the address of this page: it holds your source.')
  }
}

picker.append(
  create('option', { value: '', hidden: true }, 'Your own page'),
  ...EXAMPLES.map(({ name, title }) => create('option', { value: name }, title)),
)
picker.onchange = () => {
  isShared = false
  open(exampleNamed(picker.value))
  void remember()
}
byId('share').onclick = share
byId('restart').onclick = run
choices<Form>(byId('forms'), (chosen) => {
  form = chosen
  showOutput()
})
choices(byId('views'), (view) => (main.dataset.view = view))
new ResizeObserver(([{ contentRect }]) => (byId('width').textContent = `${Math.round(contentRect.width)} px`)).observe(
  byId('stage'),
)
addEventListener('hashchange', openAddress)
startTheme()
startDividers()
void openAddress()
