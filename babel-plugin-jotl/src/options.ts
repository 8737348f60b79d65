import { didYouMean } from './diagnostics/message'
import { nearest } from './diagnostics/nearest'
import type { Stylesheet } from './module'
import type { OutlineLoader } from './outline'

export interface Options {
  /** The file's path, for diagnostics and source maps. */
  id?: string
  /** As in Solid's preset. `universal` folds nothing, and styles and meta are a warning there. */
  generate?: 'dom' | 'ssr' | 'universal'
  /** As in Solid's preset. */
  hydratable?: boolean
  /** As in Solid's preset. */
  moduleName?: string
  /** `'noop'` emits no meta. */
  meta?: 'head' | 'noop'
  /** Named breakpoints for responsive overrides, such as `{ md: '768px' }`. */
  breakpoints?: Record<string, string | number>
  /** The module that compiled code imports its helpers from. */
  runtime?: string
  /** Also keep destructured props reactive in `.jsx` and `.tsx` components. */
  undestructure?: boolean
}

/** A stylesheet that a file needs. For the layer `preset`, the text is `base` or `none`; for `link`, an address. */
export interface ExtractedSheet {
  id: string
  layer: Stylesheet['layer'] | 'preset'
  text: string
  /** The component that it belongs to, unless it stands at the top level. */
  component?: string
}

/** What only JOTL's own adapters may set. */
export interface InternalOptions {
  /** Is offered each stylesheet of the file. When it returns true it has taken the sheet, and no code is emitted. */
  extractCss?: (sheet: ExtractedSheet) => boolean
  /** `auto` folds where it pays. The other two let tests show that folding changes nothing. */
  fold?: 'auto' | 'always' | 'never'
  /** Emits code that a development server can replace while it runs. */
  hot?: boolean
  /** Looks at the components of an imported file. Without it, a table sorts them into rows and sections at run time. */
  loadOutline?: OutlineLoader
}

export type Settings = Required<Options & InternalOptions>

const DEFAULTS: Settings = {
  id: 'input.jot',
  generate: 'dom',
  hydratable: false,
  moduleName: 'solid-js/web',
  meta: 'head',
  breakpoints: {},
  runtime: 'jotl-runtime',
  undestructure: false,
  extractCss: () => false,
  fold: 'auto',
  hot: false,
  loadOutline: () => undefined,
}

/** For each option, the words that it takes or its `typeof`. */
export type OptionRules = Record<
  string,
  readonly string[] | 'string' | 'boolean' | 'number' | 'object' | 'function' | 'any'
>

export const OPTION_RULES: OptionRules = {
  id: 'string',
  generate: ['dom', 'ssr', 'universal'],
  hydratable: 'boolean',
  moduleName: 'string',
  meta: ['head', 'noop'],
  breakpoints: 'object',
  runtime: 'string',
  undestructure: 'boolean',
}

/** Throws on an unknown option or a value of the wrong kind. An adapter adds the rules of its own options. */
export function checkOptions(options: object, rules: OptionRules = OPTION_RULES): void {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      const known = Object.keys(rules)
      const hint = didYouMean(nearest(name, known)) || ` The options are ${known.join(', ')}.`
      throw new TypeError(`JOTL has no option \`${name}\`.${hint}`)
    }
    const rule = rules[name]
    if (value === undefined || rule === 'any') continue
    if (typeof rule === 'string' ? typeof value === rule && value !== null : rule.includes(value)) continue
    const wanted = typeof rule === 'string' ? `of type ${rule}` : `one of ${rule.map((word) => `'${word}'`).join(', ')}`
    throw new TypeError(`JOTL's option \`${name}\` must be ${wanted}.`)
  }
}

/** The compiler's own options, with defaults. Those of an adapter are left behind. */
export function settingsFrom(options: Options & InternalOptions): Settings {
  const entries = Object.entries(DEFAULTS).map(([name, value]) => [name, options[name as keyof Settings] ?? value])
  return Object.fromEntries(entries) as Settings
}
