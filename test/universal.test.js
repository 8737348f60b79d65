const fs = require('node:fs')
const path = require('node:path')
const { tempProject, writeFiles } = require('./support/folders')
const { fromRoot } = require('./support/paths')
const { runNode } = require('./support/processes')

/** Builds the example with these files in place of its own, and gives what it prints. */
async function run(files = {}) {
  const cwd = tempProject()
  const filter = (file) => !['node_modules', 'dist'].includes(path.basename(file))
  fs.cpSync(fromRoot('examples/universal'), cwd, { recursive: true, filter })
  writeFiles(cwd, files)
  const build = [fromRoot('node_modules/rollup/dist/bin/rollup'), '-c', '--failAfterWarnings']
  expect(await runNode(build, { cwd })).toMatchObject({ status: 0 })
  const { stdout, stderr } = await runNode(['dist/main.js'], { cwd })
  expect(stderr).toBe('')
  return stdout
}

test('the example prints its list after each press', async () => {
  const title = 'Tea & toast\n===========\n'
  expect((await run()).split(title)).toEqual([
    '',
    '[ ] Boil water\n[ ] Slice bread\n( Finish "Boil water" )\n\n',
    '[x] Boil water\n[ ] Slice bread\n( Finish "Slice bread" )\n\n',
    '[x] Boil water\n[x] Slice bread\nAll DONE.\n\n',
  ])
})

test('a renderer gets plain names and plain text, and no HTML', async () => {
  const printed = await run({
    'src/Tasks.jot': `
      >> component Scene:
        >> script: { let n = 1, rows = [{ id: 1 }]; const more = { lang: 'en' } }
        >> document:
          > mesh [title="a <b> & \\"c\\"" disabled={&n > 1} value=&n prop:size=3 prop:style={{ top: n }} on_press={() => n++}] <
          > text [color=red ...&more]: 1 < 2 &amp; &n <
          > Frame: ~ for (&rows as $row) > em [key=$row.id]: a<$row.id < ~<
          <
          > style: a > b <
          > list: ${'\n- **still** & same'.repeat(40)}
          <
        << document
      << component
      >> component Frame:
        >> document: > slot: none < << document
      << component`,
    'src/main.js': `
      import { createComponent, createElement, render } from './renderer.js'
      import Scene from './Tasks.jot'
      const screen = createElement('screen')
      render(() => createComponent(Scene, {}), screen)
      screen.children[0].props.onClick()
      const plain = ({ tag, text, props, children }) => (tag ? [tag, props, ...children.map(plain)] : text)
      console.log(JSON.stringify(screen.children.map(plain)))`,
  })
  expect(JSON.parse(printed)).toEqual([
    ['mesh', { title: 'a <b> & "c"', disabled: true, value: 2, size: 3, style: { top: 2 } }],
    ['p', { lang: 'en', class: expect.stringContaining('jotl-color-red'), style: 'color:red' }, '1 < 2 & ', '2'],
    ['em', {}, 'a<', '1'],
    ['style', {}, 'a > b'],
    ['ul', {}, ...Array(40).fill(['li', {}, ['strong', {}, 'still'], ' & same'])],
  ])
})
