// `npm run dependencies`: copies each workspace's dependencies to the packages that carry it.
import fs from 'node:fs'
import path from 'node:path'
import { completeManifest } from './packaging/dependencies.mjs'
import { publicPackages } from './packaging/packages.mjs'
import { runNpm } from './setup.mjs'

for (const host of publicPackages) {
  fs.writeFileSync(path.join(host.folder, 'package.json'), `${JSON.stringify(completeManifest(host), null, 2)}\n`)
}
runNpm(['install', '--package-lock-only'])
