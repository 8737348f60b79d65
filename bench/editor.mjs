// `npm run bench:editor`: how long the language server takes to answer an edit of a 2,000-line file.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { startEditor } from '../jotl-language/test/support/editor.js'

const LINES = 2000
const ROUNDS = 30
const SYNTAX_TARGET = 100

const component = (n) => `>> component Panel${n}:
  >> props: { title: string; rows: { id: number; text: string }[] }
  >> script: {
    let open = signal(false)
    let chosen = 0
    choose (id: number) { chosen = id }
  }
  >> style: { h2 { margin: 0 } }
  >> document:
    > card [pad=md]:
      > heading.2 [on_press={() => (open = !open)}]: &props.title <
      ~ if (&open)
        > list:
          ~ for (&props.rows as $row, $i)
            - [on_press=@choose($row.id) class:chosen={$row.id === &chosen}] {$i + 1}. $row.text
          ~<
        <
      ~ else
        > text.muted: Nothing is shown **yet**, but see #'the help'[url="/help"]. <
      ~<
      !> Panel0 [title=Inner rows=&props.rows]
    <
  << document
<< component

`

const count = Math.ceil(LINES / (component(0).split('\n').length - 1))
const parts = Array.from({ length: count }, (_, n) => component(n))
/** The file, with one more line in the middle. */
const withLine = (line) => parts.with(count >> 1, parts[count >> 1].replace('      ~ if', `      ${line}\n$&`)).join('')

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'jotl-bench-'))
const editor = await startEditor(folder)

function edit(line, code) {
  editor.write('page.jot', withLine(line))
  return editor.diagnostics('page.jot', (found) => found.some((each) => each.code === code))
}

async function complete(line, label) {
  const { items } = await editor.ask('completion', 'page.jot', withLine(line))
  if (!items.some((item) => item.label === label)) throw new Error(`\`${line}\` does not offer ${label}.`)
}

async function measure(name, rounds, run) {
  const times = []
  for (let round = 0; round < rounds; round++) {
    const start = performance.now()
    await run(round)
    times.push(performance.now() - start)
  }
  times.sort((a, b) => a - b)
  const median = times[rounds >> 1]
  console.log(`${name.padEnd(50)} ${median.toFixed(0).padStart(6)} ${times.at(-1).toFixed(0).padStart(8)}`)
  return median
}

try {
  console.log(`${`${withLine('').split('\n').length} lines, in milliseconds`.padEnd(50)} median  slowest`)
  await measure('From opening to the first type error', 1, () => edit('&props.first', 2339))
  const syntax = await measure('From an edit to its syntax error', ROUNDS, (n) =>
    edit(`> text ${n} <`, 'missing-colon'),
  )
  await measure('From an edit to its type error, with the pause', 10, (n) => edit(`&props.wrong${n}`, 2339))
  await measure('From an edit to the completions of a tag', 10, (n) => complete(`> ca¦ [id=a${n}]: <`, 'card'))
  await measure('From an edit to the completions of a member', 10, (n) => complete(`${n} &props.¦`, 'title'))
  if (syntax > SYNTAX_TARGET) {
    console.error(`Syntax errors are over the target of ${SYNTAX_TARGET} ms.`)
    process.exitCode = 1
  }
} finally {
  await editor.stop()
  fs.rmSync(folder, { recursive: true })
}
