// `npm start`: from a fresh clone to the examples, compiled into build/.
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { installAndBuild, require, root, runNode } from './setup.mjs'

const compile = (input, output) => runNode(require('../package.json').bin.jotl, 'compile', input, '-o', output)

installAndBuild()

const built = []
for (const name of fs.readdirSync(path.join(root, 'examples/pages')).filter((file) => file.endsWith('.jot'))) {
  const output = `build/pages/${path.basename(name, '.jot')}.html`
  compile(`examples/pages/${name}`, output)
  built.push(output)
}
if (fs.existsSync(path.join(root, 'examples/site'))) {
  compile('examples/site', 'build/site')
  built.push('build/site/index.html')
}

console.log('\nThe examples are built. Open one in a browser:\n')
for (const file of built) console.log(`  ${pathToFileURL(path.join(root, file))}`)
