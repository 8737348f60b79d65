const fs = require('node:fs')
const os = require('node:os')
const path = require('node:path')

/** Writes `{ 'relative/path': text }` to a new folder, runs `action(folder)`, and removes the folder. */
async function inFolder(files, action) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'jotl-islands-')))
  try {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true })
      fs.writeFileSync(path.join(folder, name), text)
    }
    return await action(folder)
  } finally {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  }
}

/** The text of every file under a folder, by its relative path with forward slashes. */
function readFolder(folder) {
  const names = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
  return Object.fromEntries(
    names.map((name) => [name.replaceAll(path.sep, '/'), fs.readFileSync(path.join(folder, name), 'utf8')]),
  )
}

const underFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]))

module.exports = { inFolder, readFolder, underFolder }
