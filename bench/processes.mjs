import assert from 'node:assert'
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { root } from '../scripts/setup.mjs'

export const JOTL = path.join(root, 'bin/jotl.js')

// Reading extra certificates can double the time that Node takes to start, which would flatter every ratio.
const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined }

/**
 * A sampler of the milliseconds of a whole process, which is Node unless another `program` is named.
 * @param {string} cwd
 * @param {string[]} args
 * @param {string | string[]} [outputs] Removed first, so that nothing is reused.
 * @param {{ program?: string, env?: Record<string, string> }} [options]
 */
export const command =
  (cwd, args, outputs = [], { program = process.execPath, env } = {}) =>
  () => {
    for (const output of [outputs].flat()) fs.rmSync(path.join(cwd, output), { recursive: true, force: true })
    const start = performance.now()
    const { status, stdout, stderr } = spawnSync(program, args, { cwd, env: { ...ENV, ...env } })
    const time = performance.now() - start
    assert.equal(status, 0, `${args.join(' ')} failed:\n${stdout}${stderr}`)
    return time
  }

export const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8')
