// Builds small sites with the real command.
const fs = require('node:fs')
const path = require('node:path')
const { listFiles, readFile, tempFolder, writeFiles } = require('../../../test/support/folders')
const { runJotl } = require('../../../test/support/processes')

/** Builds these sources from `src` into `build`. `copies` leaves out pages and what the build has generated. */
async function buildSite(sources, ...flags) {
  const cwd = tempFolder()
  writeFiles(path.join(cwd, 'src'), sources)
  const result = await runJotl(['compile', 'src', '-o', 'build', ...flags], { cwd })
  const out = path.join(cwd, 'build')
  const files = fs.existsSync(out) ? listFiles(out) : []
  const copies = files.filter((name) => !/^(assets\/|\.)|\.html$/.test(name))
  return { ...result, out, files, copies, read: (name) => readFile(out, name) }
}

module.exports = { buildSite }
