// JOTL is in no registry, and the package of that name there is someone else's. So a new app gets a copy of this one.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { Failure } from './command'

/** What the app's package.json depends on. */
export const TARBALL = 'jotl.tgz'

/** The running `jotl` package, packed by npm. */
export function ownTarball(): Buffer {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'jotl-'))
  try {
    // Through a shell, since on Windows npm is a batch file. No path is in the command.
    const { status, stderr } = spawnSync('npm pack --ignore-scripts --loglevel=error', {
      shell: true,
      cwd: ownFolder(),
      env: { ...process.env, npm_config_pack_destination: scratch },
      encoding: 'utf8',
    })
    const [packed] = fs.readdirSync(scratch)
    if (status !== 0 || !packed) throw new Failure(`Cannot make ${TARBALL}, for which npm is needed: ${stderr.trim()}`)
    return fs.readFileSync(path.join(scratch, packed))
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true })
  }
}

/** `jotl` carries this package in its dist/node_modules. */
const ownFolder = (): string => path.resolve(require.resolve('jotl-cli/package.json'), '../../../..')
