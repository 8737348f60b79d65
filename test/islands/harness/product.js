// The builder under test, through its two public doors: `renderPage` and `jotl compile`.
const { execFile } = require('node:child_process')
const fs = require('node:fs')
const { createRequire } = require('node:module')
const path = require('node:path')
const { promisify } = require('node:util')
const { readFolder } = require('./workspace')

class Product {
  /** `root` is a built checkout of JOTL. */
  constructor(root) {
    this.root = root
  }

  /** Gives `{ files }` with one self-contained `page.html`, or `{ error }`. */
  async buildPage(file, options) {
    const { renderPage } = createRequire(path.join(this.root, 'package.json'))('jotl')
    try {
      const { html } = await renderPage(fs.readFileSync(file, 'utf8'), { id: file, ...options })
      return { files: { 'page.html': html } }
    } catch (error) {
      return { error: error.message }
    }
  }

  /** Builds the `src` of a folder. Gives `{ files }` with all the output, or `{ error }`. */
  async buildSite(folder, env) {
    const args = [path.join(this.root, 'bin/jotl.js'), 'compile', 'src', '-o', 'out']
    try {
      await promisify(execFile)(process.execPath, args, {
        cwd: folder,
        env: { ...process.env, ...env },
        maxBuffer: 2 ** 28,
      })
    } catch (error) {
      return { error: error.stderr || error.message }
    }
    return { files: readFolder(path.join(folder, 'out')) }
  }
}

module.exports = { Product }
