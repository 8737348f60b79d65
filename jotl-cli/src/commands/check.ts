import fs from 'node:fs'
import path from 'node:path'
import { isError } from 'babel-plugin-jotl/internal'
import type { CheckResult } from 'jotl-language/check'
import { Failure, UsageError, type Command } from '../command'
import { faultOf, shown, statOf } from '../files'
import { FLAGS, readSettings } from '../settings'
import { count, report, say } from '../terminal'

export const check: Command = {
  usage: '[files and folders] [options]',
  flags: {
    format: { type: 'string', value: 'text | json', help: 'How to print the diagnostics (text)' },
    tsconfig: { type: 'string', value: 'file', help: 'The tsconfig.json to use, in place of the nearest' },
    config: FLAGS.config,
  },
  async run(named, { format = 'text', tsconfig, config }) {
    if (format !== 'text' && format !== 'json') throw new UsageError('The format must be `text` or `json`.')
    if (typeof tsconfig === 'string' && !statOf(tsconfig)?.isFile())
      throw new UsageError(`There is no file ${tsconfig}.`)
    const paths = named.length > 0 ? named : ['.']
    const [folder] = paths.map(folderOf)
    const { breakpoints } = (await readSettings([folder], { config })).options

    const language = require('jotl-language/check') as typeof import('jotl-language/check')
    const result = reading(() => language.check(paths, { breakpoints, tsconfig: tsconfig as string | undefined }))
    if (result.files.length === 0) throw new Failure(`There is nothing to check in ${paths.join(', ')}.`)
    if (format === 'text') printText(result)
    else
      say(
        JSON.stringify(
          result.diagnostics.map((each) => ({ ...each, id: shown(each.id) })),
          null,
          2,
        ),
      )
    return result.diagnostics.some(isError) ? 1 : 0
  },
}

function folderOf(name: string): string {
  if (reading(() => fs.statSync(name)).isDirectory()) return name
  if (/\.(jot|[cm]?[jt]s|[jt]sx)$/i.test(name)) return path.dirname(name)
  throw new UsageError(`${name} is neither a .jot file, a TypeScript file nor a folder.`)
}

function reading<Result>(read: () => Result): Result {
  try {
    return read()
  } catch (error) {
    const fault = faultOf(error)
    throw new Failure(`Cannot read ${shown((error as NodeJS.ErrnoException).path ?? '.')}: ${fault}.`)
  }
}

function printText({ files, diagnostics }: CheckResult): void {
  report(diagnostics)
  const errors = diagnostics.filter(isError).length
  const found = `${count(errors, 'error')}, ${count(diagnostics.length - errors, 'warning')}`
  say(`Checked ${count(files.length, 'file')}: ${diagnostics.length > 0 ? found : 'no errors'}.`)
}
