import { fileURLToPath } from 'node:url'
import jotl from 'jotl/rollup'

const moduleName = fileURLToPath(new URL('src/renderer.js', import.meta.url))

export default {
  input: 'src/main.js',
  output: { dir: 'dist' },
  plugins: [jotl({ generate: 'universal', moduleName })],
}
