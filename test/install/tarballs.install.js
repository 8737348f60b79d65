const path = require('node:path')
const { fromRoot } = require('../support/paths')
const { quoted, tarballOf } = require('./support/project')
const { attempt, run } = require('./support/shell')

const inRepository = (command) => attempt(command, fromRoot(), [fromRoot('node_modules/.bin')])

describe.each(['jotl', 'babel-plugin-jotl', 'jotl-runtime', 'rollup-plugin-jotl'])('%s', (name) => {
  test('is clean under publint', async () => {
    expect((await inRepository(`publint --strict ${quoted(name)}`)).output).toContain('All good!')
  })

  test('is clean under @arethetypeswrong/cli', async () => {
    expect((await inRepository(`attw ${quoted(name)}`)).output).toContain('No problems found')
  })

  test('holds its licences, and no tests, fixtures, sources or packages of others', async () => {
    const { dir, base } = path.parse(tarballOf(name))
    const files = (await run(`tar -tzf ${base}`, dir)).trim().split(/\r?\n/)
    expect(files).toEqual(expect.arrayContaining(['package/LICENSE', 'package/README.md']))
    const unwanted = /\/(test|fixtures)\/|\.test\.|(?<!\/templates\/.*)\/src\/|node_modules\/(?![\w-]*jotl)/
    expect(files.filter((file) => unwanted.test(file))).toEqual([])
    // The runtime's CommonJS holds Solid Primitives.
    const hasNotice = files.some((file) => file.endsWith('/THIRD_PARTY_LICENSES.txt'))
    expect(hasNotice).toBe(name !== 'babel-plugin-jotl')
  })
})
