import fs from 'node:fs'
import path from 'node:path'
import { readPackage } from './packages.mjs'

/** Writes the licences of the packages whose files are among the `inputs` of a folder's bundles. */
export function writeNotices(folder, inputs) {
  const installed = inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [])
  const notices = [...new Set(installed)].sort().map((place) => {
    const { name, license } = readPackage(place).manifest
    const file = fs.readdirSync(place).find((each) => /^licen[cs]e/i.test(each))
    return `${name}\n\n${file ? fs.readFileSync(path.join(place, file), 'utf8').trim() : license}\n`
  })
  if (notices.length === 0) return
  const heading = 'The files in this folder hold code from these packages.\n'
  fs.writeFileSync(path.join(folder, 'THIRD_PARTY_LICENSES.txt'), [heading, ...notices].join('\n---\n\n'))
}
