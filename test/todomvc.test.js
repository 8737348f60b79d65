const fs = require('node:fs')
const path = require('node:path')
const { violationsOn } = require('./support/axe')
const { chromium, openPage } = require('./support/browser')
const { checksOn } = require('./support/checks')
const { tempProject } = require('./support/folders')
const { fromRoot } = require('./support/paths')
const { runNode } = require('./support/processes')
const { serve } = require('./support/server')

let origin
let page
let see

beforeAll(async () => {
  const cwd = tempProject()
  const filter = (file) => !['node_modules', 'dist'].includes(path.basename(file))
  fs.cpSync(fromRoot('examples/todomvc'), cwd, { recursive: true, filter })
  const build = await runNode([fromRoot('node_modules/vite/bin/vite.js'), 'build'], { cwd })
  expect(build).toMatchObject({ status: 0, stderr: expect.not.stringContaining('[plugin jotl]') })
  origin = await serve(path.join(cwd, 'dist'))
  page = await openPage(origin)
  see = checksOn(page)
})

async function add(tab, ...titles) {
  for (const title of titles) {
    await tab.fill('.new-todo', title)
    await tab.press('.new-todo', 'Enter')
  }
}

async function restart(saved) {
  await page.evaluate((text) => (localStorage.setItem('todos-jotl', text), history.replaceState(null, '', '/')), saved)
  await page.reload()
}

beforeEach(async () => {
  await restart('[]')
  await add(page, '  Milk ', '   ', '<b>Eggs</b>', 'Tea')
})
afterEach(() => expect(page.errors).toEqual([]))

const seeTodos = (...titles) => see.text('li label', ...titles)
const row = (number) => `li:nth-child(${number})`

test('todos are added trimmed and as text, counted, ticked and removed', async () => {
  await seeTodos('Milk', '<b>Eggs</b>', 'Tea')
  await see.value('.new-todo', '')
  await page.check(`${row(1)} .toggle`)
  await see.text('.completed label, .todo-count', 'Milk', '2 items left')
  await page.click(`${row(2)} .destroy`)
  await see.text('.todo-count', '1 item left')
  await see.that(() => document.title, 'Todos (1)')
  await page.click('.clear-completed')
  await seeTodos('Tea')
  await see.text('.clear-completed')
  await page.click('.destroy')
  await see.text('footer, .toggle-all')
})

test('one box ticks all, and follows them', async () => {
  await page.check('.toggle-all')
  await see.text('.todo-count', '0 items left')
  await page.uncheck(`${row(2)} .toggle`)
  expect(await page.isChecked('.toggle-all')).toBe(false)
  await page.check(`${row(2)} .toggle`)
  await page.uncheck('.toggle-all')
  await see.text('.todo-count', '3 items left')
})

test('an edit is saved by Enter or blur, dropped by Escape, and removes the todo if empty', async () => {
  async function edit(number, text, key) {
    await page.dblclick(`${row(number)} label`)
    await see.that(() => document.activeElement.className, 'edit')
    await page.fill('.edit', text)
    await page.keyboard.press(key)
  }
  await edit(1, ' Oat milk ', 'Enter')
  await edit(2, 'Bread', 'Tab')
  await edit(3, 'Coffee', 'Escape')
  await seeTodos('Oat milk', 'Bread', 'Tea')
  await edit(1, ' ', 'Enter')
  await seeTodos('Bread', 'Tea')
})

test('the filter is a route, which survives a reload and follows the back button', async () => {
  await page.check(`${row(1)} .toggle`)
  await page.click('a:text("Active")')
  await seeTodos('<b>Eggs</b>', 'Tea')
  await page.click(`${row(1)} .toggle`)
  await seeTodos('Tea')
  await page.click('a:text("Completed")')
  expect(page.url()).toBe(`${origin}/#/completed`)
  await page.reload()
  await see.text('li label, .selected', 'Milk', '<b>Eggs</b>', 'Completed')
  await page.goBack()
  await see.text('li label, .selected', 'Tea', 'Active')
})

test('two tabs show one list', async () => {
  const context = await (await chromium()).newContext()
  const tabs = [await context.newPage(), await context.newPage()]
  for (const tab of tabs) await tab.goto(origin)
  await add(tabs[0], 'Shared')
  await tabs[1].check('.toggle')
  await checksOn(tabs[0]).text('.completed label', 'Shared')
})

test('damaged storage gives an empty list', async () => {
  await restart('{not json')
  await add(page, 'Fresh')
  await seeTodos('Fresh')
})

test('it passes axe-core', async () => {
  await page.check(`${row(1)} .toggle`)
  await page.dblclick(`${row(2)} label`)
  expect(await violationsOn(page)).toEqual([])
})
