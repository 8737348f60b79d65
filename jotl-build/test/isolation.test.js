const fs = require('node:fs')
const path = require('node:path')
const { dependsOn, PageBuilder } = require('jotl-build')
const { tempFolder } = require('../../test/support/folders')

const page = (script, expression) =>
  `>> script: {\n${script}\n}\n>> document:\n> text: {${expression}} <\n<< document\n`

async function build(root, names) {
  const requests = names.map((name) => ({ id: path.join(root, name), fromData: name.includes('[') }))
  const results = await new PageBuilder(root, {}, { form: 'shared' }).render(requests)
  return Object.fromEntries(names.map((name, index) => [name, results[index]]))
}

const textOf = ({ pages, diagnostics }) =>
  pages.map(({ body }) => body.replace(/<[^>]*>/g, '').trim()).join(' | ') || diagnostics[0].code

/** Builds the pages forwards and backwards, and gives the lines that the modules logged in each build. */
async function expectInAnyOrder(files, expected) {
  const root = tempFolder({
    'list.json': '[1, 2, 3]',
    'log.ts': `import fs from 'node:fs'\nexport const log = (line) => fs.appendFileSync(import.meta.dirname + '/log.txt', line)`,
    ...files,
  })
  const names = Object.keys(expected)
  const logs = []
  for (const order of [names, names.toReversed()]) {
    fs.writeFileSync(path.join(root, 'log.txt'), '')
    const results = await build(root, order)
    expect(Object.fromEntries(order.map((name) => [name, textOf(results[name])]))).toEqual(expected)
    logs.push(fs.readFileSync(path.join(root, 'log.txt'), 'utf8'))
  }
  return logs
}

const LIST = `import list from './list.json'\n`

describe('a page does not see what another changed', () => {
  test('in JSON, as it loads, in `pages` or in its render', () =>
    expectInAnyOrder(
      {
        'load.jot': page(`${LIST}export const n = list.push(4)`, 'list.join()'),
        'render.jot': page(LIST, 'list.reverse().join()'),
        '[n].jot': page(
          `${LIST}const shared = { seen: [] }
           export const pages = () => list.splice(1).map((n) => ({ params: { n }, props: { shared } }))`,
          '[list.push(0), props.shared.seen.push(0)].join()',
        ),
        'plain.jot': page(LIST, 'list.join()'),
      },
      { 'load.jot': '1,2,3,4', 'render.jot': '3,2,1', '[n].jot': '2,1 | 2,1', 'plain.jot': '1,2,3' },
    ))

  test('in the variables and collections of a module, which runs once', async () => {
    const store = `import { log } from './log'
      log('ran')
      let count = 0
      const hidden = { b: 1, a: 2 }
      export const [map, set, date] = [new Map([['k', []]]), new Set([1]), new Date(0)]
      export function change() {
        const shown = [count++, Object.keys(hidden), map.get('k').push(0), map.size, set.size, +date].join()
        delete hidden.b
        hidden.b = 1
        map.set(count, 0), set.add(2), date.setTime(5)
        return shown
      }`
    const user = page(`import { change } from './store'`, 'change()')
    const shown = '0,b,a,1,1,1,0'
    const logs = await expectInAnyOrder(
      { 'store.ts': store, 'a.jot': user, 'b.jot': user },
      { 'a.jot': shown, 'b.jot': shown },
    )
    expect(logs).toEqual(['ran', 'ran'])
  })

  test('in what a module awaited, or filled in later', () => {
    const store = `export const items = []
      export const ready = new Promise((resolve) => setTimeout(resolve, 5)).then(() => (items.push(1), [7]))`
    const user = page(`import { shown } from './user'`, 'shown()')
    return expectInAnyOrder(
      {
        'store.ts': store,
        'user.ts': `import { items, ready } from './store'
          const got = await ready
          export const shown = () => [items.push(0), got.push(0)].join()`,
        'a.jot': user,
        'b.jot': user,
      },
      { 'a.jot': '2,2', 'b.jot': '2,2' },
    )
  })

  test('before it failed', () =>
    expectInAnyOrder(
      {
        'bad.ts': `${LIST}list.pop()\nthrow new Error('no')`,
        'a.jot': page(`import './bad'`, '1'),
        'b.jot': page(`import './bad'`, '1'),
        'c.jot': page(LIST, 'list.join()'),
      },
      { 'a.jot': 'render-failed', 'b.jot': 'render-failed', 'c.jot': '1,2,3' },
    ))
})

