const fs = require('node:fs')
const os = require('node:os')
const path = require('node:path')
const { fromRoot } = require('../../support/paths')
const { run } = require('./shell')

/** Makes what all the tests share: the four tarballs, pnpm and Node 22. */
module.exports = async () => {
  const shared = (process.env.JOTL_SHARED = fs.mkdtempSync(path.join(os.tmpdir(), 'jotl-packed-')))
  const alone = '-w babel-plugin-jotl -w jotl-runtime -w rollup-plugin-jotl'
  await run(`npm pack --include-workspace-root ${alone} --pack-destination "${shared}"`, fromRoot())
  fs.writeFileSync(path.join(shared, 'package.json'), '{}')
  // pnpm 11 does not run on Node 20.
  await run('npm install pnpm@10 node@22', shared)
}
