import plugin from 'babel-plugin-jotl'
import { withRuntime } from './with-runtime'

const jotl: typeof plugin = (api, options) => plugin(api, withRuntime(options))

export default jotl
