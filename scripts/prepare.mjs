// What npm runs before it packs a package, and after an install, also one from a git URL.
import fs from 'node:fs'
import path from 'node:path'
import { reclaimGlobalFolder } from './packaging/global-git.mjs'
import { build, install, root } from './setup.mjs'

if (process.env.npm_config_package_lock_only !== 'true') {
  const refill = reclaimGlobalFolder()
  if (!fs.existsSync(path.join(root, 'node_modules/rollup-plugin-dts'))) install()
  build()
  refill?.()
}
