import type { Options } from 'prettier'
import * as babel from 'prettier/plugins/babel'
import * as estree from 'prettier/plugins/estree'
import * as postcss from 'prettier/plugins/postcss'
import * as prettier from 'prettier/standalone'
import { plugin } from './plugin'

export { plugin }

export interface FormatOptions extends Options {
  /** The file's name, for diagnostics. */
  id?: string
}

/** Formats a `.jot` source. It reads no file, so it runs in a browser too. Throws a `CompileError` for errors. */
export function format(source: string, { id, ...options }: FormatOptions = {}): Promise<string> {
  return prettier.format(source, {
    filepath: id,
    ...options,
    parser: 'jotl',
    plugins: [plugin, babel, estree, postcss],
  })
}
