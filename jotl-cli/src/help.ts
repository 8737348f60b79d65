import type { Command } from './command'
import { COMMANDS } from './commands'

export function overview(): string {
  return [
    'Usage: jotl <command> [options]',
    table(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary])),
    table([
      ['-h, --help', 'Show this help, or after a command its options'],
      ['-v, --version', 'Show the version'],
    ]),
    table([
      ['jotl compile page.jot -o page.html', 'One self-contained page'],
      ['jotl compile src/ -o build/', 'A site'],
      ['jotl serve src/', 'The site while you write it'],
    ]),
  ].join('\n\n')
}

export function commandHelp(name: string, { usage, flags }: Command): string {
  const rows = Object.entries(flags).map(([flag, { short, value, help }]) => [
    `${short ? `-${short},` : '   '} --${flag}${value ? ` <${value}>` : ''}`,
    help,
  ])
  return [`Usage: jotl ${name} ${usage}`, `${COMMANDS[name].summary}.`, table(rows)].join('\n\n').trimEnd()
}

function table(rows: string[][]): string {
  const width = Math.max(...rows.map(([left]) => left.length))
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n')
}
