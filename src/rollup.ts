import plugin from 'rollup-plugin-jotl'
import { withRuntime } from './with-runtime'

const jotl: typeof plugin = (options) => plugin(withRuntime(options))

export default jotl
