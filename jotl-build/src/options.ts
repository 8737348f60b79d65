import { OPTION_RULES, type OptionRules, type Options } from 'babel-plugin-jotl/internal'

export interface PageOptions extends Omit<Options, 'id'> {
  /** Minify the stylesheets too. Scripts always are. */
  minify?: boolean
  /** How many seconds one page may take to render. */
  timeout?: number
}

export interface SiteOptions extends PageOptions {
  /** The path that the site is served below, such as `/docs/`. */
  base?: string
}

export const DEFAULT_TIMEOUT = 30

const COMPILER_RULES = Object.fromEntries(Object.entries(OPTION_RULES).filter(([name]) => name !== 'id'))

export const PAGE_RULES: OptionRules = { ...COMPILER_RULES, minify: 'boolean', timeout: 'number' }
export const SITE_RULES: OptionRules = { ...PAGE_RULES, base: 'string' }

/** The compiler's share of an adapter's options. */
export function compilerOptions(options: object): Options {
  return Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(COMPILER_RULES, name)))
}