describe('what a module changes as it loads', () => {
  test('is seen by the pages that import it, and no others', async () => {
    const importer = page(`import './add'\n${LIST}`, 'list.reverse().join()')
    const logs = await expectInAnyOrder(
      {
        'add.ts': `${LIST}import { log } from './log'\nawait 0\nlog('ran')\nlist.push(4)`,
        'lazy.ts': `await import('./add')`,
        'a.jot': importer,
        'b.jot': page(LIST, 'list.join()'),
        'c.jot': importer,
        'd.jot': importer.replace('add', 'lazy'),
        'e.jot': importer.replace('add', 'lazy'),
      },
      { 'a.jot': '4,3,2,1', 'b.jot': '1,2,3', 'c.jot': '4,3,2,1', 'd.jot': '4,3,2,1', 'e.jot': '4,3,2,1' },
    )
    expect(logs).toEqual(['ran', 'ran'])
  })

  test('is seen by the modules that a page loads after it', () => {
    const using = (...names) =>
      page(
        `${names.map((name) => `import './${name}'\n`).join('')}import { size } from './size'\n${LIST}`,
        '[size, list].join()',
      )
    return expectInAnyOrder(
      {
        'x.ts': `${LIST}list.push('x')`,
        'y.ts': `${LIST}list.push('y')`,
        'size.ts': `${LIST}export const size = list.length`,
        'x.jot': using('x'),
        'xy.jot': using('x', 'y'),
        'none.jot': using(),
        'yx.jot': using('y', 'x'),
        'again.jot': using('x'),
      },
      {
        'x.jot': '4,1,2,3,x',
        'xy.jot': '5,1,2,3,x,y',
        'none.jot': '3,1,2,3',
        'yx.jot': '5,1,2,3,y,x',
        'again.jot': '4,1,2,3,x',
      },
    )
  })
})

test('a read of the disk counts for the pages that it can reach', async () => {
  const here = (name) => `folder + '/${name}'`
  const FOLDER = `const folder = import.meta.dirname\n`
  const once = page(`import { text } from './once'`, 'text')
  const cached = page(`${FOLDER}import read from 'reader'`, `read(${here('cached.txt')})`)
  const root = tempFolder({
    'once.txt': 'once',
    'cached.txt': 'cached',
    'posts/one.jot': '',
    'once.ts': `${FOLDER}import { readFile } from 'node:fs/promises'\nexport const text = await readFile(${here('once.txt')}, 'utf8')`,
    'node_modules/reader/index.js': `let kept\nmodule.exports = (file) => (kept ??= require('fs').readFileSync(file, 'utf8'))`,
    'once1.jot': once,
    'once2.jot': once,
    'cached1.jot': cached,
    'cached2.jot': cached,
    'list.jot': page(`${FOLDER}import { readdirSync } from 'fs'`, `readdirSync(${here('posts')}).join()`),
    'exists.jot': page(`${FOLDER}import fs from 'fs'`, `String(fs.existsSync(${here('missing.txt')}))`),
  })
  const results = await build(root, ['once1.jot', 'once2.jot', 'cached1.jot', 'cached2.jot', 'list.jot', 'exists.jot'])
  const dependents = (file) => Object.keys(results).filter((name) => dependsOn(results[name], path.join(root, file)))
  expect(dependents('once.txt')).toEqual(['once1.jot', 'once2.jot'])
  expect(dependents('cached.txt')).toEqual(['cached1.jot', 'cached2.jot'])
  expect(dependents('posts/two.jot')).toEqual(['list.jot'])
  expect(dependents('missing.txt')).toEqual(['exists.jot'])
  expect(dependents('other.txt')).toEqual([])
})
