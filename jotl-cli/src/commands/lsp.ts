import { UsageError, type Command } from '../command'

export const lsp: Command = {
  usage: '--stdio',
  flags: {
    stdio: { type: 'boolean', help: 'Speak the protocol on standard input and output' },
    clientProcessId: { type: 'string', value: 'id', help: 'Exit when the process with this id does' },
  },
  async run(paths, flags) {
    if (paths.length > 0 || !flags.stdio) throw new UsageError('An editor starts the server, as `jotl lsp --stdio`.')
    const { startServer } = require('jotl-language/server') as typeof import('jotl-language/server')
    startServer()
    return 0
  },
}
