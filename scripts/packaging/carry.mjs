// The workspaces are in no registry, so a public package carries copies of those that it uses in dist/node_modules,
// where Node, bundlers and TypeScript find them by name. npm's `bundleDependencies` would also pack what they depend
// on: a second Solid, and this platform's esbuild and Rollup.
import fs from 'node:fs'
import path from 'node:path'
import { carriedBy } from './packages.mjs'

export function carry(host) {
  const modules = path.join(host.folder, 'dist', 'node_modules')
  fs.rmSync(modules, { recursive: true, force: true })
  for (const { folder, manifest } of carriedBy(host)) {
    // What this one carries in turn is beside it already.
    const filter = (file) => path.basename(file) !== 'node_modules' && fs.existsSync(file)
    for (const name of ['package.json', ...manifest.files]) {
      fs.cpSync(path.join(folder, name), path.join(modules, manifest.name, name), { recursive: true, filter })
    }
  }
}
