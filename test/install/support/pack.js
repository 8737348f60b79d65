const fs = require('node:fs')
const os = require('node:os')
const path = require('node:path')
const { fromRoot } = require('../../support/paths')
const { attempt, run } = require('./shell')

/** Gives the folder of Node 22's command. The copy on npm is not from Node's makers, so it comes second. */
async function installNode22(folder) {
  const lacksMicromamba = (await attempt('micromamba --version', folder)).failed
  if (lacksMicromamba) {
    await run('npm install node@22', folder)
    return path.join(folder, 'node_modules/node/bin')
  }
  const prefix = path.join(folder, 'node-22')
  await run(`micromamba create --yes --prefix "${prefix}" --override-channels --channel conda-forge nodejs=22`, folder)
  return path.join(prefix, 'bin')
}

/** Makes what all the tests share: the four tarballs, pnpm and Node 22. */
module.exports = async () => {
  const shared = (process.env.JOTL_SHARED = fs.mkdtempSync(path.join(os.tmpdir(), 'jotl-packed-')))
  const alone = '-w babel-plugin-jotl -w jotl-runtime -w rollup-plugin-jotl'
  await run(`npm pack --include-workspace-root ${alone} --pack-destination "${shared}"`, fromRoot())
  fs.writeFileSync(path.join(shared, 'package.json'), '{}')
  // pnpm 11 does not run on Node 20.
  await run('npm install pnpm@10', shared)
  process.env.JOTL_NODE_22 = await installNode22(shared)
}
