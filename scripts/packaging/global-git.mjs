// To prepare a git dependency, npm runs `npm install` in a temporary clone. Under `npm install --global` that command
// is global too: it puts a link to the clone in place of the folder that the first npm is filling, and the user is left
// with a dead link.
import fs from 'node:fs'
import path from 'node:path'
import { runNpm } from '../setup.mjs'
import { readPackage, root } from './packages.mjs'

/** Puts the folder back, and returns a function that installs its dependencies anew, since some will have been cut short. */
export function reclaimGlobalFolder() {
  const { _PACOTE_NO_PREPARE_: preparesFromGit, npm_config_global_prefix: prefix } = process.env
  if (!preparesFromGit || !prefix) return undefined
  const { name, version, dependencies } = readPackage(root).manifest
  const folder = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name)
  if (!fs.existsSync(folder) || fs.realpathSync(folder) !== fs.realpathSync(root)) return undefined
  fs.unlinkSync(folder)
  // The first npm is still unpacking into that folder, which the second has only moved aside.
  const moved = fs.readdirSync(path.dirname(folder)).find((each) => new RegExp(`^\\.${name}-\\w{8}$`).test(each))
  if (moved) fs.renameSync(path.join(folder, '..', moved), folder)
  else fs.mkdirSync(folder)
  return () => {
    fs.rmSync(path.join(folder, 'node_modules'), { recursive: true, force: true })
    fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ name, version, dependencies }))
    runNpm(['install', '--no-package-lock'], folder)
  }
}
