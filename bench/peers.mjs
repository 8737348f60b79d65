// Astro and Hugo, which are too large to be dependencies. Each is installed into a cache when it is first needed.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { root } from '../scripts/setup.mjs'

const CACHE = path.join(root, 'node_modules/.cache/jotl-bench')

const ASTRO_VERSION = '7.5.1'
const HUGO_VERSION = '0.162.1'

/** Astro needs a newer Node than JOTL does. */
const NODE_FOR_ASTRO = 24

/** A peer cannot be installed here. The message says why. */
export class Unavailable extends Error {}

/**
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
function run(program, args, options) {
  const { error, status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', ...options })
  if (error?.code === 'ENOENT') throw new Unavailable(`\`${program}\` is not on the PATH`)
  if (status === 0) return
  process.stderr.write(error ? `${error.message}\n` : `${stdout}${stderr}`)
  throw new Unavailable(`\`${program} ${args[0]}\` failed`)
}

/**
 * The cache's folder of this name, which `install` fills unless an earlier run has done so to the end.
 * @param {string} name
 * @param {(folder: string) => void} install
 */
function cached(name, install) {
  const folder = path.join(CACHE, name)
  const marker = path.join(folder, '.installed')
  if (fs.existsSync(marker)) return folder
  process.stderr.write(`Installing ${name} into ${path.relative(root, CACHE)}.\n`)
  fs.rmSync(folder, { recursive: true, force: true })
  fs.mkdirSync(CACHE, { recursive: true })
  install(folder)
  fs.writeFileSync(marker, '')
  return folder
}

/**
 * The folder that holds the programs of a package from conda-forge.
 * @param {string} name
 * @param {string | number} version
 */
function fromCondaForge(name, version) {
  const channel = ['--override-channels', '--channel', 'conda-forge']
  const prefix = cached(`${name}-${version}`, (folder) => {
    run('micromamba', ['create', '--yes', '--quiet', '--prefix', folder, ...channel, `${name}=${version}`])
  })
  return path.join(prefix, 'bin')
}

/** @returns {{ name: string, program: string }} */
export function installHugo() {
  return { name: `Hugo ${HUGO_VERSION}`, program: path.join(fromCondaForge('hugo', HUGO_VERSION), 'hugo') }
}

/** @returns {{ name: string, node: string, modules: string }} `node` runs it, and `modules` is its `node_modules`. */
export function installAstro() {
  const isNewEnough = parseInt(process.versions.node) >= NODE_FOR_ASTRO
  const node = isNewEnough ? process.execPath : path.join(fromCondaForge('nodejs', NODE_FOR_ASTRO), 'node')
  const folder = cached(`astro-${ASTRO_VERSION}`, (cwd) => {
    fs.mkdirSync(cwd)
    fs.writeFileSync(path.join(cwd, 'package.json'), '{ "private": true }')
    const env = { ...process.env, PATH: path.dirname(node) + path.delimiter + process.env.PATH }
    run('npm', ['install', '--prefix', cwd, '--no-audit', '--no-fund', `astro@${ASTRO_VERSION}`], { cwd, env })
  })
  return { name: `Astro ${ASTRO_VERSION}`, node, modules: path.join(folder, 'node_modules') }
}
