import { checkOptions } from 'babel-plugin-jotl/internal'
import { SITE_RULES, type SiteOptions } from '../pages/options'

export interface PluginOptions extends SiteOptions {
  /** `'compile'` runs Solid's preset. `'preserve'` leaves JSX for the next plugin. */
  jsx?: 'compile' | 'preserve'
}

export function checkPluginOptions(options: PluginOptions): void {
  checkOptions(options, { ...SITE_RULES, jsx: ['compile', 'preserve'] })
}
