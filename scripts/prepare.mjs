// What npm runs before it packs a package, and after an install, also one from a git URL.
import fs from 'node:fs'

const has = (name) => fs.existsSync(new URL(`../${name}`, import.meta.url))

// npm also runs it on an installed copy that is linked or packed again. That has no sources, and is built already.
if (has('src') && process.env.npm_config_package_lock_only !== 'true') {
  const { build, install } = await import('./setup.mjs')
  const { reclaimGlobalFolder } = await import('./packaging/global-git.mjs')
  const refill = reclaimGlobalFolder()
  if (!has('node_modules/rollup-plugin-dts')) install()
  build()
  refill?.()
}
