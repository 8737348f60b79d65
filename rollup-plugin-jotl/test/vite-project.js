const { fromRoot } = require('../../test/support/paths')
const { runNode, startNode } = require('../../test/support/processes')

const VITE = fromRoot('node_modules/vite/bin/vite.js')
const env = { NO_COLOR: '1', NODE_ENV: undefined }

/** The files that make a folder a Vite project with these plugins, which are given as code. */
const viteConfig = (plugins, rest = '') => ({
  'package.json': '{ "type": "module", "dependencies": { "@solidjs/router": "*" } }',
  'vite.config.js': `import jotl from 'jotl/vite'
    ${plugins.includes('solid(') ? "import solid from 'vite-plugin-solid'" : ''}
    export default { plugins: [${plugins}], ${rest} }`,
})

const INDEX = '<!doctype html><head></head><body><script type="module" src="/main.js"></script>'

/** Starts the development server, and gives its origin and its process. */
async function startVite(cwd) {
  const server = startNode([VITE, '--host', '127.0.0.1', '--port', '0'], { cwd, env })
  const [origin] = await server.waitFor(/http:\/\/127\.0\.0\.1:\d+/)
  return { origin, server }
}

async function buildWithVite(cwd, ...args) {
  const result = await runNode([VITE, 'build', ...args], { cwd, env })
  // On a busy machine, Vite remarks on the time that plugins took.
  return { ...result, stderr: result.stderr.replace(/\[PLUGIN_TIMINGS\][^]*?Learn more.*\s*/, '') }
}

module.exports = { INDEX, buildWithVite, startVite, viteConfig }
