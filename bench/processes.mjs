import assert from 'node:assert'
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { root } from '../scripts/setup.mjs'

export const JOTL = path.join(root, 'bin/jotl.js')

// Reading extra certificates can double the time that Node takes to start, which would flatter every ratio.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined }

/** A sampler of the milliseconds of a whole Node process. `output` is removed first, so that nothing is reused. */
export const command = (cwd, args, output) => () => {
  if (output) fs.rmSync(path.join(cwd, output), { recursive: true, force: true })
  const start = performance.now()
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, env })
  const time = performance.now() - start
  assert.equal(status, 0, `${args.join(' ')} failed:\n${stderr}`)
  return time
}

export const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8')
