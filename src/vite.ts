import plugin from 'rollup-plugin-jotl/vite'
import { withRuntime } from './with-runtime'

const jotl: typeof plugin = (options) => plugin(withRuntime(options))

export default jotl
