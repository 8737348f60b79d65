import fs from 'node:fs'
import path from 'node:path'
import { buffer } from 'node:stream/consumers'
import { convert as convertHtml } from 'jotl-language/convert'
import { Failure, UsageError, type Command } from '../command'
import { faultOf, realPath, shown, statOf, writeAtomically } from '../files'
import { count, report, say } from '../terminal'

const STANDARD_STREAM = '-'

export const convert: Command = {
  usage: '<page.html | -> [-o <page.jot>]',
  flags: {
    output: { type: 'string', short: 'o', value: 'path', help: 'The file or folder to write to, instead of printing' },
  },
  async run(paths, flags) {
    if (paths.length !== 1) throw new UsageError('Name one HTML file, as in `jotl convert page.html -o page.jot`.')
    const [input] = paths
    const output = outputFile(input, flags.output as string | undefined)
    const id = input === STANDARD_STREAM ? '<stdin>' : path.resolve(input)
    const { code, warnings } = await convertHtml(await read(input), { id })
    report(warnings)
    if (!output) process.stdout.write(code)
    else {
      writeAtomically(output, code)
      say(`Wrote ${shown(output)}${warnings.length > 0 ? `, with ${count(warnings.length, 'warning')}` : ''}.`)
    }
    return 0
  },
}

async function read(input: string): Promise<Buffer> {
  let bytes
  try {
    bytes = input === STANDARD_STREAM ? await buffer(process.stdin) : fs.readFileSync(input)
  } catch (error) {
    throw new Failure(`Cannot read ${input}: ${faultOf(error)}.`)
  }
  const isUtf16 = bytes[0] + bytes[1] === 0xff + 0xfe
  if (!isUtf16 && bytes.subarray(0, 64).includes(0)) throw new Failure(`${input} is not text. Name an HTML file.`)
  return bytes
}

function outputFile(input: string, name: string | undefined): string | undefined {
  if (/\.jot$/i.test(input)) throw new UsageError(`${input} is JOTL already. Did you mean \`jotl compile ${input}\`?`)
  if (name === undefined || name === STANDARD_STREAM) return undefined
  const isFolder = /[\\/]$/.test(name) || statOf(name)?.isDirectory()
  const ownName = input === STANDARD_STREAM ? 'index' : path.parse(input).name
  const file = path.resolve(name, isFolder ? `${ownName}.jot` : '')
  if (realPath(file) === realPath(input)) throw new UsageError('The output would replace the HTML. Name a .jot file.')
  return file
}
