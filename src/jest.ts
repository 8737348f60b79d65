// `preset: 'jotl/jest'` leads Jest to jest/jest-preset.json, which names this module as transformer and resolver.
import * as adapter from 'rollup-plugin-jotl/jest'
import { withRuntime } from './with-runtime'

export const createTransformer: typeof adapter.createTransformer = (options) =>
  adapter.createTransformer(withRuntime(options))
export const sync = adapter.sync

export default { createTransformer, sync }
