// Pages that others wrote, read from where they are installed.
const fs = require('node:fs')
const path = require('node:path')
const { listFiles } = require('../../../test/support/folders')
const { nativeRequire } = require('../../../test/support/native')
const { fromRoot } = require('../../../test/support/paths')
const { roundTrip } = require('./round-trip')

const { format } = nativeRequire('jotl-language/format')

const MOST_BYTES = 40_000
const PAGES_PER_FOLDER = 8

const FOLDERS = [
  fromRoot('node_modules/playwright-core/lib'),
  path.join(process.execPath, '../../lib/node_modules/npm/docs'),
  '/usr/share/doc',
]

/** Evenly spread, so that they come from different packages. */
function pagesIn(folder) {
  const names = fs.existsSync(folder) ? listFiles(folder).filter((name) => name.endsWith('.html')) : []
  const files = names
    .map((name) => path.join(folder, name))
    .filter((file) => {
      const stats = fs.lstatSync(file)
      return stats.isFile() && stats.size < MOST_BYTES
    })
  return files.filter((_, index) => index % Math.ceil(files.length / PAGES_PER_FOLDER) === 0)
}

test.each(FOLDERS.flatMap(pagesIn))('%s', async (file) => {
  const { code, warnings, html, page, before, after } = await roundTrip(fs.readFileSync(file))
  expect(page.warnings).toEqual([])
  expect(await format(code)).toBe(code)
  expect(warnings.map((warning) => warning.code)).not.toContain('different-dom')
  const bodyTag = /<body[^>]*>/i.exec(html)
  const contentStart = bodyTag ? bodyTag.index + bodyTag[0].length : 0
  if (warnings.every(({ loc }) => loc.start.index < contentStart)) expect(after).toEqual(before)
})
