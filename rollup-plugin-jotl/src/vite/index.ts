export type { PluginOptions } from '../rollup/options'
export { jotl as default } from './plugin'
