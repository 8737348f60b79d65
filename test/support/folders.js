const fs = require('node:fs')
const os = require('node:os')
const path = require('node:path')
const { fromRoot } = require('./paths')

const made = []
afterAll(() => made.splice(0).forEach((folder) => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 })))

/** Writes `{ 'relative/path': content }` under a folder. */
function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name)
    fs.mkdirSync(path.dirname(file), { recursive: true })
    fs.writeFileSync(file, content)
  }
}

/** The files under a folder, as sorted relative paths with forward slashes. */
function listFiles(folder) {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => name !== 'node_modules')
    .flatMap((entry) =>
      entry.isDirectory()
        ? listFiles(path.join(folder, entry.name)).map((name) => `${entry.name}/${name}`)
        : entry.name,
    )
    .sort()
}

const readFile = (...parts) => fs.readFileSync(path.join(...parts), 'utf8')

/** A new folder outside the repository, with no `node_modules`. It is removed when the test file ends. */
function tempFolder(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'jotl-')))
  made.push(folder)
  writeFiles(folder, files)
  return folder
}

/** A `tempFolder` in which `jotl`, the workspaces and their dependencies resolve, as in a user's project. */
function tempProject(files = {}) {
  const outer = tempFolder()
  const project = path.join(outer, 'project')
  fs.mkdirSync(path.join(project, 'node_modules'), { recursive: true })
  fs.symlinkSync(fromRoot('node_modules'), path.join(outer, 'node_modules'), 'junction')
  fs.symlinkSync(fromRoot(), path.join(project, 'node_modules/jotl'), 'junction')
  writeFiles(project, files)
  return project
}

module.exports = { listFiles, readFile, tempFolder, tempProject, writeFiles }
