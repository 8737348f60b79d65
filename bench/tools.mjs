// What the suites share: a project folder, Chromium, and a way from source to a script that runs.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import babel from '@babel/core'
import { build } from 'esbuild'
import playwright from 'playwright-core'
import { require, root } from '../scripts/setup.mjs'
import { findChromium } from '../test/support/find-chromium.js'

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true })
    fs.writeFileSync(path.join(folder, name), text)
  }
}

const scratch = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'jotl-bench-'))
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }))

/** A temporary folder that holds these files and sees the repository's packages, or those in `modules`. */
export function project(files, modules = path.join(root, 'node_modules')) {
  const folder = fs.mkdtempSync(path.join(scratch, 'project-'))
  fs.symlinkSync(modules, path.join(folder, 'node_modules'), 'junction')
  writeFiles(folder, files)
  return folder
}

/** Runs `work` with a Chromium of its own, so that none is running while anything else is timed. */
export async function withBrowser(work) {
  const args = ['--disable-gpu', '--host-resolver-rules=MAP * ~NOTFOUND']
  const browser = await playwright.chromium.launch({ executablePath: findChromium(playwright), args })
  try {
    return await work(browser)
  } finally {
    await browser.close()
  }
}

/**
 * A tab that has loaded a page of a built site. Its requests are answered from the folder, with no server.
 * @param {import('playwright-core').Browser} browser
 * @param {string} folder
 * @param {string} page
 */
export async function openBuilt(browser, folder, page) {
  const tab = await browser.newPage()
  await tab.route('**/*', (route) => {
    const file = path.join(folder, new URL(route.request().url()).pathname)
    return route.fulfill(fs.existsSync(file) ? { path: file } : { status: 404 })
  })
  await tab.goto(`http://127.0.0.1/${page}`)
  return tab
}

const [plugin, preset] = [require('babel-plugin-jotl'), require('babel-preset-solid')]

/** A `.jot` or `.jsx` source through Babel and Solid's preset, as the docs set them up. */
export function throughBabel(source, filename, options = {}) {
  const plugins = filename.endsWith('.jot') ? [[plugin, options]] : []
  const settings = { babelrc: false, configFile: false, browserslistConfigFile: false, compact: false }
  return babel.transformSync(source, { ...settings, filename, plugins, presets: [[preset, options]] }).code
}

/** One script from an entry that imports `module` as `./app.js`. */
export async function bundle(entry, module, options) {
  const folder = project({ 'entry.js': entry, 'app.js': module })
  const entryPoints = [path.join(folder, 'entry.js')]
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false, charset: 'utf8', ...options })
  return outputFiles[0].text
}

export const MOUNT_SOLID = `import { render } from 'solid-js/web'\nimport App from './app.js'\nrender(App, document.body)`

/** The body as it loads, and again after its first buttons have been pressed. */
export async function bodiesAround(page) {
  const body = () => page.evaluate(() => document.body.innerHTML)
  const before = await body()
  await page.$$eval('button', (buttons) => buttons.slice(0, 3).forEach((button) => button.click()))
  const after = await body()
  await page.close()
  return before + after
}

export async function mapValues(object, change) {
  const result = {}
  for (const [key, value] of Object.entries(object)) result[key] = await change(value, key)
  return result
}
