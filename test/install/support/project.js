const fs = require('node:fs')
const path = require('node:path')
const { version } = require('../../../package.json')
const { tempFolder, writeFiles } = require('../../support/folders')
const { attempt, run } = require('./shell')

const shared = (...parts) => path.join(process.env.JOTL_SHARED, ...parts)

const tarballOf = (name) => shared(`${name}-${version}.tgz`)
const NODE_22 = process.env.JOTL_NODE_22
const PNPM = `node "${shared('node_modules/pnpm/bin/pnpm.cjs')}"`

/** A folder in a user's project, where the project's commands are on the path. */
class Project {
  constructor(folder, bins) {
    this.folder = folder
    this.bins = bins
  }

  /** As `npm init` leaves one, at a path with a space in it. */
  static empty() {
    const folder = path.join(tempFolder(), 'my project')
    writeFiles(folder, { 'package.json': JSON.stringify({ name: 'app', version: '1.0.0', type: 'commonjs' }) })
    return new Project(folder, [path.join(folder, 'node_modules/.bin')])
  }

  /** A new folder in this one. */
  with(files) {
    const folder = fs.mkdtempSync(path.join(this.folder, 'case-'))
    writeFiles(folder, files)
    return new Project(folder, this.bins)
  }

  /** The same folder, with the commands of `bin` before all others. */
  using(bin) {
    return new Project(this.folder, [bin, ...this.bins])
  }

  path(name) {
    return path.join(this.folder, name)
  }

  run(command) {
    return run(command, this.folder, this.bins)
  }

  attempt(command) {
    return attempt(command, this.folder, this.bins)
  }

  /** The real folders of an installed package, those that another package carries among them. */
  copiesOf(name) {
    const visit = (folder) =>
      fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
        const child = path.join(folder, entry.name)
        if (!entry.isDirectory()) return []
        return child.endsWith(path.join('node_modules', name)) ? [child] : visit(child)
      })
    return visit(this.path('node_modules'))
  }
}

const quoted = (name) => `"${tarballOf(name)}"`

module.exports = { NODE_22, PNPM, Project, quoted, tarballOf }
