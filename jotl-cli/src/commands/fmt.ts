import fs from 'node:fs'
import path from 'node:path'
import { decodeSource, isError, type CompileError } from 'babel-plugin-jotl/internal'
import { format } from 'jotl-language/format'
import { getFileInfo, resolveConfig, type Options } from 'prettier'
import { Failure, UsageError, type Command } from '../command'
import { faultOf, shown, writeAtomically, writing } from '../files'
import { count, report, say } from '../terminal'

export const fmt: Command = {
  usage: '[files or folders] [--check]',
  flags: { check: { type: 'boolean', help: 'Change nothing, and fail if a file is not formatted' } },
  async run(paths, { check }) {
    const files = await filesIn(paths.length > 0 ? paths : ['.'])
    let changed = 0
    let failed = 0
    for (const file of files) {
      try {
        if (!(await formatFile(file, !check))) continue
        changed++
        say(shown(file))
      } catch (error) {
        failed++
        // Not `instanceof`: the command's bundle and the formatter each have a copy of the class.
        const { diagnostics } = error as Partial<CompileError>
        if (diagnostics) report(diagnostics.filter(isError))
        else if (error instanceof Failure) process.stderr.write(`jotl: ${error.message}\n`)
        else throw error
      }
    }
    say(summary(files.length, changed, failed, Boolean(check)))
    return failed > 0 || (check && changed > 0) ? 1 : 0
  },
}

function summary(total: number, changed: number, failed: number, check: boolean): string {
  if (total === 0) return 'There is no .jot file to format.'
  const parts = [
    changed > 0 &&
      (check ? `${count(changed, 'file')} to format: run \`jotl fmt\`.` : `Formatted ${count(changed, 'file')}.`),
    total > changed + failed && `${count(total - changed - failed, 'file')} already formatted.`,
    failed > 0 && `${count(failed, 'file')} with errors left untouched.`,
  ]
  return parts.filter(Boolean).join(' ')
}

/** Says whether the file differs from its formatted self. */
async function formatFile(file: string, write: boolean): Promise<boolean> {
  const bytes = reading(file, () => fs.readFileSync(file))
  const source = decodeSource(bytes, file)
  const formatted = await format(source, { ...(await configFor(file)), id: file }).catch((error: Error) => {
    if (!error.message.startsWith('Invalid ')) throw error
    throw new Failure(`Prettier's settings for ${shown(file)} are wrong. ${error.message}`)
  })
  if (formatted === source) return false
  if (write) {
    // The new file would replace a read-only one without complaint.
    writing(file, () => fs.accessSync(file, fs.constants.W_OK))
    writeAtomically(file, ENCODERS.find((encode) => encode(source).equals(bytes))!(formatted))
  }
  return true
}

/** Each way in which `decodeSource` can read a file, with a byte-order mark and without. */
const ENCODERS = [
  (text: string) => Buffer.from(text),
  (text: string) => Buffer.from(text, 'utf16le'),
  (text: string) => Buffer.from(text, 'utf16le').swap16(),
].flatMap((encode) => [encode, (text: string) => encode(`\ufeff${text}`)])

function configFor(file: string): Promise<Options | null> {
  return resolveConfig(file, { editorconfig: true }).catch((error: Error) => {
    throw new Failure(`Cannot read Prettier's settings for ${shown(file)}. ${error.message}`)
  })
}

/** The files that are named, and the `.jot` files under the folders, less those that Prettier is told to ignore. */
async function filesIn(paths: string[]): Promise<string[]> {
  const found = paths.flatMap((name) => {
    const file = path.resolve(name)
    if (reading(file, () => fs.statSync(file)).isDirectory()) return filesUnder(file)
    if (!/\.jot$/i.test(file)) throw new UsageError(`${shown(file)} is not a .jot file.`)
    return file
  })
  const files: string[] = []
  for (const file of new Set(found)) {
    const { ignored } = await getFileInfo(file, { ignorePath: ['.gitignore', '.prettierignore'], resolveConfig: false })
    if (!ignored) files.push(file)
  }
  return files
}

function filesUnder(folder: string): string[] {
  const entries = reading(folder, () => fs.readdirSync(folder, { withFileTypes: true }))
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name)
    if (!entry.isDirectory()) return entry.isFile() && /\.jot$/i.test(file) ? file : []
    return entry.name === 'node_modules' || entry.name.startsWith('.') ? [] : filesUnder(file)
  })
}

function reading<T>(file: string, read: () => T): T {
  try {
    return read()
  } catch (error) {
    throw new Failure(`Cannot read ${shown(file)}: ${faultOf(error)}.`)
  }
}
