import { checkOptions } from 'babel-plugin-jotl/internal'
import { SITE_RULES, type SiteOptions } from 'jotl-build'

export interface PluginOptions extends SiteOptions {
  /** `'compile'` runs Solid's preset. `'preserve'` leaves JSX for the next plugin. */
  jsx?: 'compile' | 'preserve'
  /** `'inject'` keeps styles in the script, which adds them to the document. `'extract'` emits them as one CSS file. */
  css?: 'inject' | 'extract'
  /** What to emit as HTML pages: a folder, or `.jot` files by their paths or by glob patterns. */
  pages?: string | string[]
}

export function checkPluginOptions(options: PluginOptions): void {
  checkOptions(options, { ...SITE_RULES, jsx: ['compile', 'preserve'], css: ['inject', 'extract'], pages: 'any' })
  if (options.pages !== undefined && ![options.pages].flat().every((name) => name && typeof name === 'string')) {
    throw new TypeError("JOTL's option `pages` must be a path or a list of paths, as in `pages: 'src'`.")
  }
}
