import { parseArgs } from 'node:util'
import { version } from '../package.json'
import { Failure, misspelt, UsageError, type Command } from './command'
import { COMMANDS } from './commands'
import { commandHelp, overview } from './help'

/** Runs `jotl` with these arguments. The status is 0, 1 for errors in the input, or 2 for a wrong call. */
export async function main(argv: string[]): Promise<number> {
  // `jotl compile page.jot | head` closes the pipe early, which is no fault.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1))
  try {
    return await dispatch(argv)
  } catch (error) {
    if (!(error instanceof Failure)) throw error
    process.stderr.write(`jotl: ${error.message}\n`)
    return error instanceof UsageError ? 2 : 1
  }
}

function dispatch([name, ...rest]: string[]): Promise<number> | number {
  if (name === undefined) throw new UsageError(`Name a command.\n\n${overview()}`)
  if (name === '--version' || name === '-v') return print(version)
  if (name === '--help' || name === '-h' || name === 'help') {
    return rest.length > 0 ? dispatch([rest[0], '--help']) : print(overview())
  }
  if (!Object.hasOwn(COMMANDS, name)) {
    const hint = name.endsWith('.jot')
      ? ` Did you mean \`jotl compile ${name}\`?`
      : misspelt(name, Object.keys(COMMANDS))
    throw new UsageError(`There is no command \`${name}\`.${hint} See \`jotl --help\`.`)
  }
  const command = COMMANDS[name].load()
  const { values, positionals } = readArguments(name, command, rest)
  return values.help ? print(commandHelp(name, command)) : command.run(positionals, values)
}

function readArguments(name: string, command: Command, args: string[]) {
  const options: Command['flags'] = { ...command.flags, help: { type: 'boolean', short: 'h', help: '' } }
  // Not strict, so that the faults are named in the command's own words.
  const parsed = parseArgs({ args, options, allowPositionals: true, strict: false, tokens: true })
  for (const token of parsed.tokens) {
    if (token.kind !== 'option') continue
    if (!Object.hasOwn(options, token.name)) {
      const hint = misspelt(
        token.rawName,
        Object.keys(options).map((flag) => `--${flag}`),
      )
      throw new UsageError(`\`${name}\` has no option \`${token.rawName}\`.${hint} See \`jotl ${name} --help\`.`)
    }
    const hasValue = Boolean(token.value) && (token.inlineValue || !/^-./.test(token.value ?? ''))
    if (hasValue !== (options[token.name].type === 'string')) {
      throw new UsageError(`\`${token.rawName}\` ${hasValue ? 'takes no' : 'needs a'} value.`)
    }
  }
  return parsed
}

function print(text: string): number {
  process.stdout.write(`${text}\n`)
  return 0
}
