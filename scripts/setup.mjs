// What `npm start`, `npm test` and `npm pack` need first. This file runs before any package is installed.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('..', import.meta.url))
export const require = createRequire(import.meta.url)

const spawn = (command, args, options) => spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options })

/** Runs a command, and ends this process if it fails. */
function run(command, args, options) {
  const { status, error } = spawn(command, args, options)
  if (error) console.error(`Could not run ${command}: ${error.message}`)
  if (status !== 0) process.exit(status ?? 1)
}

export const runNode = (...args) => run(process.execPath, args)

/** An npm that started this script hands on its settings, such as `--global` or `--dry-run`. These undo them. */
const PLAIN_INSTALL = ['--no-global', '--location=project', '--no-dry-run', '--no-json', '--no-audit']

/** Runs one of npm's install commands, with no package's scripts. Its output stays out of that of `npm pack`. */
export function runNpm(args, cwd = root) {
  const words = ['npm', ...args, ...PLAIN_INSTALL, '--ignore-scripts']
  const options = { cwd, stdio: ['ignore', process.stderr, process.stderr] }
  // On Windows npm is a batch file, which only a shell can start.
  if (process.platform === 'win32') run(words.join(' '), [], { ...options, shell: true })
  else run(words[0], words.slice(1), options)
}

export const install = () => runNpm(['ci', '--include=dev', '--include=optional', '--no-install-links'])
export const build = () => runNode('scripts/build.mjs', '--types')

const modified = (file) => fs.statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0

/** Installs the packages if the lockfile is newer than they are, and builds. */
export function installAndBuild() {
  if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) install()
  build()
}

/** Debian's own Chromium, where we may install packages. Ubuntu's is a snap, which containers cannot run. */
function installFromDebian() {
  const isDebian = fs.existsSync('/etc/os-release') && /^ID=debian$/m.test(fs.readFileSync('/etc/os-release', 'utf8'))
  if (!isDebian || process.getuid() !== 0) return false
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
  spawn('apt-get', ['update'], { env })
  return spawn('apt-get', ['install', '--yes', '--no-install-recommends', 'chromium'], { env }).status === 0
}

export function installChromium() {
  const { findChromium } = require('../test/support/find-chromium.js')
  if (findChromium(require('playwright-core'))) return
  console.log('The tests need Chromium. Installing it.')
  if (!installFromDebian()) runNode('node_modules/playwright-core/cli.js', 'install', '--no-shell', 'chromium')
}
