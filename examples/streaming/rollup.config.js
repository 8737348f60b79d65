import jotl from 'jotl/rollup'

export default [
  {
    input: 'src/client.js',
    output: { dir: 'dist' },
    plugins: [jotl({ hydratable: true })],
  },
  {
    input: 'src/server.js',
    output: { dir: 'dist' },
    external: [/^node:/],
    plugins: [jotl({ generate: 'ssr', hydratable: true })],
  },
]
