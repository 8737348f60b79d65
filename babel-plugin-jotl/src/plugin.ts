import fs from 'node:fs'
import path from 'node:path'
import type { ConfigAPI, NodePath, ParserOptions, PluginObj, TransformOptions } from '@babel/core'
import type * as t from '@babel/types'
import { COMPILED_MARK, draftSource, finish } from './compile'
import { decodeSource } from './decode'
import { formatDiagnostic } from './diagnostics/frame'
import { countUids, shareUids } from './linear-uids'
import { checkOptions, OPTION_RULES, settingsFrom, type Options } from './options'
import { rewriteImportExtensions } from './passes/import-extensions'
import { markForeignMarkup } from './passes/mark-markup'
import { checkSolidVersion } from './solid-version'

export interface PluginOptions extends Omit<Options, 'id'> {
  /** What `.jot` becomes in import paths: `.js` by default under Babel CLI, and otherwise unchanged. */
  importExtension?: string
}

/** Babel hands `parserOverride` these options, and `manipulateOptions` adds the file's name and target to them. */
type ParseOptions = ParserOptions & { jotlFile?: string; jotlOnServer?: boolean }

interface JotlPlugin extends PluginObj {
  parserOverride(code: string, options: ParseOptions): t.File | undefined
}

const isJot = (filename: string | null | undefined): filename is string => /\.jot(?:\?|$)/i.test(filename ?? '')

/** Whether Solid's preset compiles for the server. By now Babel has put the plugins of presets in this list. */
function isForServer(plugins: TransformOptions['plugins']): boolean {
  const loaded = (plugins ?? []) as { key?: string; options?: Options }[]
  return loaded.some(({ key, options }) => key === 'JSX DOM Expressions' && options?.generate === 'ssr')
}

/** The Babel plugin. A `.jot` file is compiled as it is parsed, so Babel and Solid's preset only see plain JSX. */
export function jotl(api: ConfigAPI, { importExtension, ...options }: PluginOptions = {}): JotlPlugin {
  checkOptions({ importExtension, ...options }, { ...OPTION_RULES, importExtension: 'string' })
  const underCli = api.caller((caller) => caller?.name === '@babel/cli')
  const extension = importExtension ?? (underCli ? '.js' : '.jot')
  // Babel 8 keeps its names elsewhere, and counts them well.
  const isBabel7 = api.version.startsWith('7.')
  return {
    name: 'jotl',
    manipulateOptions({ filename, plugins }: TransformOptions, parserOptions: ParseOptions) {
      if (!isJot(filename)) return
      parserOptions.jotlFile = filename
      parserOptions.jotlOnServer = isForServer(plugins)
      parserOptions.plugins?.push('jsx')
    },
    parserOverride(code, { jotlFile: id, jotlOnServer }) {
      if (!id || code.startsWith(COMPILED_MARK)) return undefined
      checkSolidVersion(path.dirname(id))
      const generate = options.generate ?? (jotlOnServer ? 'ssr' : undefined)
      const draft = draftSource(reread(code, id), { ...options, generate, id })
      const { file, warnings } = finish(draft)
      for (const warning of warnings) console.warn(formatDiagnostic(warning, draft.context.reporter.lines))
      return file
    },
    visitor: {
      Program(program: NodePath<t.Program>, { filename, file }) {
        if (extension !== '.jot') rewriteImportExtensions(program.node, extension)
        if (isJot(filename) && isBabel7) countUids(program)
        if (options.undestructure && /\.[jt]sx(?:\?|$)/.test(filename ?? '')) {
          const { undestructure } =
            require('./passes/script/undestructure') as typeof import('./passes/script/undestructure')
          undestructure(program, settingsFrom(options))
        }
        if (!isJot(filename) && (options.generate === 'ssr' || isForServer(file.opts.plugins)))
          markForeignMarkup(program.node)
      },
      Function: shareUids,
    },
  }
}

/** Babel reads every file as UTF-8. Where that has clearly gone wrong, the bytes on disk decide. */
function reread(code: string, id: string): string {
  const garbled = code.includes('\ufffd') || code.includes('\0')
  if (!garbled || !fs.existsSync(id)) return code
  const bytes = fs.readFileSync(id)
  return bytes.toString() === code ? decodeSource(bytes, id) : code
}
